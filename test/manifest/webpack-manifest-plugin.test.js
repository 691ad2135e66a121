import { describe, expect, test } from 'vitest';
import {
	compress,
	copyStatic,
	createSite,
	load,
	loadPeer,
	MANIFEST,
	ManifestPlugin,
	manifestsFrom,
	masked,
	textsFrom,
} from './builds.js';

const { WebpackManifestPlugin, getCompilerHooks } = loadPeer('webpack-manifest-plugin');

const both = (theirs, ours = theirs) => [
	new ManifestPlugin({ publicPath: true, removeKeyHash: true, ...ours }),
	new WebpackManifestPlugin({ fileName: MANIFEST, ...theirs }),
];
const config = () => ({ devtool: 'source-map', output: { publicPath: '/built/' }, plugins: [copyStatic()] });
const byNameDescending = (left, right) => (left.name < right.name ? 1 : -1);
const withoutMaps = ({ name }) => !name.endsWith('.map');

describe('gives the same manifest', () => {
	test.each(
		[
			['by default', {}],
			['basePath', { basePath: 'app' }, { keyPrefix: 'app' }],
			['publicPath', { publicPath: 'https://cdn.example/x' }],
			['an empty publicPath', { publicPath: '' }],
			['seed', { seed: { name: 'Acme' } }, { assets: { name: 'Acme' } }],
			['filter by isInitial', { filter: (file) => file.isInitial }],
			['filter by chunk', { filter: (file) => file.chunk?.name === 'soon' }],
			['map', { map: (file) => ({ ...file, name: `x/${file.name}`, path: `${file.path}?x` }) }],
			['removeKeyHash', { removeKeyHash: /(?<=\.)[0-9a-f]{10}/ }, undefined, withoutMaps],
			['removeKeyHash: false', { removeKeyHash: false }, undefined, withoutMaps],
			[
				'useEntryKeys',
				{ useEntryKeys: true, filter: ({ path }) => path.endsWith('.js') },
				{ fileTypes: ['js'], map: (file) => ({ name: file.chunk?.name ?? file.name }) },
			],
			['writeToFileEmit', { writeToFileEmit: true }, { writeToDisk: true }],
			['useLegacyEmit', { useLegacyEmit: true }, { stage: Infinity }],
			[
				'generate',
				{ seed: { v: 1 }, generate: withEntries },
				{ assets: { v: 1 }, generate: withEntries },
			],
		].map(([name, theirs, ours = theirs, filter]) => [name, { filter, ...theirs }, { filter, ...ours }]),
	)('%s', async (name, theirOptions, ourOptions) => {
		const [ours, theirs] = await manifestsFrom(createSite(), both(theirOptions, ourOptions), { config });
		expect(ours).toEqual(theirs);
		expect(ours).not.toEqual({});
	});

	function withEntries(seed, files, entrypoints) {
		return {
			...seed,
			files: Object.fromEntries(files.map(({ name, path }) => [name, path])),
			entrypoints,
		};
	}

	test('sort and serialize, to the byte', async () => {
		const options = { sort: byNameDescending, serialize: load('js-yaml').dump };
		const [ours, theirs] = await textsFrom(createSite(), both(options), { config });
		expect(ours).toBe(theirs);
	});

	test('the file descriptors, as a generated list', async () => {
		const generate = (seed, files) =>
			files.map(({ name, path, chunk, isChunk, isInitial, isAsset, isModuleAsset }) => [
				name,
				path,
				chunk?.name,
				isChunk,
				isInitial,
				isAsset,
				isModuleAsset,
			]);
		const options = { filter: withoutMaps, sort: byNameDescending, generate };
		const [ours, theirs] = await textsFrom(createSite(), both(options), { config });
		expect(ours).toBe(theirs);
	});

	test('assetHookStage', async () => {
		const [ours, theirs] = await manifestsFrom(
			createSite(),
			both({ assetHookStage: -2001 }, { stage: -2001 }),
			{ config },
		);
		expect(ours).toEqual(theirs);
		expect(ours).not.toHaveProperty(['robots.txt']);
	});

	test('transformExtensions', async () => {
		const [ours, theirs] = await manifestsFrom(
			createSite(),
			both({ transformExtensions: /^php$/ }, { fileExtRegex: /(\.\w+\.php|\.\w+)$/ }),
			{ config: () => ({ css: '[name].[contenthash].css.php' }) },
		);
		expect(ours).toEqual(theirs);
		expect(ours).toHaveProperty(['main.css.php']);
	});

	test('the beforeEmit hook', async () => {
		const wrap = (files) => ({ files });
		const [ours, plugin] = both({}, { transform: wrap });
		const theirs = (compiler) => {
			plugin.apply(compiler);
			getCompilerHooks(compiler).beforeEmit.tap('test', wrap);
		};
		const manifests = await manifestsFrom(createSite(), [ours, theirs]);
		expect(manifests[0]).toEqual(manifests[1]);
	});
});

describe('differs on purpose', () => {
	const compare = async (project, config) => masked(await manifestsFrom(project, both({}), { config }));

	test('compressed files are listed', async () => {
		const [ours, theirs] = await compare(createSite(), () => ({ plugins: [compress()] }));
		expect([ours['main.js.gz'], theirs['main.js.gz']]).toEqual(['main.#.js.gz', undefined]);
	});

	test('a name that only looks like a hash or a hot update is left alone', async () => {
		const project = createSite({
			'static/0123456789abcdef01234567.txt': '',
			'static/hot-update-guide.txt': '',
		});
		const manifests = await compare(project, () => ({ plugins: [copyStatic()] }));
		expect(
			manifests.map((manifest) =>
				Object.keys(manifest)
					.filter((key) => key.endsWith('txt'))
					.sort(),
			),
		).toEqual([
			['0123456789abcdef01234567.txt', 'hot-update-guide.txt', 'robots.txt'],
			['robots.txt', 'txt'],
		]);
	});

	test('a short hash is removed from a key too', async () => {
		const manifests = await compare(createSite(), () => ({
			output: { chunkFilename: '[id]-[contenthash:8].js' },
		}));
		const [ours, theirs] = manifests.map((manifest) =>
			Object.keys(manifest).find((key) => key.includes('unnamed')),
		);
		expect(ours).toBe('src_unnamed_js.js');
		expect(theirs).toMatch(/-\w{8}\.js$/);
	});

	test('a slash is not doubled', async () => {
		const [ours, theirs] = await compare(createSite(), () => ({
			output: { publicPath: '/built/' },
			css: () => '/[name].css',
		}));
		expect([ours['main.css'], theirs['main.css']]).toEqual(['/built/main.css', '/built//main.css']);
	});

	test('a source map keeps its folder in its key and is no module asset', async () => {
		const generate = (seed, files) =>
			files
				.filter(({ path }) => /admin.*map/.test(path))
				.map(({ name, isModuleAsset }) => [name, isModuleAsset]);
		const manifests = await manifestsFrom(createSite(), both({ generate }), {
			config: () => ({ devtool: 'source-map', entry: { 'js/admin': './src/admin.js' } }),
		});
		expect(manifests).toEqual([[['js/admin.js.map', false]], [['admin.js.map', true]]]);
	});
});
