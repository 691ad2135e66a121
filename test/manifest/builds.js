import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import { onTestFinished } from 'vitest';
import { createProject, packageRoot } from '../support/project.js';

/** Loads what a user's config would load, outside the test runner's module system. */
export const load = createRequire(path.join(packageRoot, 'package.json'));
export const loadPeer = createRequire(import.meta.url);
export const { ManifestPlugin } = load('wp-autopack/manifest');

export const MANIFEST = 'assets-manifest.json';

/** Two entries, with a stylesheet, images, and chunks that are named, unnamed, preloaded and prefetched. */
export function createSite(files = {}) {
	return createProject({
		'src/main.js': `import './main.css';
			console.log(new URL('./images/logo.svg', import.meta.url));
			import(/* webpackChunkName: "soon", webpackPreload: true */ './soon.js');
			import(/* webpackChunkName: "later", webpackPrefetch: true */ './later.js');
			import('./unnamed.js');`,
		'src/admin.js': 'console.log("admin");',
		'src/soon.js': 'console.log("soon");',
		'src/later.js': 'console.log("later");',
		'src/unnamed.js': 'console.log("unnamed");',
		'src/main.css': 'body { background: url(./images/paper.png); }',
		'src/print.css': 'body { color: black; }',
		'src/images/logo.svg': '<svg id="logo"/>',
		'src/images/paper.png': 'paper',
		'static/robots.txt': 'User-agent: *',
		...files,
	});
}

export function compress(options) {
	return new (loadPeer('compression-webpack-plugin'))({ minRatio: Infinity, ...options });
}

export function messagesOf(stats, kind = 'errors') {
	return stats.toJson({ all: false, [kind]: true })[kind].map(({ message }) => message);
}

/** Runs a compiler once and gives its stats, whatever the outcome. */
export async function tryRun(compiler) {
	try {
		return await promisify(compiler.run.bind(compiler))();
	} finally {
		await promisify(compiler.close.bind(compiler))();
	}
}

/** Replaces each hash with `#`, so that an expectation can spell names out. */
export function masked(value) {
	return JSON.parse(JSON.stringify(value).replace(/\b[0-9a-f]{16,20}\b/g, '#'));
}

/** The helpers that depend on the bundler. */
export function buildsOn(engine) {
	const bundlerPackage = { webpack: 'webpack', rspack: '@rspack/core' }[engine];
	const bundler = load(bundlerPackage);
	const ExtractPlugin = bundler.CssExtractRspackPlugin ?? load('mini-css-extract-plugin');

	function configFor(project, { plugins = [], output, optimization, rules = [], css, ...rest } = {}) {
		return {
			mode: 'production',
			context: project.dir,
			entry: { main: './src/main.js', admin: './src/admin.js' },
			output: {
				path: project.path('dist'),
				filename: '[name].[contenthash].js',
				assetModuleFilename: 'images/[name].[contenthash][ext]',
				...output,
			},
			optimization: { minimize: false, chunkIds: 'named', concatenateModules: false, ...optimization },
			module: {
				rules: [
					{
						test: /\.css$/,
						type: 'javascript/auto',
						use: [ExtractPlugin.loader, load.resolve('css-loader')],
					},
					...rules,
				],
			},
			plugins: [new ExtractPlugin({ filename: css ?? '[name].[contenthash].css' }), ...plugins],
			...rest,
		};
	}

	function copyStatic(pattern = {}) {
		return new (bundler.CopyRspackPlugin ?? load('copy-webpack-plugin'))({
			patterns: [{ from: 'static', ...pattern }],
		});
	}

	async function build(config) {
		const stats = await tryRun(bundler(config));
		if (stats.hasErrors()) {
			throw new Error(messagesOf(stats).join('\n'));
		}
		return stats;
	}

	/** Builds the project with our plugin and gives the manifest. */
	async function manifestOf(project, options = {}, { plugins = [], ...config } = {}) {
		await build(configFor(project, { ...config, plugins: [...plugins, new ManifestPlugin(options)] }));
		return project.readJson(`dist/${options.output ?? MANIFEST}`);
	}

	/** Builds once for each plugin, from an empty output folder, and gives the text that each wrote to `dist/${file}`. */
	async function textsFrom(project, plugins, { file = MANIFEST, config = () => ({}), existing } = {}) {
		const texts = [];
		for (const plugin of plugins) {
			fs.rmSync(project.path('dist'), { recursive: true, force: true });
			project.write(existing ? { [`dist/${file}`]: existing } : {});
			const { plugins: others = [], ...rest } = config();
			await build(configFor(project, { ...rest, plugins: [...others, plugin] }));
			texts.push(project.read(`dist/${file}`));
		}
		return texts;
	}

	async function manifestsFrom(...parameters) {
		return (await textsFrom(...parameters)).map((text) => JSON.parse(text));
	}

	/** Starts a watch and waits for its first build. Gives a function that edits a file and waits for its build. */
	async function watch(project, config) {
		// webpack builds again for files that are about as young as the watch.
		const past = new Date(Date.now() - 60_000);
		for (const file of ['', ...fs.readdirSync(project.path('src'), { recursive: true })]) {
			fs.utimesSync(project.path(`src/${file}`), past, past);
		}
		const compiler = bundler(config);
		let onBuild;
		const buildWhere = (isAwaited) =>
			new Promise((resolve, reject) => {
				onBuild = (error, stats) => (error ? reject(error) : isAwaited(stats) && resolve(stats));
			});
		const first = buildWhere(() => true);
		const watching = compiler.watch({ aggregateTimeout: 10 }, (error, stats) => onBuild(error, stats));
		onTestFinished(() => promisify(watching.close.bind(watching))());
		await first;

		return (file, source) => {
			const isEdited = (module) =>
				module.resource === project.path(file) && module.originalSource()?.source() === source;
			const built = buildWhere((stats) =>
				(stats.stats ?? [stats]).some(({ compilation }) => [...compilation.modules].some(isEdited)),
			);
			project.write({ [file]: source });
			return built;
		};
	}

	return {
		bundler,
		bundlerPackage,
		configFor,
		copyStatic,
		build,
		manifestOf,
		textsFrom,
		manifestsFrom,
		watch,
	};
}

export const engine = process.env.ENGINE ?? 'webpack';
export const {
	bundler,
	bundlerPackage,
	configFor,
	copyStatic,
	build,
	manifestOf,
	textsFrom,
	manifestsFrom,
	watch,
} = buildsOn(engine);
