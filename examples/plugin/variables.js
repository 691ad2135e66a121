// `$name` in PostCSS and Sass, and the default export of 'wp-autopack/variables' in scripts.
module.exports = {
	font_size: 16,
	accent: '#b4431f',
	ink: '#2d2420',
	paper: '#fffaf3',
	rule: '#eadbc8',
	max_servings: 24,
};
