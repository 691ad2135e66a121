import { describe, expect, test } from 'vitest';
import {
	build,
	compress,
	bundler,
	configFor,
	copyStatic,
	createSite,
	engine,
	MANIFEST,
	manifestOf,
	ManifestPlugin,
	masked,
	messagesOf,
	watch,
} from './builds.js';

const shapes = [
	['flat', { entrypoints: true }],
	['grouped', { group: { auxiliary: true, preloaded: true, chunkless: true, otherAssets: true } }],
	[
		'generated',
		{ generate: (seed, files, entries) => ({ files: files.map(({ path }) => path), entries }) },
	],
];

describe('never', () => {
	test.each(shapes)('a hot-update file: %s', async (name, options) => {
		const project = createSite();
		const edit = await watch(
			project,
			configFor(project, {
				mode: 'development',
				devtool: 'source-map',
				output: {
					filename: '[name].js',
					hotUpdateChunkFilename: 'patch/[id].[fullhash].js',
					hotUpdateMainFilename: 'patch/[runtime].[fullhash].json',
				},
				plugins: [new bundler.HotModuleReplacementPlugin(), compress(), new ManifestPlugin(options)],
			}),
		);
		await edit('src/admin.js', 'console.log("edited");');
		expect(project.list('dist/patch')).not.toEqual([]);
		expect(project.read(`dist/${MANIFEST}`)).toContain('"admin.js"');
		expect(project.read(`dist/${MANIFEST}`)).not.toContain('patch/');
	});

	test.each(shapes)('an auto/ prefix: %s', async (name, options) => {
		const text = JSON.stringify(masked(await manifestOf(createSite(), { ...options, publicPath: true })));
		expect(text).toContain('"admin.#.js"');
		expect(text).not.toContain('auto');
	});

	test.each([
		['/a', 'js/[name].js', '/a/js/main.js'],
		['/a/', '/js/[name].js', '/a/js/main.js'],
		['/', './[name].js', '/main.js'],
		['//cdn.example', '[name].js', '//cdn.example/main.js'],
		['https://cdn.example/a//', '[name].js', 'https://cdn.example/a/main.js'],
	])('a missing or doubled slash: %s and %s', async (publicPath, filename, expected) => {
		const manifest = await manifestOf(
			createSite(),
			{ publicPath, keyPrefix: 'app/' },
			{ entry: './src/admin.js', output: { filename: () => filename } },
		);
		expect(manifest).toEqual({ 'app/main.js': expected });
	});

	test.each(['[file].map', 'maps/[name].map', '[name].map.js'])(
		'a source map in place of its script: %s',
		async (sourceMapFilename) => {
			const project = createSite();
			const config = { entry: './src/admin.js', devtool: 'source-map', output: { sourceMapFilename } };
			const flat = masked(await manifestOf(project, { entrypoints: true }, config));
			expect(flat['main.js']).toBe('main.#.js');
			expect(flat.entrypoints.main.assets).toEqual({ js: ['main.#.js'] });
			expect(Object.keys(flat)).toHaveLength(3);
			const grouped = await manifestOf(
				project,
				{ group: { auxiliary: true, chunkless: true } },
				{ ...config, plugins: [compress({ test: /map$/ })] },
			);
			expect(masked(grouped)).toEqual({ main: { js: 'main.#.js' } });
		},
	);

	test('a query inside a file kind', async () => {
		const project = createSite();
		const config = {
			output: { filename: '[name].js?v=1.[contenthash]' },
			css: '[name].css?[contenthash]',
		};
		const { main } = masked(await manifestOf(project, { group: {} }, config));
		expect(main).toEqual({ css: 'main.css?#', js: 'main.js?v=1.#' });
		const flat = await manifestOf(project, { entrypoints: true, removeKeyHash: true }, config);
		expect(Object.keys(flat.entrypoints.main.assets)).toEqual(['css', 'js']);
		expect(Object.keys(flat).join()).not.toContain('?');
	});

	test.each([
		['extracted', {}],
		['with a shared runtime', { optimization: { runtimeChunk: 'single' } }],
		['with concatenated modules', { optimization: { concatenateModules: true } }],
		['in development', { mode: 'development' }],
		[
			"with the bundler's own CSS support",
			{
				experiments: { css: true },
				module: { rules: [{ test: /\.css$/, type: 'css' }] },
				output: { cssFilename: '[name].[contenthash].css' },
			},
		],
	])('a script for a style-only entry: %s', async (name, config) => {
		const entry = { print: './src/print.css', mixed: ['./src/print.css', './src/admin.js'] };
		const manifest = masked(
			await manifestOf(
				createSite(),
				{ entrypoints: true },
				{ entry, devtool: 'source-map', plugins: [compress()], ...config },
			),
		);
		expect(JSON.stringify(manifest)).not.toMatch(/print[.#]*js/);
		expect(manifest.entrypoints.print.assets).toEqual({ css: ['print.#.css'] });
		expect(manifest.entrypoints.mixed.assets.js).toContain('mixed.#.js');
	});
});

describe('always', () => {
	test('copied and compressed files', async () => {
		const plugins = [copyStatic({ to: 'meta/[name].[contenthash][ext]' }), compress()];
		expect(
			masked(
				await manifestOf(createSite(), { removeKeyHash: true }, { plugins, devtool: 'source-map' }),
			),
		).toMatchObject({
			'meta/robots.txt': 'meta/robots.#.txt',
			'meta/robots.txt.gz': 'meta/robots.#.txt.gz',
			'main.js.gz': 'main.#.js.gz',
			'main.js.map.gz': 'main.#.js.map.gz',
		});
	});

	test.each([
		...shapes,
		['merged', { merge: true, entrypoints: true, integrity: true, sortManifest: false }],
	])('the same bytes from a cold, a cached and a watch build: %s', async (name, options) => {
		const project = createSite({
			'emit.js': `module.exports = function (text) {
				require('node:fs').appendFileSync(__dirname + '/runs.txt', 'x');
				this.emitFile('docs/1.txt', text);
				return '';
			};`,
			'src/notes.txt': 'notes',
			'src/admin.js': 'import "./notes.txt";',
		});
		const config = (cache) =>
			configFor(project, {
				cache,
				devtool: 'source-map',
				rules: [{ test: /\.txt$/, loader: project.path('emit.js') }],
				plugins: [
					copyStatic(),
					compress(),
					new ManifestPlugin({ ...options, apply: (manifest) => manifest.set('own', 'key') }),
				],
			});
		const onDisk = {
			webpack: { type: 'filesystem', cacheDirectory: project.path('cache') },
			rspack: { type: 'persistent', storage: { type: 'filesystem', directory: project.path('cache') } },
		}[engine];
		await build(config(onDisk));
		const cold = project.read(`dist/${MANIFEST}`);

		project.remove('dist');
		await build(config(onDisk));
		expect(project.read('runs.txt')).toBe('x');
		expect(project.read(`dist/${MANIFEST}`)).toBe(cold);

		project.remove('dist');
		const edit = await watch(project, config(true));
		await edit('src/admin.js', 'import(/* webpackChunkName: "passing" */ "./print.css");');
		expect(project.read(`dist/${MANIFEST}`)).toContain('passing');
		await edit('src/admin.js', 'import "./notes.txt";');
		expect(project.read(`dist/${MANIFEST}`)).toBe(cold);
	});

	test.each([false, true])(
		'the last good manifest while the build fails, with merge: %s',
		async (merge) => {
			const project = createSite();
			const plugins = [new ManifestPlugin({ merge, writeToDisk: true })];
			const edit = await watch(
				project,
				configFor(project, { mode: 'development', output: { clean: true }, plugins }),
			);
			const good = project.read(`dist/${MANIFEST}`);
			expect(messagesOf(await edit('src/admin.js', 'import "./missing.js";'))).toHaveLength(1);
			expect(project.read(`dist/${MANIFEST}`)).toBe(good);
			await edit('src/admin.js', 'console.log("mended");');
			expect(project.read(`dist/${project.readJson(`dist/${MANIFEST}`)['admin.js']}`)).toContain(
				'mended',
			);
		},
	);
});
