import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { packageRoot } from '../../support/project.js';
import {
	build,
	compress,
	configFor,
	copyStatic,
	createSite,
	load,
	loadPeer,
	MANIFEST,
	ManifestPlugin,
	manifestsFrom,
	masked,
	textsFrom,
	watch,
} from './on-webpack.js';
import { describeDifferences } from './tables.js';

const { WebpackAssetsManifest } = loadPeer('webpack-assets-manifest');
const classes = [ManifestPlugin, WebpackAssetsManifest];
const both = (options = () => ({})) => classes.map((Plugin) => new Plugin(options()));

// An image that a script imports is among the differences below, so here only the stylesheet has one.
const createPlainSite = () => {
	const project = createSite();
	return project.write({ 'src/main.js': project.read('src/main.js').replace(/console.*/, '') });
};
const config = () => ({
	entry: { admin: './src/admin.js', main: './src/main.js' },
	devtool: 'source-map',
	output: { publicPath: '/built/' },
	plugins: [copyStatic(), compress()],
});

describe('writes the same bytes', () => {
	test.each(
		Object.entries({
			'by default': () => ({}),
			assets: () => ({ assets: { version: '1.2.3' } }),
			'replacer as a function': () => ({
				replacer: (key, value) => (key.endsWith('.css') ? undefined : value),
			}),
			'replacer as a list': () => ({ replacer: ['main.js', 'admin.js'] }),
			'space: 0': () => ({ space: 0 }),
			'space as a string': () => ({ space: '\t' }),
			writeToDisk: () => ({ writeToDisk: true }),
			fileExtRegex: () => ({ fileExtRegex: /\.(?:js|css)(?:\.map)?$/ }),
			sortManifest: () => ({ sortManifest: (left, right) => (left < right ? 1 : -1) }),
			'publicPath: true': () => ({ publicPath: true }),
			'publicPath as a URL': () => ({ publicPath: 'https://cdn.example/assets/' }),
			'publicPath without a scheme': () => ({ publicPath: '//cdn.example/' }),
			'publicPath as a function': () => ({
				publicPath: (file, manifest) => `/${manifest.options.extra.folder}/${file}`,
				extra: { folder: 'v2' },
			}),
			contextRelativeKeys: () => ({ contextRelativeKeys: true }),
			entrypoints: () => ({ entrypoints: true, publicPath: true }),
			entrypointsKey: () => ({ entrypoints: true, entrypointsKey: 'pages' }),
			'entrypointsKey: false': () => ({ entrypoints: true, entrypointsKey: false }),
			entrypointsUseAssets: () => ({ entrypoints: true, entrypointsUseAssets: true, integrity: true }),
			integrityHashes: () => ({ integrity: true, integrityHashes: ['sha384'] }),
			integrityPropertyName: () => ({
				integrity: true,
				integrityPropertyName: 'sri',
				customize: (entry, original, manifest, asset) => ({ value: asset.info.sri }),
			}),
			apply: () => ({
				publicPath: '/x/',
				apply: (manifest) => manifest.set('a\\b.js', 'b.js').setRaw('c\\d', 'd'),
			}),
			'customize, dropping keys': () => ({
				customize: ({ key }) => (key.endsWith('.map') ? false : undefined),
			}),
			'customize, changing keys': () => ({
				integrity: true,
				customize: ({ key }) => ({ key: key.toUpperCase() }),
			}),
			'customize, reading its arguments': () => ({
				publicPath: true,
				customize: (entry, original, manifest, asset) => ({
					value: [entry, original, asset.name, asset.info.sourceFilename],
				}),
			}),
			transform: () => ({ transform: (assets) => ({ count: Object.keys(assets).length, assets }) }),
		}),
	)('%s', async (name, options) => {
		const [ours, theirs] = await textsFrom(createPlainSite(), both(options), { config });
		expect(ours).toBe(theirs);
	});

	test.each(['meta/[name].json', '../outside.json'])('output: %s', async (output) => {
		const project = createPlainSite();
		const file = output.replace('[name]', 'assets-manifest');
		const [ours, theirs] = await textsFrom(
			project,
			both(() => ({ output })),
			{ file },
		);
		expect(ours).toBe(theirs);
	});

	test.each([true, 'customize'])('merge: %s', async (merge) => {
		const existing = {
			'main.js': 'old.js',
			'kept.js': 'kept.1.js',
			entrypoints: { a: { assets: { js: ['a.js'] } } },
		};
		const customize = ({ key }, original, manifest) =>
			manifest.isMerging && key === 'kept.js' ? { key: 'was-kept.js' } : undefined;
		const [ours, theirs] = await textsFrom(
			createPlainSite(),
			both(() => ({ merge, entrypoints: true, customize })),
			{ config, existing },
		);
		expect(ours).toBe(theirs);
		expect(JSON.parse(ours)[merge === true ? 'kept.js' : 'was-kept.js']).toBe('kept.1.js');
	});

	test('with fileExtRegex: false and a query in the names', async () => {
		const [ours, theirs] = await textsFrom(
			createPlainSite(),
			both(() => ({ fileExtRegex: false })),
			{ config: () => ({ output: { filename: '[name].js?v=[contenthash]' } }) },
		);
		expect(ours).toBe(theirs);
	});

	test('beside webpack-subresource-integrity', async () => {
		const { SubresourceIntegrityPlugin } = loadPeer('webpack-subresource-integrity');
		const [ours, theirs] = await textsFrom(
			createPlainSite(),
			both(() => ({ integrity: true })),
			{
				config: () => ({
					output: { crossOriginLoading: 'anonymous' },
					plugins: [new SubresourceIntegrityPlugin()],
				}),
			},
		);
		expect(ours).toBe(theirs);
	});

	test('for a file that a loader emits', async () => {
		const project = createSite({
			'src/admin.js': 'import "./notes.txt";',
			'emit.js': 'module.exports = function (text) { this.emitFile("docs/1.txt", text); return ""; };',
			'src/notes.txt': 'notes',
		});
		const [ours, theirs] = await manifestsFrom(project, both(), {
			config: () => ({
				entry: './src/admin.js',
				rules: [{ test: /\.txt$/, loader: project.path('emit.js') }],
			}),
		});
		expect(theirs).toMatchObject(ours);
		expect(ours['docs/notes.txt']).toBe('docs/1.txt');
	});
});

describe('has the same interface', () => {
	test('every public member, hook, util and default', () => {
		const types = path.join(
			packageRoot,
			'test/node_modules/webpack-assets-manifest/dist/types/plugin.d.ts',
		);
		const [, declaration] = fs.readFileSync(types, 'utf8').split('declare class');
		const members = [...declaration.matchAll(/^ {4}(?:get )?(\w+)[(:?]/gm)].map(([, name]) => name);
		const [ours, theirs] = both();
		expect(members).toContain('getProxy');
		expect(members.filter((name) => !(name in ours))).toEqual([]);
		expect(Object.keys(ours.hooks).sort()).toEqual(Object.keys(theirs.hooks).sort());
		expect(Object.keys(ours.utils)).toEqual(Object.keys(theirs.utils));
		// The two patterns are written differently; the next test compares what they match.
		for (const [name, value] of Object.entries(theirs.defaultOptions).filter(
			([name]) => name !== 'fileExtRegex',
		)) {
			expect(ours.defaultOptions[name], name).toEqual(value);
		}
	});

	test('methods and utils give the same answers', () => {
		const [ours, theirs] = both(() => ({ publicPath: '/p/' })).map((manifest) => {
			const proxy = manifest.getProxy();
			proxy.proxied = 'a.js';
			manifest.getProxy(true).raw = 'b.js';
			manifest.set('x\\y.js', 'y.js').set(1, { nested: true });
			manifest.processAssetsByChunkName(
				{ app: ['app.1.js', 'hot.js', 'app.1.css'] },
				new Set(['hot.js']),
			);
			return [
				['a.js', 'a.js.map', 'a.css.gz?x#y', 'a.woff2.br', 'a.b.c.JS', 'a', '', null].map((file) =>
					manifest.getExtension(file),
				),
				[
					manifest.has('x\\y.js'),
					manifest.get('x/y.js'),
					manifest.get('none', 'fallback'),
					manifest.fixKey(1),
				],
				[
					'raw' in proxy,
					proxy.proxied,
					delete proxy.raw,
					manifest.delete('none'),
					manifest.toString(),
				],
				[
					manifest.getOutputPath(),
					manifest.getPublicPath('a.js'),
					manifest.inDevServer(),
					manifest.isMerging,
				],
				[...manifest.assetNames],
				[{}, { key: 1 }, [], null].map((input) => [
					manifest.utils.isObject(input),
					manifest.utils.isKeyValuePair(input),
				]),
				manifest.utils.getSRIHash('sha256', 'text'),
				[manifest.clear(), manifest.toString()],
			];
		});
		expect(ours).toEqual(theirs);
	});

	test('hooks run in the same order, and the options hook can change options', async () => {
		const plugins = both();
		const calls = plugins.map((plugin) => {
			const names = new Set();
			Object.entries(plugin.hooks).forEach(([name, hook]) =>
				hook.tap('test', () => void names.add(name)),
			);
			plugin.hooks.options.tap('test', (options) => ({ ...options, space: 0 }));
			return names;
		});
		const [ours, theirs] = await textsFrom(createPlainSite(), plugins);
		expect(ours).toBe(theirs);
		expect(ours).not.toContain('\n');
		expect([...calls[0]]).toEqual([...calls[1]]);
		expect(calls[0].size).toBe(6);
	});

	test('done can write a copy with writeTo', async () => {
		const project = createPlainSite();
		const done = (manifest) => manifest.writeTo(`${manifest.getOutputPath()}.copy`);
		const [ours, theirs] = await textsFrom(
			project,
			both(() => ({ done })),
			{ file: `${MANIFEST}.copy` },
		);
		expect(ours).toBe(theirs);
	});

	test('enabled: false writes nothing', async () => {
		const project = createSite();
		await build(configFor(project, { plugins: both(() => ({ enabled: false })) }));
		expect(project.list()).not.toContain(MANIFEST);
	});

	test('writeToDisk decides the same for an output kept in memory', async () => {
		const { createFsFromVolume, Volume } = load('memfs');
		const inMemory = (compiler) =>
			compiler.hooks.initialize.tap('test', () => {
				compiler.outputFileSystem = createFsFromVolume(new Volume());
			});
		const written = [];
		for (const Plugin of classes) {
			const project = createSite();
			const plugins = [
				new Plugin({ output: 'auto.json' }),
				new Plugin({ output: '../outside.json' }),
				new Plugin({ output: 'always.json', writeToDisk: true }),
				new Plugin({ output: '../never.json', writeToDisk: false }),
			];
			await build(configFor(project, { plugins: [inMemory, ...plugins] }));
			written.push([project.list(), project.exists('outside.json'), project.exists('never.json')]);
		}
		expect(written[0]).toEqual([['always.json'], true, false]);
		expect(written[1]).toEqual(written[0]);
	});
});

describeDifferences('webpack-assets-manifest', (rows) => {
	const compare = async (project, options, more) =>
		masked(
			await manifestsFrom(
				project,
				both(() => options),
				more,
			),
		);

	rows(['An image that a script imports'], async () => {
		const [ours, theirs] = await compare(createSite(), {});
		expect(theirs).toEqual({ ...ours, 'main.svg': 'images/logo.#.svg' });
		expect(ours).not.toHaveProperty(['main.svg']);
	});

	rows(['`publicPath` without a final slash'], async () => {
		for (const [publicPath, broken] of [
			['/built', '/builtmain.#.js'],
			['https://cdn.example/built', 'https://cdn.example/main.#.js'],
		]) {
			const [ours, theirs] = await compare(createSite(), { publicPath });
			expect([ours['main.js'], theirs['main.js']]).toEqual([`${publicPath}/main.#.js`, broken]);
		}
	});

	rows(['`[fullhash]` in `output.publicPath`'], async () => {
		const [ours, theirs] = await compare(
			createSite(),
			{ publicPath: true },
			{ config: () => ({ output: { publicPath: '/[fullhash]/' } }) },
		);
		expect([ours['main.js'], theirs['main.js']]).toEqual(['/#/main.#.js', '/[fullhash]/main.#.js']);
	});

	rows(['A style-only entry'], async () => {
		const [ours, theirs] = await compare(
			createSite(),
			{},
			{ config: () => ({ entry: { print: './src/print.css' } }) },
		);
		expect(ours).toEqual({ 'print.css': 'print.#.css' });
		expect(theirs).toEqual({ ...ours, 'print.js': 'print.#.js' });
	});

	rows(['Two sources of one base name'], async () => {
		const project = createSite({
			'src/admin.css': 'a { background: url(./a/icon.png), url(./b/icon.png); }',
			'src/admin.js': 'import "./admin.css";',
			'src/a/icon.png': 'a',
			'src/b/icon.png': 'b',
		});
		const icons = (await compare(project, {})).map((manifest) =>
			Object.keys(manifest).filter((key) => key.includes('icon')),
		);
		expect(icons).toEqual([
			['images/icon.png', 'src/b/icon.png'],
			['icon.png', 'images/icon.png'],
		]);
	});

	rows(["`merge: 'customize'`"], async () => {
		const [ours, theirs] = await compare(
			createSite(),
			{ merge: 'customize', publicPath: '/p/' },
			{ existing: { 'old.js': '/p/old.js' } },
		);
		expect([ours['old.js'], theirs['old.js']]).toEqual(['/p/old.js', '/p//p/old.js']);
	});

	rows(['Keys set in `apply`'], async () => {
		const versions = [];
		for (const plugin of both(() => ({ apply: (manifest) => manifest.set('version', 1) }))) {
			const project = createSite();
			await watch(project, configFor(project, { plugins: [plugin] }));
			versions.push(project.readJson(`dist/${MANIFEST}`).version);
		}
		expect(versions).toEqual([1, undefined]);
	});

	rows(['Order of entry points, and of files with `sortManifest: false`'], async () => {
		const [ours, theirs] = await compare(createPlainSite(), { entrypoints: true, sortManifest: false });
		expect(ours).toEqual(theirs);
		const files = Object.keys(ours).slice(0, -1);
		expect(files).toEqual(files.toSorted());
		expect([ours, theirs].map(({ entrypoints }) => Object.keys(entrypoints))).toEqual([
			['admin', 'main'],
			['main', 'admin'],
		]);
	});

	rows(["`get()` of `0`, `''` or `false`"], () => {
		expect(both().map((manifest) => manifest.setRaw('count', 0).get('count', 'none'))).toEqual([
			0,
			'none',
		]);
	});
});
