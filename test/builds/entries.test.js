import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { config, createProject, packageRoot, run } from '../support/project.js';
import { block, dependenciesOf, execute, png, versionOf } from '../support/sources.js';

describe('a project with every kind of entry', () => {
	let project, output, manifest;

	beforeAll(async () => {
		project = createProject({
			'composer.json': { name: 'acme/my-plugin' },
			'webpack.config.js': config(`verbose: true, src: {
				blocks: true,
				'index.js': { additionalDependencies: ['jquery', 'a'], bundleAnalyzer: true },
				'site/editor.js': true,
				'admin/editor.js': true,
				'site/view.ts': true,
				'site/view.pcss': true,
				'site/a.scss': true,
				'site/a.css': true,
				'site/empty.scss': true,
				'site/view-style.css': 'css/renamed.css',
				'site/module.mts': { module: true },
				'site/[id].js': true,
				'lib/maps.ts': { externalize: ['acme', 'maps'] },
				'legacy.js': { withLegacyBlocksIn: 'old' },
				pages: { directoryLayout: 'plain' },
			}`),
			...block(
				'sources',
				{
					editorScript: 'file:./index.tsx',
					style: ['file:style.css', 'wp-components'],
					viewScriptModule: 'file:./view.ts',
					setup: 'file:./boot.php',
				},
				{
					'index.tsx': `import './editor.scss'; render(<p />);`,
					'editor.scss': 'p { color: red }',
					'style.scss': 'p { color: blue }',
					'view.ts': `import { store } from '@wordpress/interactivity'; store('a', { go: () => import('@wordpress/interactivity-router') });`,
					'boot.php': '<?php',
					'template.php': '<p></p>',
					'acf/card.php': '<p></p>',
					'part.twig': '',
					'icon.png': png(),
					'notes.md': '',
				},
			),
			...block(
				'deep/outputs',
				{
					editorScript: 'file:./index.js',
					editorStyle: 'file:./index.css',
					style: 'file:./style-index.css',
					version: '1.0',
				},
				{
					'index.js': `import './style.scss'; import './editor.scss'; window.ran = true;`,
					'editor.scss': '.editor { color: red }',
					'style.scss': '.front { color: red }',
				},
			),
			'src/Service.php': '<?php',
			'src/index.js': `//ADDITIONAL_DEPENDENCIES: a, b/c\nimport domReady from '@wordpress/dom-ready'; domReady(go);`,
			'src/site/editor.js': 'one();',
			'src/admin/editor.js': 'two();',
			'src/site/view.ts': `import './imported.css';`,
			'src/site/imported.css': '.imported { color: red }',
			'src/site/view.pcss': '.own { color: red }',
			'src/site/a.scss': '.scss { color: red }',
			'src/site/a.css': '.css { color: red }',
			'src/site/empty.scss': '$unused: 1;',
			'src/site/view-style.css': '//ADDITIONAL_DEPENDENCIES: dashicons\n.view { color: red }',
			'src/site/module.mts': 'export const answer: number = 42;',
			'src/site/[id].js': 'bracket();',
			'src/lib/maps.ts': 'export const zoom = 3;',
			'src/legacy.js': `order.push('entry');`,
			'src/old/a/index.js': `order.push('a');`,
			'src/old/a/setup.php': '<?php',
			'src/pages/home.jsx': 'home(<p />);',
			'src/pages/_partial.js': 'partial();',
		});
		output = await project.build();
		manifest = project.readJson('dist/assets-manifest.json');
	});

	test('block.json names the built files, whether it named sources or outputs', () => {
		expect(project.readJson('dist/blocks/sources/block.json')).toMatchObject({
			editorScript: 'file:./index.js',
			editorStyle: 'file:./index.css',
			style: ['file:./style.css', 'wp-components'],
			viewScriptModule: 'file:./view.js',
			render: 'file:./template.php',
		});
		expect(project.readJson('dist/blocks/deep/outputs/block.json').style).toBe('file:./style-index.css');
	});

	test('style.scss goes to style-index.css, and the script does not wait for it', () => {
		expect(project.read('dist/blocks/deep/outputs/style-index.css')).toBe('.front{color:red}');
		expect(project.read('dist/blocks/deep/outputs/index.css')).toBe('.editor{color:red}');
		expect(execute(project.read('dist/blocks/deep/outputs/index.js')).ran).toBe(true);
	});

	test("a block's PHP, Twig and images are copied, and no other PHP", () => {
		expect(project.list('dist/blocks/sources')).toEqual(
			expect.arrayContaining(['acf/card.php', 'boot.php', 'part.twig', 'icon.png']),
		);
		expect(project.list().filter((file) => /Service|notes/.test(file))).toEqual([]);
	});

	test('modules need no flag, and list what they import', () => {
		expect(project.read('dist/site/module.js')).toMatch(/export\s*\{\w+ as answer\}/);
		expect(project.read('dist/blocks/sources/view.asset.php').replace(/\s+/g, ' ')).toContain(
			`'@wordpress/interactivity', array( 'id' => '@wordpress/interactivity-router', 'import' => 'dynamic' )`,
		);
	});

	test('dependencies are the detected ones, the option and the comment, once each', () => {
		expect(dependenciesOf(project, 'index')).toEqual(['wp-dom-ready', 'jquery', 'a', 'b/c']);
		expect(project.read('dist/plain-entrypoints-loader.php')).toMatch(
			/renamed.css',\s+array\( 'dashicons' \)/,
		);
	});

	test('sources of one name keep apart', () => {
		const css = ['view', 'view-ts', 'a', 'a-css'].map((name) => project.read(`dist/site/${name}.css`));
		expect(css.map((text) => /\w+/.exec(text)[0])).toEqual(['own', 'imported', 'scss', 'css']);
		expect(project.read('dist/plain-entrypoints-loader.php')).toContain(`'acme-my-plugin.admin-editor'`);
		expect(output).toMatch(
			/WARNING.*"acme-my-plugin.editor" belongs to .*so this one is "acme-my-plugin.admin-editor"/,
		);
	});

	test('a style leaves no script anywhere, and is a file even when empty', () => {
		const scripts = [...project.list(), ...Object.keys(manifest)].filter((file) =>
			/(renamed|empty|site\/a)\b.*\.js/.test(file),
		);
		expect(scripts).toEqual([]);
		expect(project.read('dist/site/empty.css')).toBe('');
	});

	test('each script and style has the hash of its own bytes as its version', () => {
		const keys = Object.keys(manifest).filter((key) => /\.(js|css)$/.test(key));
		expect(keys).toEqual(
			project
				.list()
				.filter((file) => /\.(js|css)$/.test(file))
				.sort((a, b) => keys.indexOf(a) - keys.indexOf(b)),
		);
		for (const key of keys) {
			expect(manifest[key]).toBe(`${key}?ver=${versionOf(project.read(`dist/${key}`))}`);
		}
		expect(project.read('dist/blocks/config.php')).toContain(
			`'version' => '${versionOf('.front{color:red}')}'`,
		);
	});

	test('externalize, withLegacyBlocksIn and a folder of plain entries', () => {
		expect(execute(project.read('dist/lib/maps.js'), { acme: { other: 1 } }).acme).toMatchObject({
			other: 1,
			maps: { zoom: 3 },
		});
		expect(execute(project.read('dist/legacy.js'), { order: [] }).order).toEqual(['a', 'entry']);
		expect(project.list('dist/pages')).toEqual(['home.asset.php', 'home.js']);
		expect(project.read('dist/site/[id].js')).toContain('bracket');
	});

	test('verbose lists what was found and built, and bundleAnalyzer writes a report', () => {
		expect(output).toContain('Blocks (2): acme/outputs, acme/sources');
		expect(output).toMatch(
			/acme-my-plugin_blocks_sources-style +\d+ B +\d+ B gzip\n.*src\/blocks\/sources\/style.scss → acme\/sources style/,
		);
		expect(output.split('\n').filter((line) => line.startsWith('<i>') && line.length > 120)).toEqual([]);
		expect(project.read('dist/index.report.html')).toMatch(/index\.js.*with gzip.*src\/index\.js/s);
	});

	test('no file holds a path of this machine', () => {
		const files = Object.entries(project.snapshot());
		expect(files.filter(([, text]) => text.includes(project.dir) || text.includes(packageRoot))).toEqual(
			[],
		);
	});
});

test('fingerprint puts hashes in names, and the manifest and block.json follow', async () => {
	const project = createProject({
		'webpack.config.js': config(
			`fingerprint: true, manifest: { entrypoints: true, integrity: true }, src: { blocks: true }`,
		),
		...block(
			'a',
			{
				script: 'file:./index.js',
				style: 'file:./style-index.css',
				viewScriptModule: 'file:./view.js',
			},
			{
				'index.js': `import './style.css'; import(/* webpackChunkName: "lazy" */ './lazy.js');`,
				'lazy.js': `import './lazy.css';`,
				'lazy.css': 'a { float: left }',
				'style.css': 'a { margin-left: 1px }',
				'view.js': 'view();',
			},
		),
	});
	await project.build();
	const { entrypoints, ...manifest } = project.readJson('dist/assets-manifest.json');
	expect(Object.keys(manifest).sort()).toEqual([
		...['index.js', 'style-index-rtl.css', 'style-index.css', 'view.js'].map(
			(file) => `blocks/a/${file}`,
		),
		...['lazy-rtl.css', 'lazy.css', 'lazy.js'].map((file) => `chunks/${file}`),
	]);
	for (const [key, { src, integrity }] of Object.entries(manifest)) {
		expect(src.replace(/\.[0-9a-f]{8}/, '')).toBe(key);
		expect(src).not.toBe(key);
		expect(project.exists(`dist/${src}`)).toBe(true);
		expect(integrity).toMatch(/^sha256-/);
	}
	expect(manifest['chunks/lazy-rtl.css'].src).toBe(
		manifest['chunks/lazy.css'].src.replace('.css', '-rtl.css'),
	);
	expect(JSON.stringify(entrypoints['blocks/a/index'])).toContain(manifest['blocks/a/style-index.css'].src);
	expect(JSON.stringify(entrypoints['blocks/a/view'])).toContain(manifest['blocks/a/view.js'].src);
	expect(`blocks/a/${project.readJson('dist/blocks/a/block.json').script.slice(7)}`).toBe(
		manifest['blocks/a/index.js'].src,
	);
});

test('the webpack option reaches both compilers, as an object or a function, with or without the modules flag', async () => {
	const files = {
		'src/a.js': `import name from 'aliased'; seen = [name, KIND];`,
		'src/b.js': `import name from 'aliased'; globalThis.seen = [name, KIND];`,
		'src/target.js': `export default 'target';`,
		'src/extra.js': 'extra();',
	};
	const src = `src: { 'a.js': true, 'b.js': { module: true } }`;
	const alias = `{ aliased: __dirname + '/src/target.js' }`;
	const byFunction = createProject({
		...files,
		'webpack.config.js': config(`${src}, manifest: false, webpack(config, { kind, mode, bundler }) {
			Object.assign(config.resolve.alias, ${alias});
			config.plugins.push(new bundler.DefinePlugin({ KIND: JSON.stringify(kind + ' ' + mode) }));
			return config;
		}`),
	});
	await byFunction.build({ args: ['build', '--experimental-modules'] });
	expect(execute(byFunction.read('dist/a.js'), { seen: 0 }).seen).toEqual(['target', 'script production']);
	expect(execute(byFunction.read('dist/b.js')).seen).toEqual(['target', 'module production']);
	expect(byFunction.exists('dist/assets-manifest.json')).toBe(false);

	const byObject = createProject({
		...files,
		'webpack.config.js': config(
			`${src}, webpack: { resolve: { alias: ${alias} }, entry: { extra: './src/extra.js' } }`,
		),
	});
	await byObject.build();
	expect(
		['a', 'b', 'extra'].map((name) => /target|extra/.exec(byObject.read(`dist/${name}.js`))?.[0]),
	).toEqual(['target', 'target', 'extra']);
});

test('an ES module config works, from another folder, and two factories share a process', async () => {
	const project = createProject({
		'one/webpack.config.mjs': `import wrapper from 'wp-autopack';
			import same from 'wp-autopack/wordpress-scripts-wrapper';
			import { recommended } from 'wp-autopack/presets';
			import { ManifestPlugin } from 'wp-autopack/manifest';
			if (typeof ManifestPlugin !== 'function') throw new Error('no plugin');
			export default [
				wrapper({ ...recommended, variables: { size: 1 }, src: { 'a.scss': true } }),
				same({ ...recommended, variables: { size: 2 }, src: { 'a.scss': true }, outputDir: 'other', targetHandlePrefix: 'second' }),
			];`,
		'one/src/a.scss': 'a { order: $size }',
	});
	await project.build({ args: ['build', '--config=one/webpack.config.mjs'] });
	expect([project.read('one/dist/a.css'), project.read('one/other/a.css')]).toEqual([
		'a{order:1}',
		'a{order:2}',
	]);
	expect(project.read('one/dist/plain-entrypoints-loader.php')).toContain(`'one.a'`);
	expect(project.read('one/other/plain-entrypoints-loader.php')).toContain(`'second.a'`);
});

test('--output-path moves everything', async () => {
	const project = createProject({
		'webpack.config.js': config(`src: { 'a.js': { module: true } }`),
		'src/a.js': 'a();',
	});
	await project.build({ args: ['build', '--output-path=public/built'] });
	expect(project.list('public/built')).toEqual(expect.arrayContaining(['a.js', 'unified-loader.php']));
	expect(project.exists('dist')).toBe(false);
});

test('a config is typed, for require and import alike', async () => {
	const options = `{ ...recommended, src: { 'a.ts': { locations: { clientView: true } } } }`;
	const wrong = `// @ts-expect-error\nwrapper({ src: { 'a.ts': { locations: { clientVeiw: true } } } });`;
	const project = createProject({
		'a.mts': `import wrapper, { type Options } from 'wp-autopack'; import { recommended } from 'wp-autopack/presets';
			const options: Options = ${options}; export default wrapper(options);\n${wrong}`,
		'b.cts': `import wrapper = require('wp-autopack'); import { recommended } from 'wp-autopack/presets'; wrapper(${options});\n${wrong}`,
		'tsconfig.json': {
			compilerOptions: { module: 'nodenext', strict: true, noEmit: true, skipLibCheck: true },
		},
	});
	const tsc = fs.realpathSync(`${packageRoot}/node_modules/typescript/bin/tsc`);
	expect(await run(process.execPath, [tsc], { cwd: project.dir })).toEqual({ status: 0, output: '' });
});
