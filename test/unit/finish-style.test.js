import { SourceMap } from 'node:module';
import wordPressBrowsers from '@wordpress/browserslist-config';
import autoprefixer from 'autoprefixer';
import browserslist from 'browserslist';
import postcss from 'postcss';
import rtlcss from 'rtlcss';
import { describe, expect, test } from 'vitest';
import { finishStyle } from '../../lib/styles/finish/index.js';
import {
	addPrefixes,
	plainCopies,
	recentVersions,
	runAutoprefixer,
} from '../../lib/styles/finish/prefixes.js';
import { allowedPlugins, presetEnv } from '../../lib/styles/postcss/preset-env.js';
import { hardStyles } from '../support/hard-styles.js';
import { styleCorpus } from '../support/style-corpus.js';

const browsers = browserslist(wordPressBrowsers);
const corpus = await styleCorpus();
const finish = (css, options) =>
	finishStyle(css, 'site/a.css', { browsers, minify: true, sourceMap: false, rtl: true, ...options });
/** The top-level rules of every sheet, as many small sheets. */
const rules = [...Object.values(corpus), hardStyles].flatMap((css) =>
	postcss
		.parse(css, { map: false })
		.nodes.filter(({ nodes }) => nodes)
		.map(String),
);

describe('prefixes', () => {
	/** The sheets that take the shortcut and come out otherwise than through Autoprefixer, and how many take it. */
	function compareWays(sheets, list) {
		const short = sheets.filter((css) => plainCopies(postcss.parse(css), css, list));
		const quick = short.map((css) => {
			const root = postcss.parse(css);
			addPrefixes(root, css, list);
			return String(root.first);
		});
		const whole = postcss.parse(short.join('\n'));
		runAutoprefixer(whole, list);
		const long = whole.nodes.map(String);
		const first = quick.findIndex((css, index) => css !== long[index]);
		expect({ list, css: quick[first] }).toEqual({ list, css: long[first] });
		expect(quick).toHaveLength(long.length);
		return short.length;
	}

	test("the shortcut gives what Autoprefixer gives on others' sheets, and nearly all rules take it", () => {
		for (const list of [browsers, browserslist('safari 16.0, ios 16.0, chrome 100, firefox 100')]) {
			expect(compareWays(rules, list)).toBeGreaterThan(rules.length * 0.95);
		}
	});

	test('and for all that Autoprefixer knows, in each recent browser', () => {
		const sheets = Object.entries(autoprefixer.data.prefixes).flatMap(([name, { selector, props }]) => {
			if (name.startsWith('@')) {
				return [];
			}
			if (selector || props) {
				const values = [name, `${name}(red, blue)`, name.replace('display-', '')];
				const declarations = props?.flatMap((prop) =>
					values.map((value) => `${prop.replace('*', 'background')}: ${value}`),
				);
				return selector ? `a${name} { top: 0 }` : declarations.map((each) => `a { ${each} }`);
			}
			return [
				...['none', 'text', 'contain', 'underline dotted', '-moz-none', 'var(--a) !important'].map(
					(value) => `a { ${name}: ${value} }`,
				),
				`a { transition: ${name} 1s }`,
				`a { -webkit-${name}: none; top: 0; ${name}: none }`,
				`a { -webkit-${name}: all; ${name}: none; ${name}: none }`,
				`a::-moz-placeholder { ${name}: none }`,
			];
		});
		sheets.push('@keyframes a { to { top: 0 } }', '@media (min-resolution: 2dppx) { a { top: 0 } }');
		const recent = browserslist(
			Object.entries(recentVersions).map(([name, version]) => `${name} >= ${version}`),
		);
		// One browser for each distinct set of needs.
		const needsOf = (browser) =>
			Object.values(autoprefixer.data.prefixes).map((data) =>
				data.browsers.some((each) => `${each} `.startsWith(`${browser} `)),
			);
		const distinct = new Map(
			recent.map((browser) => [`${browser.split(' ')[0]} ${needsOf(browser)}`, browser]),
		);
		expect(distinct.size).toBeGreaterThan(20);
		for (const list of [...[...distinct.values()].map((browser) => [browser]), recent]) {
			expect(compareWays(sheets, list)).toBeGreaterThan(sheets.length / 2);
		}
	});

	test('older browsers get theirs, and those of the source stay', async () => {
		const source =
			'.a { display: flex; -moz-border-radius: 1px; border-radius: 1px } ::placeholder { top: 0 }';
		const { css } = await finish(source, { browsers: ['ie 10', 'safari 8'] });
		for (const part of [
			'-ms-flexbox',
			'-webkit-flex',
			'-moz-border-radius',
			'::-webkit-input-placeholder',
		]) {
			expect(css).toContain(part);
		}
	});
});

describe('the RTL twin', () => {
	test.each(Object.keys(corpus))('of %s is what RTLCSS makes of the source', async (name) => {
		const [{ rtl }, { css }] = await Promise.all([
			finish(corpus[name]),
			finish(rtlcss.process(corpus[name].replace(/\/\*# source.*/, ''))),
		]);
		// Rule by rule, so that a failure is short. RTLCSS leaves a rule that it has emptied.
		const split = (text) => text.replace(/(?<=^|[{}])[^{}]+\{\}/g, '').split('}');
		const [ours, theirs] = [split(rtl), split(css)];
		const first = ours.findIndex((rule, index) => rule !== theirs[index]);
		expect([ours[first], ours.length]).toEqual([theirs[first], theirs.length]);
	});

	test('obeys a comment before a declaration that gets a prefixed copy', async () => {
		const source = '.a { /*rtl:ignore*/ transform: translateX(1px); /*rtl:remove*/ user-select: none }';
		const { rtl } = await finish(source, { browsers: ['safari 8'] });
		expect(rtl).toBe('.a{-webkit-transform:translateX(1px);transform:translateX(1px)}');
	});

	test.each([
		'ignore',
		'begin:ignore',
		'remove',
		'rename',
		'begin:rename',
		'begin:options:{"autoRename":true}',
	])('is not changed by an rtl:%s at the end of another sheet', async (directive) => {
		await finish(`a { top: 0 } /*rtl:${directive}*/`);
		expect((await finish('.left { left: 0 }')).rtl).toBe('.left{right:0}');
	});
});

test.each([
	['after rules', 'a{top:0}@import "//a";@import "//b";', '@import"//a";@import"//b";a{top:0}'],
	['twice', '@import url(//a);@import "//b";@import "//a";', '@import"//b";@import"//a";'],
	[
		'in layer order',
		'@layer a{b{top:0}}@import "//a" layer(c);',
		'@layer a;@import"//a"layer(c);@layer a{b{top:0}}',
	],
	[
		'within conditions',
		'@supports (a:b){@media screen,print{@layer a{@import "//a" layer(b) supports(c:d) screen and (color);}}}',
		'@import"//a"layer(a.b) supports(((a:b)) and (c:d)) screen and (color);',
	],
])('remote imports %s go to the top', async (_name, source, start) => {
	expect((await finish(source)).css.slice(0, start.length)).toBe(start);
});

test('each plugin that the preset allows is one that postcss-preset-env has', () => {
	const names = presetEnv(browserslist('> 0%, ie 6, chrome 125')).plugins.map(
		({ postcssPlugin }) => postcssPlugin,
	);
	expect([...new Set(names)].sort()).toEqual(allowedPlugins.toSorted());
});

test('nesting and ranges are rewritten only for browsers that need it', async () => {
	const source = '@media(width>=1px){a{b{i{top:0}}}}';
	expect((await finish(source)).css).toBe(source);
	expect((await finish(source, { browsers: ['safari 13'] })).css).toBe(
		'@media(min-width:1px){a b i{top:0}}',
	);
});

test('media queries that cannot be joined are an error', async () => {
	await expect(finish('@media not print{@import "//a" (color);}')).rejects.toThrow('cannot be joined');
});

test('every /*! comment stays, wherever it stands', async () => {
	const { css } = await finish(
		'/*!1*/ a /*!2*/ { /*!3*/ top: /*!4*/ 0 /*!5*/; content: "/*!x*/" } @media /*!6*/ print { /*!7*/ } /* no */',
	);
	expect(
		css
			.match(/(?<=\/\*!?).*?(?=\*\/)/g)
			.join()
			.replaceAll('!', ''),
	).toBe('1,2,3,4,5,x,6,7');
});

test('a sheet that is not minified names its encoding once, first, and only if it needs to', async () => {
	const joined = 'a { top: 0 }\n\uFEFFb { top: 0 }\n@charset "UTF-8";\n';
	expect((await finish(joined, { minify: false })).css.trim()).toBe('a { top: 0 }\nb { top: 0 }');
	const { css, rtl } = await finish(`${joined}i { content: "é" }`, { minify: false });
	expect([css.lastIndexOf('@charset "UTF-8";'), rtl.lastIndexOf('@charset "UTF-8";')]).toEqual([0, 0]);
});

test('a # in an SVG data URL is encoded, and its fragment is not', async () => {
	const urls = (hash) => [
		`url("data:image/svg+xml;utf8,<svg fill='${hash}c03' mask='url(${hash}m)'/>#view")`,
		`url(data:image/svg+xml,%3Csvg%20fill=%22${hash}c03%22/%3E)`,
		'url(data:image/svg+xml;base64,AAAA#view)',
	];
	const sheet = (hash) => `a { --a: ${urls(hash).join()} /* a */ #fff }`;
	expect((await finish(sheet('#'), { minify: false })).css).toBe(sheet('%23'));
});

test.each([true, false])('the source map leads to the source, with minify %s', async (minify) => {
	const { css, map } = await finish(
		'/*! é */\na { user-select: none }\n@import "//a";\n\n.target { top: 0 }',
		{ minify, sourceMap: true },
	);
	const lines = css.slice(0, css.indexOf('.target')).split('\n');
	const entry = new SourceMap(JSON.parse(map)).findEntry(lines.length - 1, lines.at(-1).length);
	expect(entry).toMatchObject({ originalSource: 'site/a.css', originalLine: 4, originalColumn: 0 });
});
