import { SourceMap } from 'node:module';
import { beforeAll, describe, expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { dependenciesOf, execute } from '../support/sources.js';

const plainFolder = (options = '') =>
	config(`textDomain: 'acme', src: { site: { directoryLayout: 'plain' } }, ${options}`);

/** Each string with the translator comment before it, read as an extractor reads a one-line file. */
function extract(code) {
	const strings = {};
	let comment = null;
	for (const [, text, , string] of code.matchAll(
		/translators: ([\w ]*\w)|\b(?:__|_x|_n|_nx)\)?\(\s*(?:\/\* translators: [\w ]*\*\/\s*)?(['"])(.*?)\2/g,
	)) {
		if (string) {
			strings[string] = comment;
		}
		comment = text ?? null;
	}
	return strings;
}

const translations = `import { __, _n, _x, sprintf } from '@wordpress/i18n';
import { one } from './_global-one';
import { two } from './_global-two';
import { three } from './_imports-own';

// translators: moved by inlining
const inlined = __('Inlined %s', 'acme');
show(__('Bare', 'acme'), sprintf(inlined, 1), one(), two(), three());

window.pick = (flag: boolean) =>
	flag
		? /* translators: the first */ __('Yes', 'acme')
		: /* translators: the second */ __('No', 'acme');

window.Item = ({ count }: { count: number }) => {
	if (count) {
		/* translators: after return */
		return _n('%d item', '%d items', count, 'acme');
	}
	return (
		<p
			/* translators: between attributes */
			title={_x('Post', 'verb', 'acme')}
		>
			{/* translators: among children */}
			{__('Child', 'acme')}
		</p>
	);
};
`;
const usesGlobal = (name) =>
	`/**\n * WordPress dependencies\n */\nconst { __, _nx } = wp.i18n;
	export const ${name} = () => (window.flag ? __('${name} on', 'acme') : __('${name} off', 'acme'));
	// translators: of a global
	show(_nx('${name} file', 'files', window.count, 'noun', 'acme'));`;
const importsOwn = `import { __, _nx } from './_exports-own';
export const three = () => [__('Shared', 'acme'), _nx('Shared file', 'files', 2, 'noun', 'acme')];`;

const awkwardComments = String.raw`import { __, _nx, _x } from '@wordpress/i18n';
window.result = [
	/* translators: quotes */ __('It\'s "so"\u2026' + ' long', 'acme'),
	/**
	 * translators: a docblock
	 * of two lines
	 */
	_x('Post', 'verb', 'acme'),
	// translators: two
	// line comments
	_x('Post', 'noun', 'acme'),
	__(/* translators: within */ 'Brackets', 'acme'),
	/* translators: plural */ _nx('One', 'Many', Math.max(window.n, 1), 'first', 'acme'),
	_nx('One', 'Many', 2, 'second', 'acme'),
	'__("Brackets") and (0,t.__)("Brackets") are samples',
];`;

describe('a production build', () => {
	let project;

	beforeAll(async () => {
		project = createProject({
			'webpack.config.js': plainFolder(`variables: { used: 'kept', unused: 'dropped' }, externals: {
				chart: 'Chart', nested: ['acme', 'nested'], maps: { global: 'acme.maps', handle: 'acme/maps' },
				jquery: 'jQuery', '@wordpress/escape-html': false,
			}`),
			'src/site/jsx.js': 'result = <b title="x">{1}</b>;',
			'src/site/common.js': `const { twice } = require('./_twice.js'); result = twice(2); module.exports = 1;`,
			'src/site/_twice.js': 'exports.twice = (n) => n * 2;',
			'src/site/types.ts': `import type { A } from './_missing'; import { b } from './_b.js'; import { c } from 'shipped-as-ts';
				enum Size { Large = 3 } window.result = <number>(Size.Large + b + c);`,
			'src/site/_b.ts': 'export const b: number = 10;',
			'node_modules/shipped-as-ts/index.ts': 'export const c: number = 100;',
			'src/site/polyfill.ts': `/* wp:polyfill */\nimport type { A } from './_missing';\nrun();`,
			'src/site/lazy.js': `import('./_lazy.js');`,
			'src/site/_lazy.js': `import { __ } from '@wordpress/i18n'; show(__('Lazy', 'acme'));`,
			'src/site/variables.js': `import variables from 'wp-autopack/variables'; window.result = variables.used;`,
			'src/site/externals.js': `import chart from 'chart'; import nested from 'nested'; import maps from 'maps'; import $ from 'jquery';
				import { escapeHTML } from '@wordpress/escape-html'; window.result = [chart, nested, maps, $, escapeHTML('<')];`,
			'src/site/order.js': `const first = require('./_defines-call.js'); call(first.value);
				let second; second = require('./_defines-class.js'); new Made(second);`,
			'src/site/_defines-call.js':
				'window.call = (value) => (window.result = [value]); exports.value = 1;',
			'src/site/_defines-class.js':
				'window.Made = function (value) { result.push(value); }; module.exports = 2;',
			'src/site/debug.js': 'window.result = SCRIPT_DEBUG;',
			'src/site/strings.tsx': translations,
			'src/site/_global-one.js': usesGlobal('one'),
			'src/site/_global-two.js': usesGlobal('two'),
			'src/site/_imports-own.js': importsOwn,
			'src/site/_exports-own.js': 'export const { __, _nx } = wp.i18n;',
			'src/site/comments.js': awkwardComments,
			'src/site/no-imports.mjs': 'window.result = <b />;',
			'src/site/path.js': 'window.result = <path d="M0 0\n\t\tL10 10" />;',
			'src/site/fields.ts': `class Widget { constructor(public label: string) { this.setUp(); } setUp() {} }
				class Tabs extends Widget { label: 'a' | 'b'; count!: number; declare id: string; setUp() { this.count = 3; } }
				window.result = { ...new Tabs('a') };`,
			'src/site/react-types.tsx': `import React from 'react'; export const Empty: React.FC = () => null;`,
			'src/site/warning.js': `import warning from '@wordpress/warning'; warning('For developers'); window.result = 1;`,
		}).link('@wordpress/escape-html');
		await project.build();
	});

	const resultOf = (name, globals) =>
		execute(project.read(`dist/site/${name}.js`), { result: null, ...globals }).result;

	test("JSX in a .js file uses WordPress's runtime", () => {
		expect(resultOf('jsx', { ReactJSXRuntime: { jsx: (...all) => all } })).toEqual([
			'b',
			{ title: 'x', children: 1 },
		]);
		expect(dependenciesOf(project, 'site/jsx')).toEqual(['react-jsx-runtime']);
	});

	test('JSX works in a module without imports, and a line break in an attribute is a space', () => {
		const ReactJSXRuntime = { jsx: (...all) => all };
		expect(resultOf('no-imports', { ReactJSXRuntime })).toEqual(['b', {}]);
		expect(resultOf('path', { ReactJSXRuntime })).toEqual(['path', { d: 'M0 0 L10 10' }]);
	});

	test('fields and imports that are only types leave nothing behind', () => {
		expect(Object.entries(resultOf('fields'))).toEqual([
			['label', 'a'],
			['count', 3],
		]);
		expect(dependenciesOf(project, 'site/react-types')).toEqual([]);
	});

	test('a global is read after the module that defines it has run', () => {
		expect(resultOf('order')).toEqual([1, 2]);
	});

	test('warnings for developers are dropped', () => {
		expect(project.read('dist/site/warning.js')).not.toContain('For developers');
		expect(resultOf('warning', { wp: {} })).toBe(1);
	});

	test('CommonJS, TypeScript and SCRIPT_DEBUG work', () => {
		expect(['common', 'types', 'debug'].map((name) => resultOf(name))).toEqual([4, 113, false]);
	});

	test('the polyfill comment and the imports of a lazy chunk become dependencies', () => {
		expect(dependenciesOf(project, 'site/polyfill')).toEqual(['wp-polyfill']);
		expect(dependenciesOf(project, 'site/lazy')).toEqual(['wp-i18n']);
	});

	test('a script gets the variables that it reads, and no others', () => {
		expect(resultOf('variables')).toBe('kept');
		expect(project.read('dist/site/variables.js')).not.toContain('dropped');
	});

	test('externals are globals with their handles, and false bundles', () => {
		expect(resultOf('externals', { Chart: 1, acme: { nested: 2, maps: 3 }, jQuery: 4 })).toEqual([
			1,
			2,
			3,
			4,
			'&lt;',
		]);
		expect(dependenciesOf(project, 'site/externals')).toEqual(['acme/maps', 'jquery']);
	});

	test('an extractor finds the strings and comments of the source', () => {
		const expected = extract(translations + usesGlobal('one') + usesGlobal('two') + importsOwn);
		expect(expected).toMatchObject({ Bare: null, Child: 'among children', 'two off': null });
		expect(extract(project.read('dist/site/strings.js'))).toEqual(expected);
	});

	test('a comment finds its string by text and context, and never lands within a string', () => {
		const placed = [
			...project
				.read('dist/site/comments.js')
				.matchAll(/translators: (.*?) \*\/\(0,\w+\.\w+\)\((.*?),"acme"/g),
		];
		expect(placed.map(([, comment, call]) => [comment, call.replace(/.*,/, '')])).toEqual([
			['quotes', expect.stringContaining('… long')],
			['a docblock of two lines', '"verb"'],
			['two line comments', '"noun"'],
			['within', '"Brackets"'],
			['plural', '"first"'],
		]);
		const i18n = { __: String, _x: String, _nx: String };
		expect(resultOf('comments', { wp: { i18n } }).at(-1)).toBe(
			'__("Brackets") and (0,t.__)("Brackets") are samples',
		);
	});

	test('the map for make-json leads from each source to its built file', () => {
		expect(project.readJson('dist/i18n-map.json')).toMatchObject({
			'src/site/strings.tsx': ['dist/site/strings.js'],
			'src/site/_lazy.js': ['dist/chunks/src_site__lazy_js.js'],
		});
	});
});

test('assumeGlobalizedPlauditLibraries is set for each entry, even through a shared module', async () => {
	const project = createProject({
		'webpack.config.js':
			config(`assumeGlobalizedPlauditLibraries: false, externals: { '@plaudit/kit': { global: 'kit', handle: 'kit' } },
			src: { 'bundles.js': true, 'shares.js': { assumeGlobalizedPlauditLibraries: true } }`),
		'node_modules/@plaudit/kit/index.js': `module.exports = 'bundled';`,
		'src/use.js': `import kit from '@plaudit/kit'; window.result = kit;`,
		'src/bundles.js': `import './use.js';`,
		'src/shares.js': `import './use.js';`,
	});
	await project.build();
	const outcome = (name) => [
		execute(project.read(`dist/${name}.js`), { kit: 'global' }).result,
		dependenciesOf(project, name),
	];
	expect([outcome('bundles'), outcome('shares')]).toEqual([
		['bundled', []],
		['global', ['kit']],
	]);
});

test("the project's browserslist sets the syntax and the prefixes", async () => {
	const project = createProject({
		'webpack.config.js': plainFolder(),
		'src/site/a.js': 'window.result = window.a?.b ?? 1;',
		'src/site/b.css': 'a { appearance: none }',
	});
	await project.build();
	expect(project.read('dist/site/a.js')).toContain('?.');
	project.write({ '.browserslistrc': 'chrome 60' });
	await project.build();
	expect(project.read('dist/site/a.js')).not.toMatch(/\?[.?]/);
	expect(execute(project.read('dist/site/a.js')).result).toBe(1);
	expect(project.read('dist/site/b.css')).toContain('-webkit-appearance');
});

test("the project's Babel config is honoured", async () => {
	const project = createProject({
		'webpack.config.js': plainFolder(),
		'babel.config.cjs': `module.exports = {
			presets: ['@wordpress/babel-preset-default'],
			plugins: [() => ({ visitor: { StringLiteral({ node }) { if (node.value === 'before') { node.value = 'after'; delete node.extra; } } } })],
		};`,
		'src/site/a.ts': `window.result = 'before' as string;`,
	}).link('@wordpress/babel-preset-default');
	await project.build();
	expect(execute(project.read('dist/site/a.js')).result).toBe('after');
});

test('strings without a text domain give a warning', async () => {
	const project = createProject({
		'webpack.config.js': config(`src: { 'a.js': true }`),
		'src/a.js': `import { __ } from '@wordpress/i18n'; show(__('a', 'acme'));`,
	});
	expect(await project.build()).toMatch(/WARNING.*no text domain is known/);
});

test.each([
	['development', { args: ['start', '--no-watch'] }],
	['production', { env: { WP_DEVTOOL: 'source-map' } }],
])('source maps lead to the right line in %s', async (mode, options) => {
	const project = createProject({
		'webpack.config.js': plainFolder(),
		'src/site/a.tsx': `interface A {}\n<p title="a\n b" />;\nmarker(<p />);`,
		'src/site/e.js': `import warning from '@wordpress/warning';\nwarning('For developers');`,
		'src/site/b.scss': `@use 'part';\n\n.own { color: red }`,
		'src/site/_part.scss': `\n.marker { color: blue }`,
		'src/site/c.pcss': `\n\n.a {\n\t& .marker { background: url(a.svg) }\n}`,
		'src/site/a.svg': '<svg/>',
		'src/site/d.css': '\n\n\n\n.marker { color: red }',
	});
	await project.build(options);
	const originOfMarker = (file) => {
		const lines = project.read(`dist/site/${file}`).split('\n');
		const line = lines.findIndex((text) => text.includes('marker'));
		const entry = new SourceMap(project.readJson(`dist/site/${file}.map`)).findEntry(
			line,
			lines[line].indexOf('marker'),
		);
		return `${entry.originalSource.replace(/.*\/src\//, '')}:${entry.originalLine + 1}`;
	};
	expect(['a.js', 'b.css', 'c.css', 'd.css'].map(originOfMarker)).toEqual([
		'site/a.tsx:4',
		'site/_part.scss:2',
		'site/c.pcss:4',
		'site/d.css:5',
	]);
	expect(project.readJson('dist/site/a.js.map').sourcesContent).toContain(project.read('src/site/a.tsx'));
	expect(project.read('dist/site/e.js').includes('For developers')).toBe(mode === 'development');
	expect(Object.values(project.snapshot()).filter((text) => text.includes(project.dir))).toEqual([]);
});

test.each(['commonjs', 'module'])('imports work in a package of type %s', async (type) => {
	const project = createProject({
		'package.json': { name: 'acme', type },
		'webpack.config.cjs': config(`src: { 'a.js': true }`),
		'src/a.js': `import { b } from './b'; window.result = b;`,
		'src/b.js': `export { c as b } from './c';`,
		'src/c.ts': 'export const c: number = 3;',
	});
	await project.build({ args: ['build', '--config', 'webpack.config.cjs'] });
	expect(execute(project.read('dist/a.js')).result).toBe(3);
});
