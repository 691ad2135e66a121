import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import {
	compress,
	copyStatic,
	createSite,
	loadPeer,
	MANIFEST,
	ManifestPlugin,
	manifestsFrom,
	masked,
} from './on-webpack.js';
import { describeDifferences, testOptionRows } from './tables.js';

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

const oneScript = { asText: true, config: () => ({ entry: './src/admin.js', output: { publicPath: '/' } }) };

testOptionRows('assets-webpack-plugin', {
	create: (options) => new AssetsPlugin({ useCompilerPath: true, ...options }),
	config,
	rows: {
		removeFullPathAutoPrefix: { config: () => ({}) },
		// With one script outside the entries, as several come in another order.
		'entrypoints: true, includeFilesWithoutChunk': {
			files: { 'src/main.js': 'import "./main.css"; import("./later.js");' },
		},
		prettyPrint: oneScript,
		processOutput: oneScript,
		update: {
			files: {
				'dist/webpack-assets.json': {
					other: { js: '/other.js' },
					admin: { js: '/old.js', css: '/admin.css' },
				},
			},
		},
		'keepInMemory: true': { inMemory: true },
		'keepInMemory: false': { inMemory: true, theirs: { keepInMemory: true } },
		integrity: { config: () => ({ output: { publicPath: '/' }, plugins: [markIntegrity] }) },
	},
});

test('an inlined runtime comes first, as with manifestFirst', async () => {
	const manifests = await manifestsFrom(
		createSite(),
		both({ includeManifest: true }, { group: { by: 'chunk', inline: ['manifest'] } }),
		{ config },
	);
	expect(manifests.map((manifest) => Object.keys(manifest)[0])).toEqual(['manifest', 'manifest']);
});

describeDifferences('assets-webpack-plugin', (rows) => {
	rows(['The automatic public path'], async () => {
		const [ours, theirs] = masked(await manifestsFrom(createSite(), both()));
		expect([ours.admin.js, theirs.admin.js]).toEqual(['admin.#.js', 'auto/admin.#.js']);
	});

	rows(['Integrity of several files of a kind'], async () => {
		const [ours, theirs] = await manifestsFrom(createSite(), withIntegrity(), {
			config: () => ({
				...config(),

				plugins: [markIntegrity],
			}),
		});
		expect(theirs.admin.js).toHaveLength(2);
		expect(ours.admin.jsIntegrity).toEqual([theirs.admin.jsIntegrity, expect.stringMatching(/^sha384-/)]);
	});

	rows(
		['A prefetched stylesheet of an entry that has no other', 'One script and some preloaded ones'],
		async () => {
			const project = createSite({
				'src/admin.js':
					'import(/* webpackChunkName: "print", webpackPrefetch: true */ "./print.css");',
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
		},
	);

	rows(['Auxiliary files of a preloaded chunk'], async () => {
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

	rows(['Compressed files', 'A style-only entry'], async () => {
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

	rows(['An update with a shorter list'], async () => {
		const existing = { admin: { js: ['1.js', '2.js', '3.js'] } };
		const [ours, theirs] = await manifestsFrom(
			createSite(),
			both({ update: true, entrypoints: true }, { merge: true, group: {} }),
			{ config, existing },
		);
		expect(theirs.admin.js).toEqual([...ours.admin.js, '3.js']);
	});
});
