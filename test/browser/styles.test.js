// The oracle for styles is the source, as Chromium computes it.
import fs from 'node:fs';
import path from 'node:path';
import valueParser from 'postcss-value-parser';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { closeBrowser, openPage } from '../support/browser.js';
import { compareComputedStyles } from '../support/computed-styles.js';
import { hardStyles } from '../support/hard-styles.js';
import { config, createProject } from '../support/project.js';
import { styleCorpus } from '../support/style-corpus.js';
import { releaseFolder } from '../support/wordpress-files.js';

const corpus = await styleCorpus();
const sheets = { ...corpus, hard: hardStyles };
const dot = `data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" width="2" height="2"><rect width="100%" height="2" fill="#c03"/></svg>`;

/** What a value says, whatever its white space, comments, quotes and escapes. */
function tokensOf(value) {
	const unescape = (text) =>
		text.replace(
			/\\([\da-f]{1,6})\s?|\\(.)/gi,
			(_, hex, sign) => sign ?? String.fromCodePoint(parseInt(hex, 16)),
		);
	const describeAll = (nodes) =>
		nodes
			.filter(({ type }) => type !== 'space' && type !== 'comment')
			.map((node) => (node.nodes ? [node.value, describeAll(node.nodes)] : unescape(node.value)));
	return JSON.stringify(describeAll(valueParser(value).nodes));
}

const allowedDifferences = [
	{
		reason: 'A custom property computes to its text, in which minifying changes white space, quotes and escapes.',
		applies: ({ property, source, built }) =>
			property.startsWith('--') && tokensOf(source) === tokensOf(built),
	},
];

async function buildAll(sources, { mode, browserslist }) {
	const files = Object.entries(sources).flatMap(([name, css]) => [
		[`src/site/${name}-css.css`, css],
		[`src/site/${name}-pcss.pcss`, css],
	]);
	const project = createProject({
		'package.json': { name: 'acme', private: true, browserslist },
		'webpack.config.js': config(`src: { site: { directoryLayout: 'plain' } }`),
		...Object.fromEntries(files),
	});
	await project.build({ args: ['build', '--mode', mode], env: { NODE_ENV: mode } });
	return (name) => ({
		[`.css in ${mode}`]: project.read(`dist/site/${name}-css.css`),
		[`.pcss in ${mode}`]: project.read(`dist/site/${name}-pcss.css`),
	});
}

let page;

async function compare(source, built, eachMedia = false) {
	const result = JSON.parse(
		await page.evaluate(
			`JSON.stringify((${compareComputedStyles})(${JSON.stringify({ source, built, eachMedia })}))`,
		),
	);
	const isAllowed = (difference) => allowedDifferences.some(({ applies }) => applies(difference));
	return { ...result, differences: result.differences.filter((difference) => !isAllowed(difference)) };
}

beforeAll(async () => {
	page = await openPage();
	await page.setContent('<!doctype html><body>');
});

afterAll(closeBrowser);

test.each([
	['a moved longhand', '.a { font: 9px a; font-kerning: none }', '.a { font-kerning: none; font: 9px a }'],
	[
		'raised specificity',
		'a:not(.b, .c) { top: 0 } a.d { top: 1px }',
		'a:not(.b):not(.c) { top: 0 } a.d { top: 1px }',
	],
	['a lost state', '@media print { a:hover::before { top: 0 } }', '@media print { a::before { top: 0 } }'],
	['another query', '@media print { a { top: 0 } }', '@media screen { a { top: 0 } }'],
	['a rounded custom property', 'a { --a: 1000001 }', 'a { --a: 1000000 }'],
	['a changed keyframe', '@keyframes a { to { top: 0 } }', '@keyframes a { to { top: 1px } }'],
])('the comparison notices %s', async (_name, source, built) => {
	expect((await compare(source, { built }, true)).differences).not.toEqual([]);
});

describe("for WordPress's browsers", () => {
	let variantsOf;

	beforeAll(async () => {
		const sources = { ...sheets, dot: `.dot { background: url('${dot}') }` };
		const development = await buildAll(sources, { mode: 'development' });
		const production = await buildAll(sources, { mode: 'production' });
		variantsOf = (name) => ({ ...development(name), ...production(name) });
	});

	test('one build is minified and the other is not', () => {
		const lineCounts = Object.values(variantsOf('leaflet')).map((css) => css.split('\n').length > 100);
		expect(lineCounts).toEqual([true, true, false, false]);
	});

	test.each(Object.keys(sheets))('%s computes as its source does', async (name) => {
		const { differences, selectors, matched } = await compare(
			sheets[name],
			variantsOf(name),
			name in corpus,
		);
		expect(differences.slice(0, 20)).toEqual([]);
		// A few selectors rule out the plain element that is made for them, as `:not(:not(a))` does.
		expect(matched / selectors).toBeGreaterThan(0.95);
	});

	test('an SVG data URL with a # in it loads', async () => {
		const widthOf = (css) =>
			page.evaluate(async (text) => {
				const sheet = new CSSStyleSheet();
				sheet.replaceSync(text);
				const image = new Image();
				image.src = JSON.parse(sheet.cssRules[0].style.backgroundImage.slice(4, -1));
				await image.decode().catch(() => undefined);
				return image.naturalWidth;
			}, css);
		const all = [`.dot { background: url('${dot}') }`, ...Object.values(variantsOf('dot'))];
		expect(await Promise.all(all.map(widthOf))).toEqual([0, 2, 2, 2, 2]);
	});

	test("the editor's parser reads every minified sheet, and scopes the same rules as in the unminified one", async () => {
		const editor = await openPage();
		await addWordPressScript(editor, 'wp-block-editor');
		const countScoped = (css) =>
			editor.evaluate((text) => {
				const style = { css: text, baseURL: 'https://example.test/style.css' };
				const [scoped] = window.wp.blockEditor.transformStyles([style], '.editor-styles-wrapper');
				return scoped.split('.editor-styles-wrapper').length - 1;
			}, css);
		for (const name of Object.keys(sheets)) {
			const count = await countScoped(variantsOf(name)['.css in production']);
			expect([name, count]).toEqual([name, await countScoped(variantsOf(name)['.css in development'])]);
			expect(count).toBeGreaterThan(0);
		}
	});
});

test('what is lowered for old browsers computes as its source does', async () => {
	const browserslist = ['ie 11', 'safari 9', 'chrome 50', 'firefox 50'];
	const built = (await buildAll({ hard: hardStyles }, { mode: 'production', browserslist }))('hard');
	expect(built['.pcss in production']).toContain('color:rgba(');
	expect(built['.css in production']).not.toMatch(/&\.on|width\s*>=/);
	for (const css of Object.values(built)) {
		expect(css).toContain('.nest-6 .middle .inner,.nest-7 .middle .inner{');
	}
	expect((await compare(hardStyles, built)).differences).toEqual([]);
});

/** Loads one of WordPress's scripts into an empty page, after those that it needs. */
async function addWordPressScript(target, handle, loaded = new Set()) {
	if (loaded.has(handle)) {
		return;
	}
	loaded.add(handle);
	const includes = path.join(await releaseFolder(), 'wp-includes');
	const existing = (...files) => files.map((file) => path.join(includes, file)).find(fs.existsSync);
	const list = fs.readFileSync(
		existing('assets/script-loader-packages.min.php', 'assets/script-loader-packages.php'),
		'utf8',
	);
	const name = handle.replace(/^wp-/, '');
	const pattern = new RegExp(
		`'${name}(?:\\.min)?\\.js' =>\\s*array\\(\\s*'dependencies' =>\\s*array\\(([^)]*)`,
	);
	const needed = pattern.exec(list)?.[1].match(/[\w-]+/g) ?? (handle.startsWith('react-') ? ['react'] : []);
	for (const each of needed) {
		await addWordPressScript(target, each, loaded);
	}
	await target.addScriptTag({
		path: existing(`js/dist/vendor/${handle}.min.js`, `js/dist/${name}.min.js`),
	});
}
