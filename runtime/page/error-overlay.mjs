/** Covers the page with a failed build's messages. An empty text takes them away. */
export function showErrors(text) {
	document.querySelector('wp-autopack-errors')?.remove();
	// A preview inside the admin would show them a second time.
	if (!text || window !== window.top) {
		return;
	}
	const create = (tag, properties) => Object.assign(document.createElement(tag), properties);
	const overlay = create('wp-autopack-errors');
	const dialog = create('dialog', {
		dir: 'ltr',
		ariaLabel: 'Build errors',
		onclose: () => overlay.remove(),
	});
	// Set through the object, which a content security policy allows where it forbids a style element.
	dialog.style.cssText = `box-sizing: border-box; width: 64em; padding: 1.5em; border: 0; border-top: 4px solid #f86368;
		background: #1e1e1e; color: #f0f0f0; font: 14px/1.5 ui-monospace, monospace; text-align: left`;
	const close = create('button', { textContent: 'Close', onclick: () => dialog.close() });
	close.style.float = 'right';
	const messages = create('pre', { textContent: text });
	messages.style.cssText = 'white-space: pre-wrap; font: inherit';
	dialog.append(
		close,
		create('strong', { textContent: 'The build failed. The page shows the last good one.' }),
		messages,
	);
	// The shadow root keeps the site's styles out, and a modal dialog lies above any z-index.
	overlay.attachShadow({ mode: 'open' }).append(dialog);
	document.documentElement.append(overlay);
	dialog.showModal();
}
