/** The post, site and widget editors. */
export function isEditor() {
	return Boolean(document.body?.matches('.block-editor-page, .site-editor-php, .wp-customizer'));
}

function hasUnsavedChanges() {
	const select = (name) => self.wp?.data?.select(name);
	const post = select('core/editor');
	return Boolean(
		post?.isEditedPostDirty() ||
		post?.isSavingPost() ||
		select('core')?.__experimentalGetDirtyEntityRecords?.().length ||
		self.wp?.customize?.state?.('saved')?.get() === false,
	);
}

/** Reloads the page, unless that would cost what the user has written. */
export function reloadOrSaySo() {
	if (!hasUnsavedChanges()) {
		return location.reload();
	}
	const message = 'A change to the code needs a reload of this page. Save your work first.';
	console.warn(`[wp-autopack] ${message}`);
	self.wp.data?.dispatch('core/notices')?.createWarningNotice(message, {
		id: 'wp-autopack-reload',
		actions: [{ label: 'Reload', onClick: () => location.reload() }],
	});
}
