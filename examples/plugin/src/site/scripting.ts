// The blocks' buttons do nothing without scripts, so controls.pcss hides them until this class is there.
document.documentElement.classList.add('recipe-kit-scripting');
