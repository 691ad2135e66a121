import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import {
	closeBrowser,
	editorCanvas,
	eventually,
	logIn,
	openEditor,
	openPage,
	screenshot,
} from '../support/browser.js';
import { linkDeclared } from '../support/command.js';
import { insertBlock, publishAndView, styleOf } from '../support/editor.js';
import { copyExample } from '../support/project.js';
import { recipePost } from '../support/recipe-post.js';
import { bootWordPress } from '../support/wordpress.js';

let site, page;

beforeEach(async () => {
	page = await openPage();
});

afterEach(async () => {
	await page.close();
	await site.setLocale('en_US');
	expect([...page.problems, ...site.takeNotices()]).toEqual([]);
});

afterAll(closeBrowser);

async function serveExample(name, target) {
	const project = linkDeclared(copyExample(name));
	await project.build();
	site = await bootWordPress({ mounts: { [target]: project.dir } });
	await site.serve();
}

/** Whether the browser can draw the image that a computed `url("…")` names. */
function imageLoads(cssUrl) {
	return page.evaluate(
		async (url) => {
			const image = Object.assign(new Image(), { src: url });
			await image.decode();
			return image.naturalWidth > 0;
		},
		cssUrl.match(/url\("(.+)"\)/)[1],
	);
}

describe('examples/plugin', () => {
	const accent = 'rgb(180, 67, 31)';
	const paper = 'rgb(255, 250, 243)';
	const showRecipe = async () =>
		page.goto(site.url + (await site.createPost(recipePost.content, { post_title: recipePost.title })));

	beforeAll(async () => {
		await serveExample('plugin', 'wp-content/plugins/recipe-kit');
		await site.activatePlugin('recipe-kit/recipe-kit.php');
	});
	afterAll(() => site?.close());

	test('blocks inserted in the editor are styled and interactive once published', async () => {
		await logIn(page, site);
		await openEditor(page, site);
		const canvas = await editorCanvas(page);
		await canvas.getByRole('textbox', { name: 'Add title' }).fill('Flatbread');

		await insertBlock(page, 'Ingredients');
		await canvas.getByRole('button', { name: 'Add ingredient' }).click();
		await canvas.getByLabel('Amount').fill('600/2');
		await canvas.getByLabel('Unit and ingredient').fill('g flour');
		await insertBlock(page, 'Kitchen timer');
		await canvas.locator('.wp-block-recipe-kit-timer strong').fill('Rest the dough');
		await insertBlock(page, 'Kitchen tip');
		await canvas.locator('.wp-block-recipe-kit-tip p').fill('Keep them warm in a towel.');

		expect(await styleOf(canvas.locator('.wp-block-recipe-kit-ingredients'), 'background-color')).toBe(
			paper,
		);
		expect(await styleOf(canvas.getByRole('button', { name: 'Add ingredient' }), 'color')).toBe(accent);
		expect(
			await page.evaluate(() => window.wp.data.select('core/blocks').getCollections()),
		).toMatchObject({
			'recipe-kit': { title: 'Recipes' },
		});
		await screenshot(page, 'plugin-editor');

		await publishAndView(page);

		const ingredients = page.locator('.wp-block-recipe-kit-ingredients');
		expect(await styleOf(ingredients, 'background-color')).toBe(paper);
		expect(await styleOf(ingredients, 'padding-top')).toBe('24px');
		expect(await ingredients.locator('b').textContent()).toBe('300');
		await page.getByRole('button', { name: 'More servings' }).click();
		await eventually(() => ingredients.locator('b').textContent()).toBe('375');

		const timer = page.locator('.wp-block-recipe-kit-timer');
		expect(await timer.locator('svg').isVisible()).toBe(true);
		expect(await timer.getByRole('timer').innerText()).toBe('10 minutes');
		const chunk = page.waitForResponse(/recipe-kit\/dist\/chunks\/countdown\.js/);
		await timer.getByRole('button', { name: 'Start' }).click();
		expect((await chunk).status()).toBe(200);
		await eventually(() => timer.getByRole('timer').innerText()).toMatch(/^\d+:\d\d left$/);

		const tip = page.locator('.wp-block-recipe-kit-tip');
		expect(await tip.innerText()).toBe('Keep them warm in a towel.');
		expect(await imageLoads(await styleOf(tip, 'background-image', '::before'))).toBe(true);
	});

	test("core's List block gets the Steps style", async () => {
		await showRecipe();

		const step = page.locator('.is-style-recipe-steps li').first();
		expect(await styleOf(step, 'background-color', '::before')).toBe(accent);
		expect(await styleOf(step, 'padding-left')).toBe('44px');
		await screenshot(page, 'plugin-site');
	});

	test('a German site has German templates, lazy chunks and editor scripts', async () => {
		await site.setLocale('de_DE');
		await showRecipe();

		expect(await page.getByRole('timer').innerText()).toBe('20 Minuten');
		await page.getByRole('button', { name: 'Starten' }).click();
		await eventually(() => page.getByRole('timer').innerText()).toMatch(/^Noch \d+:\d\d$/);

		await logIn(page, site);
		await openEditor(page, site);
		await insertBlock(page, 'Zutaten');
		const block = (await editorCanvas(page)).locator('.wp-block-recipe-kit-ingredients');
		expect(await block.getByRole('button').innerText()).toBe('Zutat hinzufügen');
	});

	test('a right-to-left site gets the flipped sheets', async () => {
		await site.setLocale('ar');
		await showRecipe();

		expect(await styleOf(page.locator('.is-style-recipe-steps li').first(), 'padding-right')).toBe(
			'44px',
		);
		expect(await styleOf(page.locator('.wp-block-recipe-kit-ingredients b').first(), 'text-align')).toBe(
			'left',
		);
	});
});

describe('examples/theme', () => {
	const accent = 'rgb(47, 101, 82)';
	const tint = 'rgb(230, 238, 226)';
	const paragraph = `<!-- wp:paragraph --><p>The path leaves the village behind the mill and climbs through
		beeches to the ridge. From there it is an hour of open grass, with the wind at your back and the next
		valley coming slowly into view.</p><!-- /wp:paragraph -->`;
	const quote = `<!-- wp:quote --><blockquote class="wp-block-quote"><!-- wp:paragraph -->
		<p>Start early, and leave the afternoon for the way down.</p><!-- /wp:paragraph --></blockquote><!-- /wp:quote -->`;
	let longPost;

	beforeAll(async () => {
		await serveExample('theme', 'wp-content/themes/fieldnotes');
		await site.switchTheme('fieldnotes');
		longPost = await site.createPost(paragraph + quote + paragraph.repeat(6), {
			post_title: 'Over the ridge',
		});
	});
	afterAll(() => site?.close());

	test('its block, inserted in the editor, is styled there and once published', async () => {
		await logIn(page, site);
		await openEditor(page, site);
		const canvas = await editorCanvas(page);
		await canvas.getByRole('textbox', { name: 'Add title' }).fill('A short note');
		await insertBlock(page, 'Reading time');

		expect(
			await styleOf(canvas.locator('.wp-block-fieldnotes-reading-time span'), 'background-color'),
		).toBe(tint);
		await screenshot(page, 'theme-editor');

		await publishAndView(page);

		const badge = page.locator('.entry-content .wp-block-fieldnotes-reading-time span');
		expect(await badge.innerText()).toBe('1 minute to read');
		expect(await styleOf(badge, 'background-color')).toBe(tint);
	});

	test('each template has its own critical CSS, whose image loads', async () => {
		await page.goto(site.url + longPost);
		expect(await styleOf(page.locator('h1'), 'font-size')).toBe('48px');
		expect(await imageLoads(await styleOf(page.locator('.masthead'), 'background-image'))).toBe(true);
		await screenshot(page, 'theme-post');

		await page.goto(site.url);
		expect(await styleOf(page.locator('.wp-block-post').nth(1), 'border-top-color')).toBe(tint);
		expect(await page.content()).not.toContain('h1.wp-block-post-title');
		await screenshot(page, 'theme-home');
	});

	test('the Quote extension, the main sheet and the icon load', async () => {
		await page.goto(site.url + longPost);

		expect(await styleOf(page.locator('.wp-block-quote'), 'border-left-color')).toBe(accent);
		expect(await styleOf(page.locator('.colophon'), 'background-color')).toBe(tint);
		expect(await imageLoads(`url("${await page.locator('link[rel=icon]').getAttribute('href')}")`)).toBe(
			true,
		);
	});

	test('the deferred script adds its link, translated and styled by a CSS module', async () => {
		await site.setLocale('de_DE');
		await page.goto(site.url + longPost);
		expect(await page.locator('.wp-block-fieldnotes-reading-time').innerText()).toBe(
			'2 Minuten Lesezeit',
		);

		await page.locator('.colophon').scrollIntoViewIfNeeded();
		const link = page.getByRole('link', { name: 'Nach oben' });
		expect(await styleOf(link, 'background-color')).toBe(accent);
		await link.click();
		await eventually(() => page.evaluate(() => window.scrollY)).toBe(0);
	});
});
