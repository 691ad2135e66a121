// Pages on which the tag of a shared file is late, absent or out of date.
import fs from 'node:fs';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import { closeBrowser, eventually, openPage } from '../support/browser.js';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { createProject, Project, temporaryFolder } from '../support/project.js';
import { block, largeModule, largeSheet } from '../support/sources.js';

const runs = (name, from = '.') =>
	`import { rows } from '${from}/rows.js'; (self.ran ??= []).push('${name} ' + rows.length);`;
const styled = (name, ...sheets) =>
	block(
		name,
		{ viewScript: 'file:./view.js', viewStyle: 'file:./view.css' },
		{
			'view.js': sheets.map((sheet) => `import '../../${sheet}.css';`).join(''),
			'template.php': `<p class="button">${name}</p>`,
		},
	);
const colour = (name, value) => `.button { color: ${value} } ${largeSheet(name)}`;
const sharedScript = /chunks\/shared-.*\.js/;
let site, project, page;

beforeAll(async () => {
	project = await buildPlugin(
		`sharedChunks: true, src: { blocks: true, 'widget.js': true,
			'menu.js?strategy=defer&in_footer=false': { locations: { handle: 'menu' } },
			'tally.js': { locations: { handle: 'tally', registerScriptArgs: true } },
			'library.js?strategy=async': { externalize: ['acme', 'library'], locations: { handle: 'library' } } }`,
		{
			'src/rows.js': largeModule('rows'),
			'src/menu.js': runs('menu'),
			'src/tally.js': runs('tally'),
			'src/widget.js': runs('widget'),
			'src/library.js': `${runs('library')} export const size = rows.length;`,
			'src/base.css': colour('base', 'rgb(255, 0, 0)'),
			'src/skin.css': colour('skin', 'rgb(0, 128, 0)'),
			'src/own.css': '.button { color: rgb(0, 0, 255) }',
			...styled('one', 'base', 'skin'),
			...styled('two', 'base', 'skin'),
			...styled('three', 'skin'),
			...styled('reversed', 'own', 'skin', 'base'),
			...block('tagged', {}, { 'template.php': `<?php echo acme_asset_tag('widget.js');` }),
		},
	);
	site = await bootWithPlugins({}, { mounts: { 'wp-content/plugins/acme': project.dir } });
	await site.serve();
});

afterAll(async () => {
	await closeBrowser();
	await site?.close();
});

beforeEach(async () => void (page = await openPage()));

afterEach(async () => {
	await page.close();
	expect(page.problems).toEqual([]);
});

const load = (folder) => `require WP_PLUGIN_DIR . '/${folder}/plugin.php';`;
const enqueue = (handle) => `add_action('wp_enqueue_scripts', fn () => wp_enqueue_script('${handle}'));`;
const ran = () => page.evaluate(() => self.ran);

async function htmlOf(muPlugin, content = 'Post') {
	return (await site.get(await site.createPost(content), { muPlugin })).text;
}

/** From a file, as a page cache serves it. */
async function show(html) {
	site.writeFile('cached.html', html);
	await page.goto(`${site.url}/cached.html`);
}

const holdBack = (url) => page.route(url, (route) => void setTimeout(() => route.continue(), 300));
const withoutSharedTags = `add_filter('script_loader_tag', fn ($tag, $handle) => str_contains($handle, '_shared_') ? '' : $tag, 10, 2);`;

test('a blocking script that a shortcode enqueues runs before its inline script, after a deferred one in the head', async () => {
	const shortcode = `add_shortcode('tally', function () {
		wp_enqueue_script('tally');
		wp_add_inline_script('tally', 'ran.push("inline");');
	});`;
	const kinds = [];
	page.on('request', (request) => kinds.push(request.resourceType()));
	await show(await htmlOf(load('acme') + enqueue('menu') + shortcode, '[tally]'));

	expect(await ran()).toEqual(['tally 6000', 'inline', 'menu 6000']);
	expect(kinds).not.toContain('xhr');
});

test.each([
	['its shared file', sharedScript],
	['its own file', /library\.js/],
])('an async library is published when %s comes last', async (_, late) => {
	await holdBack(late);
	await show(await htmlOf(load('acme') + enqueue('library')));

	await eventually(() => page.evaluate(() => self.acme?.library?.size)).toBe(6000);
	expect(await ran()).toEqual(['library 6000']);
});

test('a block whose HTML is thrown away, as that of a hidden one is, takes nothing from the others', async () => {
	const hide = `add_filter('render_block_acme/tagged', '__return_empty_string');`;
	await show(await htmlOf(load('acme') + enqueue('tally') + hide, '<!-- wp:acme/tagged /-->'));

	expect(await ran()).toEqual(['tally 6000']);
});

test('a shared file that cannot be had is an error that names it', async () => {
	await page.route(sharedScript, (route) => route.fulfill({ status: 500 }));
	await show(await htmlOf(load('acme') + enqueue('tally')));

	await eventually(() => page.problems).toContainEqual(
		expect.stringMatching(/Missing or outdated: .*chunks\/shared-src_rows_js\.js/),
	);
	page.problems = [];
});

test('where a policy forbids inline scripts, an entry still fetches its shared file', async () => {
	const policy = `<head><meta http-equiv="Content-Security-Policy" content="script-src 'self'">`;
	await show((await htmlOf(load('acme') + enqueue('tally') + withoutSharedTags)).replace('<head>', policy));

	await eventually(ran).toEqual(['tally 6000']);
	page.problems = page.problems.filter((problem) => !problem.includes('Content Security Policy'));
});

test.each([
	[['one'], 'rgb(0, 128, 0)'],
	[['three', 'one'], 'rgb(0, 128, 0)'],
	[['reversed'], 'rgb(255, 0, 0)'],
])('with the blocks %j, sheets win in the order of their imports', async (blocks, expected) => {
	const onDemand = `add_filter('should_load_separate_core_block_assets', '__return_true');`;
	await show(
		await htmlOf(load('acme') + onDemand, blocks.map((name) => `<!-- wp:acme/${name} /-->`).join('')),
	);

	expect(await page.evaluate(() => getComputedStyle(document.querySelector('.button')).color)).toBe(
		expected,
	);
});

test('two configs of one project each run their own code and load their own chunks', async () => {
	const part = (name) => ({
		[`src/${name}/rows.js`]: `export const rows = '${name}';`,
		[`src/${name}/main.js`]: `${runs(name)} self.open_${name} = () => import('./dialog.js');`,
		[`src/${name}/other.js`]: runs('other'),
		[`src/${name}/dialog.js`]: `export default '${name} dialog';`,
	});
	const both = createProject({
		'webpack.config.js': `const wrapper = require('wp-autopack');
			const { recommended } = require('wp-autopack/presets');
			module.exports = ['free', 'pro'].map((part) => wrapper({ ...recommended, sharedChunks: true,
				srcDir: 'src/' + part, outputDir: 'dist/' + part,
				src: { 'main.js': { locations: { clientView: true, handle: part } }, 'other.js': true } }));`,
		'plugin.php': `<?php require __DIR__ . '/dist/free/unified-loader.php'; require __DIR__ . '/dist/pro/unified-loader.php';`,
		...part('free'),
		...part('pro'),
	});
	await both.build();
	await site.mount('wp-content/plugins/both', both.dir);
	await show(await htmlOf(load('both')));

	expect(await ran()).toEqual(['free 4', 'pro 3']);
	expect(
		await page.evaluate(async () => [(await self.open_free()).default, (await self.open_pro()).default]),
	).toEqual(['free dialog', 'pro dialog']);
});

describe('a page that was cached before a deploy', () => {
	const isStaleTag = (problem) => /404.*chunks\/shared-/.test(problem);
	const inDist = (files) =>
		Object.fromEntries(Object.entries(files).map(([name, text]) => [`dist/${name}`, text]));

	test('runs the new entry with the new shared file, before its inline script', async () => {
		const inline = `add_action('wp_enqueue_scripts', fn () => wp_add_inline_script('tally', 'ran.push("inline");'));`;
		const html = await htmlOf(load('acme') + enqueue('tally') + inline);
		// With a further module in it, the shared file gets another name.
		for (const file of ['menu', 'tally', 'widget', 'library'].map((name) => `src/${name}.js`)) {
			project.write({ [file]: `import './more.js'; ${project.read(file)}` });
		}
		project.write({ 'src/more.js': 'self.ran = ["more"];' });
		await project.build();
		await show(html);

		expect(await ran()).toEqual(['more', 'tally 6000', 'inline']);
		expect(page.problems.some(isStaleTag)).toBe(true);
		page.problems = page.problems.filter((problem) => !isStaleTag(problem));
	});

	test('by the release with a shared runtime works, and so does that release beside this one', async () => {
		const { sources, output } = JSON.parse(
			fs.readFileSync(new URL('../fixtures/built-with-shared-runtime.json', import.meta.url)),
		);
		const old = new Project(temporaryFolder()).write({ ...sources, ...inDist(output) });
		const upgraded = createProject({ ...sources, ...inDist(output) });
		await site.mount('wp-content/plugins/old', old.dir);
		await site.mount('wp-content/plugins/new', upgraded.dir);
		const html = await htmlOf(load('new'), '<!-- wp:acme/card /-->');
		await upgraded.build();
		await show(html);

		expect(await ran()).toEqual(['menu 6000', 'card 6000']);
		page.problems = page.problems.filter((problem) => !isStaleTag(problem));

		const plain = (folder) => `require WP_PLUGIN_DIR . '/${folder}/dist/plain-entrypoints-loader.php';`;
		for (const order of [
			['old', 'new'],
			['new', 'old'],
		]) {
			await show(await htmlOf(order.map(plain).join('')));
			expect(await ran()).toEqual(['menu 6000', 'menu 6000']);
		}
	});
});
