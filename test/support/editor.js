// What an author does in the block editor, and what the page then shows.

export async function insertBlock(page, title) {
	const search = page.locator('.block-editor-inserter__search input');
	await page.locator('.editor-document-tools__inserter-toggle').click();
	await search.fill(title);
	// An option's accessible name starts with its Dashicon's glyph. Until the search has run, a block is listed twice.
	await page
		.getByRole('option', { name: new RegExp(`^\\W*${title}$`) })
		.first()
		.click();
	// Some releases close the inserter by themselves a moment later, so a click on the toggle could reopen it.
	await page.evaluate(() => window.wp.data.dispatch('core/editor').setIsInserterOpened(false));
	await search.waitFor({ state: 'detached' });
}

export async function publishAndView(page) {
	await page.getByRole('button', { name: 'Publish', exact: true }).click();
	const panel = page.locator('.editor-post-publish-panel');
	await panel.getByRole('button', { name: 'Publish', exact: true }).click();
	await page.goto(await panel.getByRole('link', { name: 'View Post' }).getAttribute('href'));
}

export function styleOf(locator, property, pseudoElement) {
	return locator.evaluate(
		(element, [name, pseudo]) => getComputedStyle(element, pseudo).getPropertyValue(name),
		[property, pseudoElement],
	);
}
