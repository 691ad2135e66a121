// What the config says of browsers, Sass, CSS modules and dependencies reaches the output.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'acorn';
import { beforeAll, describe, expect, test } from 'vitest';
import { config, createProject, packageRoot, run } from '../support/project.js';
import { block, dependenciesOf, execute, png } from '../support/sources.js';

const isEs5 = (code) => {
	try {
		return Boolean(parse(code, { ecmaVersion: 5 }));
	} catch {
		return false;
	}
};

const lazyFiles = {
	'src/a.js': `window.read = async (a) => (await import('./b.js')).default(a?.b);`,
	'src/b.js': 'export default (value) => `${value}`;',
};

test("the bundler's runtime follows the mode's section of a browserslist", async () => {
	const project = createProject({
		'webpack.config.js': config(`src: { 'a.js': true }`),
		'.browserslistrc': '[production]\nie 11\n[development]\nlast 1 chrome version\n',
		...lazyFiles,
	});
	await project.build();
	expect(['a.js', 'chunks/src_b_js.js'].map((file) => isEs5(project.read(`dist/${file}`)))).toEqual([
		true,
		true,
	]);
	await project.build({ args: ['start', '--no-watch'] });
	expect(project.read('dist/a.js')).toMatch(/__webpack_require__\.e = \(?chunkId\)? =>/);
	expect(project.read('dist/a.js')).toContain('a?.b');
});

test("an entry's browsers hold for its runtime, its packages, its lazy chunks and its styles, and for no other entry", async () => {
	const project = createProject({
		'webpack.config.js': config(`src: {
			'a.js': { module: true }, 'legacy.js': { browsers: 'ie 11' }, 'usual.js': true, 'old.css': { browsers: ['ie 11'] },
		}`),
		...lazyFiles,
		'src/legacy.js': `import './a.js'; import double from 'modern'; window.doubled = double(2);`,
		'src/usual.js': `import './a.js';`,
		'src/old.css': 'a { user-select: none }',
		'node_modules/modern/index.js': 'module.exports = (value) => value ** 2;',
	});
	await project.build();
	const chunks = project.list('dist/chunks');
	const legacyChunk = chunks.find((name) => /\.[0-9a-f]{4}\.js$/.test(name));
	expect(chunks).toEqual([legacyChunk, 'src_b_js.js', 'src_b_js.module.js'].sort());
	const scripts = ['legacy.js', `chunks/${legacyChunk}`, 'usual.js', 'chunks/src_b_js.js'];
	expect(scripts.map((file) => isEs5(project.read(`dist/${file}`)))).toEqual([true, true, false, false]);
	expect(execute(project.read('dist/legacy.js')).doubled).toBe(4);
	expect(project.read('dist/old.css')).toContain('-ms-user-select');
	expect(project.read('dist/plain-entrypoints-loader.php')).toContain(`'acme.legacy'`);
});

describe('styles that a script imports', () => {
	let project;
	const fields = {
		editorScript: 'file:./index.js',
		editorStyle: 'file:./index.css',
		style: 'file:./style-index.css',
	};
	const classesIn = (file) =>
		[...project.read(`dist/${file}`).matchAll(/\.([a-z-]+)\{/g)].map(([, name]) => name);

	beforeAll(async () => {
		project = createProject({
			'webpack.config.js': config(`cssModuleTypes: true, src: { blocks: true, 'named.ts': true }`),
			...block('card', fields, {
				'index.js': `import './style.scss'; import './editor.scss';`,
				'editor.scss': `@import url(../../../library/style.css);\n@import url(https://fonts.example.test/editor.css);\n .editor { top: 0 }`,
				'style.scss': `@import url(./front.css) print; @import url(https://fonts.example.test/front.css); .card { top: 0 }`,
				'front.css': `@import './deeper.css'; .front { top: 0 }`,
				'deeper.css': '.deeper { top: 0 }',
			}),
			...block('one', fields, {
				'index.js': `import '../style.css'; import './editor.scss';`,
				'editor.scss': '// Nothing yet.',
			}),
			...block('two', { ...fields, editorStyle: undefined }, { 'index.js': `import '../style.css';` }),
			'src/blocks/style.css': '.common { top: 0 }',
			'library/style.css': '.editor-library { top: 0 }',
			'src/named.ts': `import classes, { mainDiv, plain, sideBar, class as reserved } from './card.module.scss';
				Object.assign(globalThis, { classes, named: [mainDiv, plain, sideBar, reserved] });`,
			'src/card.module.scss':
				'.main-div { top: 0 } .plain { top: 1px } .side-bar { top: 2px } .sideBar { top: 3px } .class { top: 4px }',
			'tsconfig.json': { extends: 'wp-autopack/presets/tsconfig.json', files: ['src/named.ts'] },
		});
		expect(await project.build()).toContain('compiled successfully');
	});

	test('what a sheet imports stays with that sheet, whatever it is called', () => {
		expect(classesIn('blocks/card/index.css')).toEqual(['editor-library', 'editor']);
		expect(classesIn('blocks/card/style-index.css')).toEqual(['deeper', 'front', 'card']);
		expect(project.read('dist/blocks/card/style-index.css')).toMatch(
			/^@import[^;]*front\.css[^;]*;@media print ?\{\.deeper.*\}\}\.card/,
		);
		expect(project.read('dist/blocks/card/index.css')).toMatch(
			/^@import[^;]*editor\.css[^;]*;\.editor-library/,
		);
	});

	test('a style.css that two blocks import reaches both, and only an imported sheet gives an index.css', () => {
		expect(['one', 'two'].map((name) => classesIn(`blocks/${name}/style-index.css`))).toEqual([
			['common'],
			['common'],
		]);
		expect(['one', 'two'].map((name) => project.exists(`dist/blocks/${name}/index.css`))).toEqual([
			true,
			false,
		]);
	});

	test("a CSS module's classes can be imported by name, and its types say so", async () => {
		const { classes, named } = execute(project.read('dist/named.js'));
		expect(Object.keys(classes)).toEqual(['main-div', 'plain', 'side-bar', 'sideBar', 'class']);
		expect(named).toEqual(['main-div', 'plain', 'sideBar', 'class'].map((name) => classes[name]));
		const check = () =>
			run(process.execPath, [path.join(packageRoot, 'node_modules/typescript/bin/tsc')], {
				cwd: project.dir,
			});
		project.write({
			'src/named.ts': `${project.read('src/named.ts')}\n// @ts-expect-error\nimport { absent } from './card.module.scss';`,
		});
		expect(await check()).toEqual({ status: 0, output: '' });
	});
});

describe('the sass option', () => {
	const files = {
		'src/card.scss': `@use 'library/sizes'; @use '@parts/ink'; @use '~library' as whole; .card { @include pad; width: sizes.$wide; color: ink.$ink }`,
		'styles/_mixins.scss': Buffer.from('\ufeff@mixin pad { padding: $size; content: "é" }', 'utf16le'),
		'parts/_ink.scss': Buffer.from('\ufeff$ink: $color;', 'utf16le'),
		'node_modules/library/package.json': { sass: 'main.scss' },
		'node_modules/library/main.scss': '.library { top: 0 }',
		'node_modules/library/_sizes.scss': '$wide: 9px;',
	};
	const common = `src: { 'card.scss': true }, variables: { size: '1px', color: 'red' }, webpack: { resolve: { alias: { '@parts': __dirname + '/parts' } } }`;

	test.each([
		['text', `additionalData: '@use "mixins" as *;'`],
		[
			'functions',
			`additionalData: (text) => '@use "mine"; @use "mixins" as *;' + text, importers: [{ findFileUrl: (url) => url === 'mine' ? require('node:url').pathToFileURL(__dirname + '/styles/other') : null }]`,
		],
	])('takes %s, and partials from anywhere get variables and may have any encoding', async (_, options) => {
		const project = createProject({
			...files,
			'styles/_other.scss': '$unused: 1;',
			'webpack.config.js': config(`${common}, sass: { loadPaths: ['styles'], ${options} }`),
		});
		await project.build();
		expect(project.read('dist/card.css')).toMatch(
			/\.library\{top:0\}\.card\{padding:1px;content:"(é|\\e9 ?)";width:9px;color:red\}$/,
		);
	});

	test('leaves line numbers as they are, passes on other options, and an unknown variable gets the near one', async () => {
		const project = createProject({
			'webpack.config.js': config(
				`src: { 'a.scss': true, 'b.scss': true }, sass: { additionalData: '$accent: red;\\n$other: 1;', silenceDeprecations: ['slash-div'] }`,
			),
			'src/a.scss': 'a {\n\tcolor: $acent;\n}',
			'src/b.scss': '$a: 4; b { order: $a / 2 }',
		});
		const { output } = await project.tryBuild();
		expect(output).toMatch(/src\/a.scss:2: Undefined variable.*Fix: Did you mean \$accent\?/s);
		expect(output).not.toContain('WARNING');
	});
});

test("the handles that a config's own dependency plugins find reach the loader", async () => {
	const plugin = (name) =>
		JSON.stringify(fs.realpathSync(path.join(packageRoot, name, 'dependency-extraction-webpack-plugin')));
	const project = createProject({
		'webpack.config.js': `${config(`src: { blocks: true }, textDomain: 'acme', webpack(config, { kind }) {
			config.plugins.push(...(kind === 'script' ? [new (require(${plugin('test/node_modules/@woocommerce')}))()] : []));
			return config;
		}`)}
		module.exports.plugins.push(new (require(${plugin('node_modules/@wordpress')}))({
			useDefaults: false,
			requestToExternal: (request) => (request === 'chart' ? 'Chart' : undefined),
			requestToHandle: (request) => (request === 'chart' ? 'acme-chart' : undefined),
		}));`,
		...block(
			'note',
			{ editorScript: 'file:./index.js' },
			{
				'index.js': `//ADDITIONAL_DEPENDENCIES: jquery
				import { getSetting } from '@woocommerce/settings'; import { select } from '@wordpress/data'; import chart from 'chart';
				window.seen = [getSetting, select, chart];`,
			},
		),
	});
	await project.build();
	expect(dependenciesOf(project, 'blocks/note/index')).toEqual([
		'acme-chart',
		'wc-settings',
		'wp-data',
		'jquery',
	]);
	expect(project.read('dist/blocks/config.php')).toContain(`'wc-settings'`);
	const globals = { wc: { wcSettings: { getSetting: 1 } }, wp: { data: { select: 2 } }, Chart: 3 };
	expect(execute(project.read('dist/blocks/note/index.js'), globals).seen).toEqual([1, 2, 3]);
});

test('a path with brackets, and a file of another plugin, build', async () => {
	const project = createProject({
		'webpack.config.js':
			config(`src: { 'a.js': true }, webpack: { plugins: [(compiler) => compiler.hooks.thisCompilation.tap('sprite', (compilation) =>
				compilation.hooks.processAssets.tap({ name: 'sprite', stage: -2000 }, () => compilation.emitAsset('sprite.svg', new compiler.webpack.sources.RawSource('<svg/>'))))] }`),
		'src/a.js': `import './a.scss'; import dot from './[slug]/dot.png'; window.dot = dot;`,
		'src/a.scss': 'a { top: 0 }',
		'src/[slug]/dot.png': png(),
	});
	await project.build();
	const { dot } = execute(project.read('dist/a.js'));
	expect(project.exists(`dist${dot}`)).toBe(true);
	expect(project.read('dist/assets-map.php')).toContain(`'sprite.svg'`);
});

test("Sass's deprecations are passed on for the project's sheets, and not for a package's", async () => {
	const old = Array.from({ length: 8 }, (_, index) => `.a${index} { color: darken(red, 1%) }`).join('\n');
	const project = createProject({
		'webpack.config.js': config(`src: { 'a.scss': true, 'b.scss': true }`),
		'node_modules/old/_index.scss': old,
		'src/a.scss': `@use 'old';`,
		'src/b.scss': 'b { color: lighten(red, 1%) }',
	});
	const output = await project.build();
	expect(output).toContain('src/b.scss:1: lighten() is deprecated');
	expect(output).not.toMatch(/darken|a\.scss/);
});
