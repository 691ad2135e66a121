import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import {
	compress,
	copyStatic,
	createSite,
	loadPeer,
	MANIFEST,
	ManifestPlugin,
	manifestsFrom,
	masked,
	textsFrom,
} from './builds.js';

const AssetsPlugin = loadPeer('assets-webpack-plugin');

/** assets-webpack-plugin computes no hashes: it reads a property that another plugin has to put on each source. */
function markIntegrity(compiler) {
	compiler.hooks.emit.tap('test', ({ assets }) => {
		for (const source of Object.values(assets)) {
			source.integrity = `sha384-${createHash('sha384').update(source.buffer()).digest('base64')}`;
		}
	});
}

const byChunk = { by: 'chunk', auxiliary: true, chunkless: true };
const both = (theirs, ours) => [
	new ManifestPlugin({ publicPath: true, group: byChunk, ...ours }),
	new AssetsPlugin({ filename: MANIFEST, useCompilerPath: true, ...theirs }),
];
const withIntegrity = () =>
	both({ integrity: true, entrypoints: true }, { integrity: true, integrityHashes: ['sha384'], group: {} });
const config = () => ({
	devtool: 'source-map',
	output: { publicPath: '/built/' },
	optimization: { runtimeChunk: { name: 'manifest' } },
	plugins: [copyStatic()],
});

describe('gives the same manifest', () => {
	test.each([
		['by default', {}, {}],
		['fullPath: false', { fullPath: false }, { publicPath: false }],
		[
			'fileTypes',
			{ includeAllFileTypes: false, fileTypes: ['css', 'png'] },
			{ fileTypes: ['css', 'png'] },
		],
		['metadata', { metadata: { version: 3 } }, { assets: { metadata: { version: 3 } } }],
		['includeManifest', { includeManifest: true }, { group: { ...byChunk, inline: ['manifest'] } }],
		[
			'includeManifest with names',
			{ includeManifest: ['admin', 'soon'] },
			{ group: { ...byChunk, inline: ['admin', 'soon'] } },
		],
		['entrypoints', { entrypoints: true }, { group: {} }],
		[
			'includeFilesWithoutChunk',
			{
				entrypoints: true,
				includeFilesWithoutChunk: true,
				includeAllFileTypes: false,
				fileTypes: ['txt', 'css'],
			},
			{ group: { chunkless: true }, fileTypes: ['txt', 'css'] },
		],
		[
			'includeAuxiliaryAssets',
			{ entrypoints: true, includeAuxiliaryAssets: true },
			{ group: { auxiliary: true } },
		],
		[
			'includeDynamicImportedAssets',
			{ entrypoints: true, includeDynamicImportedAssets: true },
			{ group: { preloaded: true } },
		],
	])('%s', async (name, theirOptions, ourOptions) => {
		const [ours, theirs] = await manifestsFrom(createSite(), both(theirOptions, ourOptions), { config });
		expect(ours).toEqual(theirs);
		expect(ours).toHaveProperty('main.css');
	});

	test('manifestFirst', async () => {
		const manifests = await manifestsFrom(
			createSite(),
			both({ includeManifest: true }, { group: { by: 'chunk', inline: ['manifest'] } }),
			{ config },
		);
		expect(manifests.map((manifest) => Object.keys(manifest)[0])).toEqual(['manifest', 'manifest']);
	});

	test('update', async () => {
		const existing = { other: { js: '/other.js' }, admin: { js: '/old.js', css: '/admin.css' } };
		const [ours, theirs] = await manifestsFrom(createSite(), both({ update: true }, { merge: true }), {
			config,
			existing,
		});
		expect(ours).toEqual(theirs);
		expect(ours.other).toEqual(existing.other);
	});

	const processOutput = (assets) => `window.assets = ${JSON.stringify(assets)};`;
	test.each([
		['prettyPrint', { prettyPrint: true }, {}],
		['no prettyPrint', {}, { space: 0 }],
		['processOutput', { processOutput }, { serialize: processOutput }],
	])('%s, to the byte', async (name, theirOptions, ourOptions) => {
		const [ours, theirs] = await textsFrom(createSite(), both(theirOptions, ourOptions), {
			config: () => ({ entry: './src/admin.js', output: { publicPath: '/' } }),
		});
		expect(ours).toBe(theirs);
	});

	test('integrity', async () => {
		const [ours, theirs] = await manifestsFrom(createSite(), withIntegrity(), {
			config: () => ({
				output: { publicPath: '/' },
				plugins: [markIntegrity],
			}),
		});
		expect(ours).toEqual(theirs);
		expect(ours.main.cssIntegrity).toMatch(/^sha384-/);
	});
});

describe('differs on purpose', () => {
	test('the automatic public path is no prefix', async () => {
		const [ours, theirs] = masked(await manifestsFrom(createSite(), both()));
		expect([ours.admin.js, theirs.admin.js]).toEqual(['admin.#.js', 'auto/admin.#.js']);
	});

	test('every file of a kind has its integrity', async () => {
		const [ours, theirs] = await manifestsFrom(createSite(), withIntegrity(), {
			config: () => ({
				...config(),

				plugins: [markIntegrity],
			}),
		});
		expect(theirs.admin.js).toHaveLength(2);
		expect(ours.admin.jsIntegrity).toEqual([theirs.admin.jsIntegrity, expect.stringMatching(/^sha384-/)]);
	});

	test('preloaded files leave the kinds that load at once as they are', async () => {
		const project = createSite({
			'src/admin.js': 'import(/* webpackChunkName: "print", webpackPrefetch: true */ "./print.css");',
		});
		const [ours, theirs] = masked(
			await manifestsFrom(
				project,
				both(
					{ entrypoints: true, includeDynamicImportedAssets: true },
					{ group: { preloaded: true } },
				),
				{ config: () => ({ output: { publicPath: '' } }) },
			),
		);
		expect([ours.admin['css:prefetch'], ours.admin.css]).toEqual([['print.#.css'], undefined]);
		expect(theirs.admin.css).toBe('print.#.css');
		expect([ours.main.js, theirs.main.js]).toEqual(['main.#.js', ['main.#.js']]);
	});

	test('auxiliary files of a preloaded chunk are listed', async () => {
		const project = createSite({
			'src/soon.js': 'console.log(new URL("./soon.svg", import.meta.url));',
			'src/soon.svg': '<svg/>',
		});
		const plugins = both(
			{ entrypoints: true, includeDynamicImportedAssets: true, includeAuxiliaryAssets: true },
			{ group: { preloaded: true, auxiliary: true } },
		);
		const [ours, theirs] = await manifestsFrom(project, plugins, { config });
		expect(masked(ours.main)).toEqual({
			...masked(theirs.main),
			'svg:preload': ['/built/images/soon.#.svg'],
		});
		expect(theirs.main).not.toHaveProperty(['svg:preload']);
	});

	test('compressed files are listed, and a style-only entry has no script', async () => {
		const [ours, theirs] = masked(
			await manifestsFrom(createSite(), both(), {
				config: () => ({
					entry: { print: './src/print.css' },
					output: { publicPath: '' },
					plugins: [compress()],
				}),
			}),
		);
		expect(ours).toEqual({ print: { css: 'print.#.css' }, '': { 'css.gz': 'print.#.css.gz' } });
		expect(theirs).toEqual({ print: { css: 'print.#.css', js: 'print.#.js' } });
	});

	test('an update replaces a list, and keeps none of its old files', async () => {
		const existing = { admin: { js: ['1.js', '2.js', '3.js'] } };
		const [ours, theirs] = await manifestsFrom(
			createSite(),
			both({ update: true, entrypoints: true }, { merge: true, group: {} }),
			{ config, existing },
		);
		expect(theirs.admin.js).toEqual([...ours.admin.js, '3.js']);
	});
});
