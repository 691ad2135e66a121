import fs from 'node:fs';
import path from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { buildsOn, compress, createSite, load, ManifestPlugin, masked } from '../../manifest/builds.js';
import { packageRoot, run } from '../../support/project.js';

const engines = ['webpack', 'rspack'];
const describeFile = ({ asset, chunk, ...facts }) => ({
	...facts,
	chunk: chunk?.name ?? undefined,
	source: asset.info.sourceFilename,
});
const optionSets = {
	default: {},
	keys: { removeKeyHash: true, keyPrefix: 'app', publicPath: true, webRoot: '.' },
	contextRelativeKeys: { contextRelativeKeys: true },
	entrypoints: { entrypoints: true },
	'groups by entry': { group: { auxiliary: true, preloaded: true, chunkless: true, otherAssets: true } },
	'groups by chunk': { group: { by: 'chunk', auxiliary: true, preloaded: true } },
	descriptors: {
		removeKeyHash: true,
		generate: (seed, files, entries) => ({ files: files.map(describeFile), entries }),
	},
	'the last stage': { stage: Infinity, fileTypes: ['js', 'css'] },
};

describe('Rspack gives the manifest that webpack gives', () => {
	const manifests = {};

	beforeAll(async () => {
		for (const engine of engines) {
			const { build, configFor, copyStatic } = buildsOn(engine);
			const project = createSite({
				'src/admin.js': `import './admin.css'; import './notes.txt';
					console.log(new URL('./a/icon.svg', import.meta.url), new URL('./b/icon.svg', import.meta.url));
					console.log(new URL('./c/icon.svg', import.meta.url), new URL('./a/font.woff2?v=1', import.meta.url));`,
				'src/admin.css': 'a { background: url(./twin/paper.png) }',
				'src/soon.js':
					'import "./print.css"; import(/* webpackChunkName: "deep", webpackPrefetch: true */ "./deep.js");',
				'src/deep.js': 'console.log("deep");',
				'src/panel.js': '/*! A licence */ console.log("panel");',
				'src/a/icon.svg': '<svg id="a"/>',
				'src/b/icon.svg': '<svg id="b"/>',
				'src/c/icon.svg': '<svg id="a"/>',
				'src/a/font.woff2': 'font',
				'src/twin/paper.png': 'paper',
				'src/notes.txt': 'notes',
				'static/deep/package.json': '{}',
				'static/package.json': '[]',
				'emit.js':
					'module.exports = function (text) { this.emitFile("docs/1.txt", text); return ""; };',
			});
			const plugins = Object.entries(optionSets).map(
				([name, options]) => new ManifestPlugin({ ...options, output: `${name}.json` }),
			);
			await build(
				configFor(project, {
					entry: {
						main: './src/main.js',
						admin: './src/admin.js',
						panel: { import: './src/panel.js', dependOn: 'admin' },
						print: './src/print.css',
					},
					devtool: 'source-map',
					output: { publicPath: '/built/', chunkFilename: '[name].[contenthash].js' },
					rules: [{ test: /\.txt$/, loader: project.path('emit.js') }],
					plugins: [
						copyStatic({ to: 'meta/[path][name].[contenthash][ext]' }),
						compress({ test: /\.(js|txt)$/ }),
						...plugins,
					],
				}),
			);
			for (const name of Object.keys(optionSets)) {
				manifests[`${engine} ${name}`] = masked(project.readJson(`dist/${name}.json`));
			}
		}
	});

	test.each(Object.keys(optionSets))('%s', (name) => {
		expect(manifests[`rspack ${name}`]).toEqual(manifests[`webpack ${name}`]);
		expect(JSON.stringify(manifests[`rspack ${name}`])).toContain('main.#.js');
	});
});

test.each([['kept'], [/\.keep$/], [(file) => file.includes('kept')]])(
	"on Rspack, output.clean goes on keeping the user's files: %s",
	async (keep) => {
		const { build, configFor } = buildsOn('rspack');
		const left = [];
		for (const plugins of [[], [new ManifestPlugin({ merge: true })]]) {
			const project = createSite({
				'dist/kept/a.txt': '',
				'dist/kept-too.txt': '',
				'dist/b.keep': '',
				'dist/c.txt': '',
			});
			await build(configFor(project, { entry: {}, output: { clean: { keep } }, plugins }));
			left.push(project.list().filter((file) => !file.endsWith('.json')));
		}
		expect(left[1]).toEqual(left[0]);
		expect(left[0]).not.toEqual([]);
	},
);

test('the types need no webpack, and fit an Rspack config', async () => {
	const project = createSite({
		'rspack.config.mts': `import type { Configuration } from '@rspack/core';
			import { ManifestPlugin } from 'wp-autopack/manifest';
			// @ts-expect-error: the options are still checked.
			new ManifestPlugin({ merge: 'yes' });
			export default { plugins: [new ManifestPlugin({ filter: (file) => file.isInitial })] } satisfies Configuration;`,
	});
	project.remove('node_modules');
	for (const name of ['@rspack/core', '@types/node', 'tapable', 'zod']) {
		fs.mkdirSync(path.dirname(project.path(`node_modules/${name}`)), { recursive: true });
		fs.symlinkSync(
			path.join(packageRoot, 'node_modules', name),
			project.path(`node_modules/${name}`),
			'junction',
		);
	}
	const tsc = (cwd, options) =>
		run(process.execPath, [load.resolve('typescript/bin/tsc'), ...options.split(' ')], { cwd });
	const common = '--ignoreConfig --strict --module node20 --target es2023 --types node';
	const target = project.path('node_modules/wp-autopack');
	await tsc(
		packageRoot,
		`${common} --noCheck --declaration --emitDeclarationOnly --rootDir src --outDir ${target}/lib src/manifest/public.ts`,
	);
	fs.copyFileSync(path.join(packageRoot, 'package.json'), path.join(target, 'package.json'));

	const { output } = await tsc(project.dir, `${common} --noEmit --listFiles rspack.config.mts`);
	expect(output).toContain('lib/manifest/bundler.d.ts');
	// Rspack's own declarations are not this package's concern.
	expect(
		output.split('\n').filter((line) => /^(rspack\.config|node_modules\/wp-autopack).*error/.test(line)),
	).toEqual([]);
});
