import { describe, expect, test } from 'vitest';
import {
	build,
	bundler,
	configFor,
	createSite,
	MANIFEST,
	manifestOf,
	ManifestPlugin,
	masked,
	tryRun,
	watch,
} from './builds.js';

const pairs = {
	'one plugin': (options) => Array(2).fill(new ManifestPlugin(options)),
	'one assets object': (options, assets = {}) =>
		[1, 2].map(() => new ManifestPlugin({ ...options, assets })),
	merge: (options) => [1, 2].map(() => new ManifestPlugin({ ...options, merge: true })),
};

/** `waits` names the config that starts only when the other has finished. */
function twoConfigs(project, plugins, waits) {
	return ['soon', 'admin'].map((name, index, names) =>
		configFor(project, {
			name,
			dependencies: name === waits ? [names[1 - index]] : [],
			entry: { [name]: `./src/${name}.js` },
			output: { publicPath: `/${name}/` },
			plugins: [plugins[index]],
		}),
	);
}

describe.each(Object.entries(pairs))('two configs with %s', (name, createPair) => {
	const options = { entrypoints: true, publicPath: true };

	test('give every share and the same bytes, whichever finishes first', async () => {
		const project = createSite();
		const texts = new Set();
		for (const waits of [undefined, 'soon', 'admin']) {
			await build(twoConfigs(project, createPair(options), waits));
			texts.add(project.read(`dist/${MANIFEST}`));
			project.remove('dist');
		}
		expect(masked([...texts].map((text) => JSON.parse(text)))).toEqual([
			{
				'admin.js': '/admin/admin.#.js',
				'soon.js': '/soon/soon.#.js',
				entrypoints: {
					admin: { assets: { js: ['/admin/admin.#.js'] } },
					soon: { assets: { js: ['/soon/soon.#.js'] } },
				},
			},
		]);
	});

	test("keep the other's share when one rebuilds", async () => {
		const project = createSite();
		const edit = await watch(project, twoConfigs(project, createPair(options)));
		const before = project.readJson(`dist/${MANIFEST}`);
		await edit('src/admin.js', 'console.log("edited");');
		const after = project.readJson(`dist/${MANIFEST}`);
		expect(after['admin.js']).not.toBe(before['admin.js']);
		expect(after['soon.js']).toBe(before['soon.js']);
		expect(after.entrypoints).toEqual({
			admin: { assets: { js: [after['admin.js']] } },
			soon: before.entrypoints.soon,
		});
	});
});

test('a shared manifest is not written while a share is missing', async () => {
	const project = createSite({
		'src/admin.js': 'import "./missing.js";',
		[`dist/${MANIFEST}`]: 'last good',
	});
	const stats = await tryRun(bundler(twoConfigs(project, pairs['one plugin']({}), 'admin')));
	expect(stats.hasErrors()).toBe(true);
	expect(project.read(`dist/${MANIFEST}`)).toBe('last good');
});

test('an entry of one name in two configs lists the files of both', async () => {
	const project = createSite();
	const plugin = new ManifestPlugin({ group: {} });
	await build(
		['js', 'mjs'].map((kind) =>
			configFor(project, {
				entry: './src/admin.js',
				output: { filename: `[name].${kind}` },
				plugins: [plugin],
			}),
		),
	);
	expect(project.readJson(`dist/${MANIFEST}`)).toEqual({ main: { js: 'main.js', mjs: 'main.mjs' } });
});

test('a config that is built again replaces its share', async () => {
	const project = createSite();
	const config = configFor(project, { plugins: [new ManifestPlugin({ entrypoints: true })] });
	await build(config);
	project.write({ 'src/admin.js': 'console.log("edited");' });
	await build(config);
	const manifest = project.readJson(`dist/${MANIFEST}`);
	expect(manifest.entrypoints.admin.assets.js).toEqual([manifest['admin.js']]);
});

test('include describes a compilation whose assets another emits', async () => {
	const project = createSite({
		'src/images/twin.svg': '<svg id="logo"/>',
		'src/soon.js': 'console.log(new URL("./images/twin.svg", import.meta.url));',
	});
	const output = { assetModuleFilename: '[contenthash][ext]' };
	const { compilation: guest } = await build(
		configFor(project, { entry: { view: './src/main.js' }, output }),
	);
	const plugin = new ManifestPlugin({ entrypoints: true });
	const adopt = (compiler) =>
		compiler.hooks.thisCompilation.tap('test', (host) => {
			host.hooks.processAssets.tap('test', () => {
				for (const { name, info } of guest.getAssets()) {
					host.emitAsset(name, new bundler.sources.RawSource(project.read(`dist/${name}`)), info);
				}
				plugin.include(host, guest);
			});
		});
	await build(configFor(project, { entry: { admin: './src/admin.js' }, plugins: [adopt, plugin] }));
	const together = await manifestOf(
		project,
		{ output: 'together.json', entrypoints: true },
		{ entry: { view: './src/main.js', admin: './src/admin.js' }, output },
	);
	expect(masked(project.readJson(`dist/${MANIFEST}`))).toEqual(masked(together));
});
