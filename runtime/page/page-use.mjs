/** Gives a function that tells whether this page has loaded a built file, by its URL or as inlined code. */
export function trackUse() {
	// A module that another imports has no tag, and the browser's own list of requests ends at 250.
	const requested = new Set();
	const note = (entries) => entries.getEntries().forEach(({ name }) => requested.add(name.split('?')[0]));
	new PerformanceObserver(note).observe({ type: 'resource', buffered: true });

	const isIn = (page, { file, handles }) =>
		[...page.querySelectorAll('script[src], link[href], img[src]')].some((tag) =>
			(tag.src ?? tag.href).split('?')[0].endsWith(`/${file}`),
		) ||
		handles.some((handle) =>
			['js', 'js-before', 'js-after', 'js-module', 'css', 'inline-css'].some((ending) =>
				page.getElementById(`${handle}-${ending}`),
			),
		) ||
		[...page.querySelectorAll('iframe')].some(
			({ contentDocument: inner }) => inner && isIn(inner, { file, handles }),
		);
	return (built) => [...requested].some((url) => url.endsWith(`/${built.file}`)) || isIn(document, built);
}

/** PHP lists the blocks of a page on the site. A page without the list is taken to show them all. */
export function showsBlock(name) {
	const isAdmin = document.body?.matches('.wp-admin, .login');
	return !isAdmin && (!self.wpAutopackRendered || name in self.wpAutopackRendered);
}
