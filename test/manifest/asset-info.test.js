import { expect, test } from 'vitest';
import { build, bundler, configFor, createSite, MANIFEST, manifestOf, ManifestPlugin } from './builds.js';

const whileProcessing = (change) => (compiler) =>
	compiler.hooks.thisCompilation.tap('test', (compilation) => {
		compilation.hooks.processAssets.tap('test', () => change(compilation));
	});

test('an asset counts as a file of the chunk that it names, and a deleted script is gone', async () => {
	const emit = (compilation, name, info) =>
		compilation.emitAsset(name, new bundler.sources.RawSource('a{}'), info);
	const reshape = whileProcessing((compilation) => {
		emit(compilation, 'style-main.css', { manifestChunk: 'main', manifestKey: 'style-main.css' });
		emit(compilation, 'empty.1.css', { manifestChunk: 'admin', manifestQuery: 'ver=1' });
		compilation.deleteAsset('admin.js');
	});
	const project = createSite({ 'src/main.js': 'import "./print.css"; console.log(1);' });
	const config = { output: { filename: '[name].js' }, css: '[name].css', plugins: [reshape] };
	expect(
		await manifestOf(project, { entrypoints: true, filter: (file) => file.isInitial }, config),
	).toEqual({
		'admin.css': 'empty.1.css?ver=1',
		'main.css': 'main.css',
		'main.js': 'main.js',
		'style-main.css': 'style-main.css',
		entrypoints: {
			admin: { assets: { css: ['empty.1.css?ver=1'] } },
			main: { assets: { css: ['main.css', 'style-main.css'], js: ['main.js'] } },
		},
	});
	expect(await manifestOf(project, { group: { by: 'chunk', chunkless: true } }, config)).toEqual({
		admin: { css: 'empty.1.css?ver=1' },
		main: { css: ['main.css', 'style-main.css'], js: 'main.js' },
	});
});

test("integrity leaves the rest of an asset's info as it was", async () => {
	const project = createSite();
	const plugins = [new ManifestPlugin({ integrity: true })];
	await build(configFor(project, { devtool: 'source-map', plugins }));
	expect(project.readJson(`dist/${MANIFEST}`)['main.js.map'].integrity).toMatch(/^sha256-/);
});
