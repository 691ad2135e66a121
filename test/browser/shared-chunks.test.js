// Entries that share code, on a real page.
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from 'vitest';
import { closeBrowser, eventually, logIn, openEditor, openPage } from '../support/browser.js';
import { blockTheme, bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { block, largeModule, largeSheet, png } from '../support/sources.js';
import { scriptTranslation } from '../support/translations.js';

const template = (name) => `<div class="${name} front-7" data-wp-interactive="acme"></div>`;
const editor = (
	name,
	library,
) => `import { registerBlockType } from '@wordpress/blocks'; import { ${library} } from '../../shared/${library}.js';
	import '../../shared/style.css'; import '../../shared/editor.css';
	(window.editorLibraries ??= new Set()).add(${library});
	registerBlockType('acme/${name}', { edit: () => null });`;
const fields = {
	editorScript: 'file:./index.js',
	style: 'file:./style-index.css',
	viewScript: 'file:./view.js',
};
const sharedFiles = {
	'src/shared/editor.js': largeModule('editor'),
	'src/shared/style.css': largeSheet('front'),
	'src/shared/editor.css': largeSheet('editor-only'),
};
const card = (name, view, more = {}) =>
	block(
		name,
		{ ...fields, ...more },
		{ 'index.js': editor(name, 'editor'), 'view.js': view, 'template.php': template(name) },
	);

let site, page, requests;

beforeAll(async () => {
	const files = {
		...sharedFiles,
		...card(
			'provider',
			`import { createRoot } from '@wordpress/element'; import { Theme } from '../../shared/context.js'; import { theme } from '../../shared/theme.js';
			use(theme);
			addEventListener('load', () => createRoot(document.querySelector('.provider')).render(<Theme.Provider value="dark"><window.Consumer /></Theme.Provider>));`,
		),
		...card(
			'consumer',
			`import '../../shared/tiny.js'; import { useContext } from '@wordpress/element'; import { Theme } from '../../shared/context.js'; import { theme, label, open } from '../../shared/theme.js';
			use(theme);
			Object.assign(window, { label, openDialog: open, Consumer: () => <output>{useContext(Theme)}</output> });`,
		),
		...card('chart', `import { charts } from '../../shared/charts.js'; window.chart = charts.length;`),
		...card(
			'graph',
			`import '../../shared/tiny.js'; import { charts } from '../../shared/charts.js'; window.graph = charts.length;`,
		),
		...Object.assign(
			{},
			...['first', 'second'].map((name) =>
				block(
					name,
					{ viewScriptModule: 'file:./view.js' },
					{
						'view.js': `import { store } from '../../shared/store.js'; (window.stores ??= []).push(store);`,
						'template.php': template(name),
					},
				),
			),
		),
		// Too small for a chunk, so each of its users holds a copy.
		'src/shared/tiny.js': 'window.tinyRuns = (window.tinyRuns ?? 0) + 1;',
		'src/shared/context.js': `import { createContext } from '@wordpress/element'; export const Theme = createContext('light');`,
		'src/shared/theme.js': largeModule(
			'theme',
			`import { __ } from '@wordpress/i18n'; window.use = () => {}; window.runs = (window.runs ?? 0) + 1;
			export const label = __('Dark', 'acme'); export const open = () => import('./dialog.js');`,
		),
		'src/shared/dialog.js': `import './dialog.css'; export { default as image } from './dot.png';`,
		'src/shared/dialog.css': '.dialog { margin-left: 3px }',
		'src/shared/dot.png': png(),
		'src/shared/charts.js': largeModule('charts'),
		'src/shared/store.js': largeModule('store'),
		'src/inlined.js': `import { charts } from './shared/charts.js'; window.inlined = charts.length;`,
	};
	const options = `sharedChunks: true, src: { blocks: true, 'inlined.js?inline=true': { lazyLoader: 'acme_inlined', locations: { clientView: true } } }`;
	const shared = await buildPlugin(`fingerprint: true, ${options}`, files);
	shared.write(
		scriptTranslation(shared.readJson('dist/i18n-map.json')['src/shared/theme.js'][0], {
			Dark: 'Dunkel',
		}),
	);

	// The same npm name, chunk names and module ids, split by a config's own options.
	const other = await buildPlugin(
		`src: { site: { directoryLayout: 'plain', locations: { clientView: true } } }, webpack: { optimization: { runtimeChunk: 'single',
			splitChunks: { cacheGroups: { common: { name: 'common', chunks: 'all', minChunks: 2, minSize: 0 } } } } }`,
		{
			'src/site/one.js': `import { state } from '../shared/theme.js'; import '../shared/other.css'; (window.others ??= []).push(state);`,
			'src/site/two.js': `import { state } from '../shared/theme.js'; import '../shared/other.css'; (window.others ??= []).push(state);`,
			'src/shared/theme.js': `export const state = { owner: 'other' };`,
			'src/shared/other.css': 'body { order: 5 }',
		},
		'Other',
	);
	site = await bootWithPlugins({ shared, other });
	await site.serve();
});

afterAll(async () => {
	await closeBrowser();
	await site?.close();
});

beforeEach(async () => {
	page = await openPage();
	requests = [];
	page.on('response', (response) => response.url().includes('/plugins/shared/') && requests.push(response));
});

afterEach(async () => {
	await page.close();
	expect(page.problems).toEqual([]);
});

async function visit(...blocks) {
	const content = blocks.map((name) => `<!-- wp:acme/${name} /-->`).join('');
	const id = await site.php(
		`return wp_insert_post(['post_status' => 'publish', 'post_title' => 'Post', 'post_content' => '${content}']);`,
	);
	await page.goto(`${site.url}/?p=${id}`);
}

const downloaded = async () =>
	(await Promise.all(requests.map((response) => response.text()))).join() + (await page.content());

test("a provider in one block's script and a consumer in another's share a context", async () => {
	await visit('provider', 'consumer', 'graph', 'first', 'second');
	await eventually(() => page.locator('output').allTextContents()).toEqual(['dark']);
	expect(
		await page.evaluate(() => [
			window.runs,
			window.tinyRuns,
			window.stores.length,
			window.stores[0] === window.stores[1],
		]),
	).toEqual([1, 1, 2, true]);
});

test("a config's own splitChunks and runtimeChunk load, beside another plugin's", async () => {
	await visit('chart');
	expect(
		await page.evaluate(() => [
			window.chart,
			window.others,
			window.others[0] === window.others[1],
			getComputedStyle(document.body).order,
		]),
	).toEqual([6000, [{ owner: 'other' }, { owner: 'other' }], true, '5']);
});

test('a page with one block loads nothing of the others, nor of the editor', async () => {
	await site.switchTheme(blockTheme);
	await visit('chart');
	await site.switchTheme('classic');
	const all = await downloaded();
	expect(all.match(/\w+(?=-library\.{3})/g)).toEqual(['charts']);
	expect(all).not.toMatch(/editor-only|window\.graph/);
	expect(await page.locator('.chart').evaluate((node) => getComputedStyle(node).marginLeft)).not.toBe(
		'0px',
	);
});

test('translations, RTL, lazy chunks and inlined entries hold', async () => {
	site.writeFile(
		'wp-content/mu-plugins/german.php',
		`<?php add_filter('locale', fn () => 'de_DE');
		add_action('init', function () { $GLOBALS['wp_locale']->text_direction = wp_styles()->text_direction = 'rtl'; acme_inlined(); }, 0);`,
	);
	await visit('consumer').finally(() => site.writeFile('wp-content/mu-plugins/german.php', '<?php'));
	const seen = await page.evaluate(async () => {
		const { image } = await window.openDialog();
		const dialog = document.body.appendChild(
			Object.assign(document.createElement('p'), { className: 'dialog' }),
		);
		const margins = [document.querySelector('.consumer'), dialog].map(
			(node) => getComputedStyle(node).marginRight,
		);
		return [window.label, window.inlined, margins, (await fetch(image)).status];
	});
	expect(seen).toEqual(['Dunkel', 6000, ['7px', '3px'], 200]);
});

test('the editor registers every block, from one copy of their library', async () => {
	await logIn(page, site);
	await openEditor(page, site);
	const seen = await page.evaluate(() => [
		window.wp.blocks.getBlockTypes().filter(({ name }) => name.startsWith('acme/')).length,
		window.editorLibraries.size,
	]);
	expect(seen).toEqual([4, 1]);
	expect((await downloaded()).match(/editor-library/g)).toHaveLength(1);
});
