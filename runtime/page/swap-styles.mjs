/** Loads these sheets anew, in the page and in its frames. `files` are URL paths from the output folder. */
export function swapStyles(files, page = document) {
	for (const link of page.querySelectorAll('link[rel="stylesheet"]')) {
		const url = new URL(link.href, location.href);
		if (!link.isReplaced && files.some((file) => url.pathname.endsWith(`/${file}`))) {
			url.searchParams.set('ver', Date.now());
			const fresh = Object.assign(link.cloneNode(), { href: url.href });
			// The old sheet stays until the new one is there, so that nothing flashes.
			fresh.onload = fresh.onerror = () => link.remove();
			// Not an attribute, which would pass to the copies that the bundler makes of links.
			link.isReplaced = true;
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
