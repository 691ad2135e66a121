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
} from './on-webpack.js';
import { describeDifferences, testOptionRows } from './tables.js';

const { WebpackManifestPlugin, getCompilerHooks } = loadPeer('webpack-manifest-plugin');

const both = (theirs, ours = theirs) => [
	new ManifestPlugin({ publicPath: true, removeKeyHash: true, ...ours }),
	new WebpackManifestPlugin({ fileName: MANIFEST, ...theirs }),
];
const config = () => ({ devtool: 'source-map', output: { publicPath: '/built/' }, plugins: [copyStatic()] });
const emitLate = (compiler) =>
	compiler.hooks.thisCompilation.tap('test', (compilation) => {
		compilation.hooks.processAssets.tap({ name: 'test', stage: 9000 }, () =>
			compilation.emitAsset('late.txt', new compiler.webpack.sources.RawSource('late')),
		);
	});
const byNameDescending = (left, right) => (left.name < right.name ? 1 : -1);
const withoutMaps = ({ name }) => !name.endsWith('.map');

/** Version 1 was written for webpack 3. This hands it a real compilation of webpack 5 in the form of that time. */
function versionOne(options) {
	const Plugin = loadPeer('webpack-manifest-plugin-1');
	return (compiler) => {
		const onEmit = (emit) =>
			compiler.hooks.thisCompilation.tap('test', (compilation) => {
				compilation.hooks.processAssets.tapAsync(
					{ name: 'test', stage: Infinity },
					(assets, done) => {
						const chunks = [...compilation.chunks].map(({ name, files }) => ({
							name,
							files: [...files],
						}));
						emit(
							{
								assets,
								chunks,
								options: compiler.options,
								getStats: () => compilation.getStats(),
							},
							done,
						);
					},
				);
			});
		new Plugin(options).apply({ plugin: (event, listener) => event === 'emit' && onEmit(listener) });
	};
}

const withVersionOne = {
	create: versionOne,
	config: () => ({ entry: { 'src/admin': './src/admin.js', print: ['./src/print.css', './src/soon.js'] } }),
};

async function compareHooks(ourOptions, hook, tap) {
	const [ours, plugin] = both({}, ourOptions);
	const theirs = (compiler) => {
		plugin.apply(compiler);
		getCompilerHooks(compiler)[hook].tap('test', tap);
	};
	return manifestsFrom(createSite(), [ours, theirs]);
}

testOptionRows('webpack-manifest-plugin', {
	create: (options) => new WebpackManifestPlugin(options),
	config,
	rows: {
		removeKeyHash: { config: () => ({}) },
		serialize: { asText: true },
		sort: { asText: true },
		transformExtensions: { config: () => ({ ...config(), css: '[name].[contenthash].css.php' }) },
		useEntryKeys: { theirs: { basePath: 'app/' }, ours: { keyPrefix: 'app/' } },
		useLegacyEmit: { config: () => ({ plugins: [emitLate] }), theirs: { assetHookStage: 5000 } },
		writeToFileEmit: { inMemory: true },
		stripSrc: withVersionOne,
		reduce: withVersionOne,
		async beforeEmit() {
			const wrap = (files) => ({ files });
			const [ours, theirs] = await compareHooks({ transform: wrap }, 'beforeEmit', wrap);
			expect(ours).toEqual(theirs);
			expect(Object.keys(ours)).toEqual(['files']);
		},
		async afterEmit() {
			const seen = [];
			const done = (manifest) => seen.push(manifest.toJSON());
			const [written] = await compareHooks({ done }, 'afterEmit', (data) => void seen.push(data));
			expect(seen).toEqual([written, written]);
		},
	},
});

describe('gives the same manifest', () => {
	test.each([
		['with an empty publicPath', { publicPath: '' }],
		['with a filter by chunk', { filter: (file) => file.chunk?.name === 'soon' }],
		['with a pattern for removeKeyHash', { removeKeyHash: /(?<=\.)[0-9a-f]{10}/, filter: withoutMaps }],
		[
			'with a seed for generate',
			{ seed: { v: 1 }, generate: withEntries },
			{ assets: { v: 1 }, generate: withEntries },
		],
	])('%s', async (name, theirOptions, ourOptions) => {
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
});

describeDifferences('webpack-manifest-plugin', (rows) => {
	const compare = async (project, config) => masked(await manifestsFrom(project, both({}), { config }));

	rows(['Compressed files'], async () => {
		const [ours, theirs] = await compare(createSite(), () => ({ plugins: [compress()] }));
		expect([ours['main.js.gz'], theirs['main.js.gz']]).toEqual(['main.#.js.gz', undefined]);
	});

	rows(['A file with `hot-update` in its name'], async () => {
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

	rows(['Hashes in keys'], async () => {
		const manifests = await compare(createSite(), () => ({
			output: { chunkFilename: '[id]-[contenthash:8].js' },
		}));
		const [ours, theirs] = manifests.map((manifest) =>
			Object.keys(manifest).find((key) => key.includes('unnamed')),
		);
		expect(ours).toBe('src_unnamed_js.js');
		expect(theirs).toMatch(/-\w{8}\.js$/);
	});

	rows(['A file name that starts with a slash'], async () => {
		const [ours, theirs] = await compare(createSite(), () => ({
			output: { publicPath: '/built/' },
			css: () => '/[name].css',
		}));
		expect([ours['main.css'], theirs['main.css']]).toEqual(['/built/main.css', '/built//main.css']);
	});

	rows(['A source map'], async () => {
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
