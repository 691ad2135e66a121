// What only a browser can show: that the printed code runs, and that what it asks for loads.
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { closeBrowser, openPage } from '../support/browser.js';
import { blockTheme, bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { png } from '../support/sources.js';
import { scriptTranslation } from '../support/translations.js';

const onSite = '{ locations: { clientView: true } }';
const markup = '</script><!--<script>]]></SCRIPT >-->';

/** Both plugins have these, under one npm name: their handles, chunk names and module ids are alike. */
const lazyFiles = (name) => ({
	'src/opener.js': `(window.openers ??= {}).${name} = () => import(/* webpackChunkName: "dialog" */ './dialog.js');`,
	'src/dialog.js': `import { __ } from '@wordpress/i18n';
		import './dialog.css';
		export { default as image } from './dot.png';
		export const owner = '${name}';
		export const title = __('Dialog', 'acme');`,
	'src/dialog.css': `.dialog-${name} { margin-left: 7px }`,
	'src/dot.png': png(name),
});

let site, page;

beforeAll(async () => {
	const maps = await buildPlugin(
		`src: {
			'opener.js': ${onSite},
			'markup.js?inline=true': ${onSite},
			'inlined.css?inline=true': ${onSite},
			'sheet.css': ${onSite},
			'library.ts': { externalize: ['acme', 'maps'], locations: 'acme/maps' },
		}`,
		{
			...lazyFiles('maps'),
			...scriptTranslation('dist/chunks/dialog.js', { Dialog: 'Fenster' }),
			'src/markup.js': `const text = ${JSON.stringify(markup)};
				const [outer, inner, script] = JSON.parse('[[5], [0], 2]');
				window.markup = {
					text,
					template: \`${markup}\${script}\`,
					raw: String.raw\`${markup}\\n\`,
					matches: /<\\/script><!--<script>]]>/.test(text),
					comparison: outer[inner[0]]>1,
					less: inner[0]<script,
				};`,
			'src/inlined.css': `.inlined { margin-left: 5px; background: url(./dot.png) }
				.inlined::after { content: "</style><!--]]>" }`,
			'src/sheet.css': '.sheet { margin-left: 3px }',
			'src/library.ts': 'export const distance = (a: number, b: number) => Math.abs(a - b);',
		},
		'Maps',
	);
	const shop = await buildPlugin(
		`externals: { '@acme/maps': { global: ['acme', 'maps'], handle: 'acme/maps' } },
		src: { 'opener.js?inline=true': ${onSite}, 'route.js': ${onSite} }`,
		{
			...lazyFiles('shop'),
			'src/route.js': `import { distance } from '@acme/maps'; window.route = distance(2, 9);`,
		},
		'Shop',
	);
	site = await bootWithPlugins({ maps, shop });
	await site.serve();
});

afterAll(async () => {
	await closeBrowser();
	await site?.close();
});

beforeEach(async () => {
	page = await openPage();
});

afterEach(async () => {
	await page.close();
	expect([...page.problems, ...site.takeNotices()]).toEqual([]);
});

describe.each(['classic', blockTheme])('on the theme %s', (theme) => {
	let post;

	async function visit(locale = 'en_US') {
		await site.setLocale(locale);
		await page.goto(site.url + post);
	}

	const styleOf = (selector, property, pseudoElement) =>
		page
			.locator(selector)
			.evaluate(
				(element, [name, pseudo]) => getComputedStyle(element, pseudo)[name],
				[property, pseudoElement],
			);
	const open = (name) => page.evaluate(async (key) => ({ ...(await window.openers[key]()) }), name);
	const widthOf = (url) =>
		page.evaluate(async (src) => {
			const image = Object.assign(new Image(), { src });
			await image.decode();
			return image.naturalWidth;
		}, url);

	beforeAll(async () => {
		await site.switchTheme(theme);
		const paragraphs = ['inlined', 'sheet', 'dialog-maps'].map((name) => `<p class="${name}">Text</p>`);
		post = await site.createPost(`<div>${paragraphs.join('')}</div>`);
	});

	test('an inlined script that is full of markup runs unchanged', async () => {
		await visit();

		expect(await page.locator('script[src*="markup"]').count()).toBe(0);
		expect(await page.evaluate(() => window.markup)).toEqual({
			text: markup,
			template: `${markup}2`,
			raw: `${markup}\\n`,
			matches: true,
			comparison: true,
			less: true,
		});
	});

	test("an inlined style's image loads, and its text is unchanged", async () => {
		await visit();

		expect(await page.locator('link[href*="inlined"]').count()).toBe(0);
		const [, url] = /url\("(http.+)"\)/.exec(await styleOf('.inlined', 'backgroundImage'));
		expect(await widthOf(url)).toBe(1);
		expect(await styleOf('.inlined', 'content', '::after')).toBe('"</style><!--]]>"');
	});

	test('a lazy chunk loads when asked for, and has its German string', async () => {
		await visit('de_DE');
		expect(await page.locator('script[src*="dialog"]').count()).toBe(0);

		expect(await open('maps')).toMatchObject({ title: 'Fenster' });
		expect(await styleOf('.dialog-maps', 'marginLeft')).toBe('7px');
	});

	test('a right-to-left site gets the flipped sheets: linked, inlined and lazy', async () => {
		await visit('ar');
		await open('maps');

		for (const [selector, margin] of Object.entries({ '.sheet': 3, '.inlined': 5, '.dialog-maps': 7 })) {
			expect(await styleOf(selector, 'marginRight')).toBe(`${margin}px`);
			expect(await styleOf(selector, 'marginLeft')).toBe('0px');
		}
	});

	test("one plugin uses another's externalized library", async () => {
		await visit();

		expect(await page.evaluate(() => [window.route, window.acme.maps.distance(1, 3)])).toEqual([7, 2]);
	});

	test('two plugins with one name load their own chunks and images, one from an inlined script', async () => {
		await visit();

		for (const name of ['maps', 'shop']) {
			const { owner, image } = await open(name);
			expect(owner).toBe(name);
			expect(image).toContain(`/plugins/${name}/dist/`);
			expect(await widthOf(image)).toBe(1);
		}
	});
});
