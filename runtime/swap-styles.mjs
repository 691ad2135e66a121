/** Loads these sheets anew, in the page and in its frames. `files` are URL paths from the output folder. */
export function swapStyles(files, page = document) {
	for (const link of page.querySelectorAll('link[rel="stylesheet"]:not([data-replaced])')) {
		const url = new URL(link.href, location.href);
		if (files.some((file) => url.pathname.endsWith(`/${file}`))) {
			url.searchParams.set('ver', Date.now());
			const fresh = Object.assign(link.cloneNode(), { href: url.href });
			// The old sheet stays until the new one is there, so that nothing flashes.
			fresh.onload = fresh.onerror = () => link.remove();
			link.dataset.replaced = '';
			link.after(fresh);
		}
	}
	for (const frame of page.querySelectorAll('iframe')) {
		// Null for a frame of another origin.
		if (frame.contentDocument) {
			swapStyles(files, frame.contentDocument);
		}
	}
}
