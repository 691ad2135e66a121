import { describe, expect, test } from 'vitest';
import { run } from '../support/project.js';
import {
	build,
	compress,
	bundler,
	configFor,
	createSite,
	load,
	MANIFEST,
	manifestOf,
	ManifestPlugin,
	masked,
	messagesOf,
	tryRun,
} from './builds.js';

describe('a mistake', () => {
	test.each([
		[{ fileName: 'a.json' }, 'fileName: there is no such option'],
		[{ group: { inlined: [] } }, 'group.inlined: there is no such option'],
		[{ group: true }, 'group: expected an object, got true'],
		[{ group: { by: 'file' } }, "group.by: expected 'entry' or 'chunk', got 'file'"],
		[{ output: '' }, "output: expected a string that is not empty, got ''"],
		[{ merge: 'yes' }, "merge: expected a boolean or 'customize', got 'yes'"],
		[{ integrity: 1 }, 'integrity: expected a boolean, got 1'],
		[{ integrityHashes: ['sha7'] }, "integrityHashes.0: expected a name such as sha384, got 'sha7'"],
		[{ fileTypes: 'js' }, "fileTypes: expected an array, got 'js'"],
		[{ filter: /js/ }, 'filter: expected a function, got /js/'],
		[{ assets: [] }, 'assets: expected an object, got []'],
		[{ space: -1 }, 'space: expected zero or more, got -1'],
		[{ group: {}, generate: () => ({}) }, 'generate: cannot be combined with `group`'],
		['a.json', "options: expected an object, got 'a.json'"],
	])('in %o is named', (options, message) => {
		expect(() => new ManifestPlugin(options)).toThrow(message);
	});

	test('prints no stack trace on the command line', async () => {
		const project = createSite({
			'webpack.config.js': `const { ManifestPlugin } = require('wp-autopack/manifest');
				module.exports = { plugins: [new ManifestPlugin({ basePath: 'x' })] };`,
		});
		const { status, output } = await run(process.execPath, [load.resolve('webpack-cli/bin/cli.js')], {
			cwd: project.dir,
		});
		expect(status).not.toBe(0);
		expect(output).toContain('basePath: there is no such option');
		expect(output).not.toMatch(/^\s+at /m);
	});

	test.each([
		[{ generate() {} }, '`generate` must return an object or an array, not undefined.'],
		[{ serialize() {} }, '`serialize` must return a string, not undefined.'],
		[{ group: { otherAssets: true } }, 'Rename the entry of that name.'],
	])('that only a build shows fails that build: %o', async (options, message) => {
		const config = configFor(createSite(), {
			entry: { assets: './src/admin.js' },
			plugins: [new ManifestPlugin(options)],
		});
		expect(messagesOf(await tryRun(bundler(config)))).toEqual([expect.stringContaining(message)]);
	});

	test('that gives two files one key is a warning', async () => {
		const entry = { 'a/index': './src/admin.js', 'b/index': './src/soon.js' };
		const stats = await build(
			configFor(createSite(), { entry, plugins: [new ManifestPlugin({ shortKeys: true })] }),
		);
		expect(masked(messagesOf(stats, 'warnings'))).toEqual([
			expect.stringContaining(
				'a/index.#.js is left out, because b/index.#.js has the same key, "index.js".',
			),
		]);
	});
});

test('importing the plugin loads neither wp-scripts nor webpack nor the lock', async () => {
	const project = createSite({
		'check.mjs': `import { createRequire } from 'node:module';
			import { ManifestPlugin } from 'wp-autopack/manifest';
			new ManifestPlugin();
			console.log(Object.keys(createRequire(import.meta.url).cache).join('\\n'));`,
	});
	const { output } = await run(process.execPath, ['check.mjs'], { cwd: project.dir });
	expect(new Set(output.match(/(?<=node_modules[\\/])[^\\/]+/g))).toEqual(new Set(['tapable', 'zod']));
});

test.each([
	['[contenthash].[id].js', 'src_unnamed_js.js'],
	['[contenthash]/[id]-[contenthash].js', 'src_unnamed_js.js'],
	['[id].[fullhash:6].[chunkhash].js', 'src_unnamed_js.js'],
	['[id].js?[contenthash]', 'src_unnamed_js.js'],
	['[contenthash].js', '#.js'],
])('removeKeyHash turns %s into %s', async (chunkFilename, key) => {
	const project = createSite({ 'src/admin.js': 'import("./unnamed.js");' });
	const manifest = await manifestOf(
		project,
		{ removeKeyHash: true },
		{ entry: './src/admin.js', output: { chunkFilename } },
	);
	expect(Object.keys(masked(manifest)).sort()).toEqual(['main.js', key].sort());
});

test('files of equal content that became one asset each keep their key', async () => {
	const project = createSite({
		'src/images/paper.png': 'same',
		'src/copy.png': 'same',
		'src/admin.js': 'console.log(new URL("./copy.png", import.meta.url));',
	});
	const manifest = await manifestOf(project, {}, { output: { assetModuleFilename: '[contenthash][ext]' } });
	expect(masked(manifest['copy.png'])).toBe('#.png');
	expect(manifest['paper.png']).toBe(manifest['copy.png']);
});

test('another plugin can state keys and queries in asset info', async () => {
	const project = createSite();
	const stated = {
		'admin.js': { manifestKey: 'js/panel.js', manifestQuery: 'ver=1' },
		'soon.js': { manifestKey: false },
	};
	const state = (compiler) =>
		compiler.hooks.thisCompilation.tap('test', (compilation) => {
			compilation.hooks.processAssets.tap('test', () => {
				Object.entries(stated).forEach(([file, info]) =>
					compilation.updateAsset(file, (source) => source, info),
				);
			});
		});
	await manifestOf(
		project,
		{ entrypoints: true },
		{
			entry: { admin: './src/admin.js', soon: './src/soon.js' },
			devtool: 'source-map',
			output: { filename: '[name].js' },
			plugins: [state, compress({ test: /js$/ })],
		},
	);
	expect(project.readJson(`dist/${MANIFEST}`)).toEqual({
		entrypoints: { admin: { assets: { js: ['admin.js?ver=1'] } }, soon: { assets: {} } },
		'js/panel.js': 'admin.js?ver=1',
		'js/panel.js.gz': 'admin.js.gz',
		'js/panel.js.map': 'admin.js.map',
	});
});
