// webpack's defaults, where Rspack has others. test/fixtures/engine-differences.txt lists those that are left to differ.
import type { Compiler, Configuration } from 'webpack';

/** `...` stands for what Rspack has by itself. */
function resolvingByDependency() {
	const required = { conditionNames: ['module-sync', '...'] };
	const imported = { ...required, extensions: ['...', '.html'] };
	return {
		...Object.fromEntries(['commonjs', 'amd', 'loader', 'unknown'].map((type) => [type, required])),
		...Object.fromEntries(['esm', 'loaderImport', 'wasm'].map((type) => [type, imported])),
		worker: { ...imported, conditionNames: ['worker', 'module-sync', '...'] },
	};
}

/** webpack defines these along with `process.env.NODE_ENV`. */
function defineImportMetaEnv(compiler: Compiler): void {
	const { mode, optimization, output } = compiler.options;
	const { publicPath } = output;
	const env = {
		NODE_ENV: optimization.nodeEnv,
		MODE: optimization.nodeEnv,
		DEV: mode === 'development',
		PROD: mode !== 'development',
		SSR: false,
		BASE_URL: typeof publicPath === 'string' && publicPath && publicPath !== 'auto' ? publicPath : '/',
	};
	const code = Object.entries(env).map(([name, value]) => [name, JSON.stringify(value)] as const);
	if (optimization.nodeEnv) {
		new compiler.webpack.DefinePlugin({ 'import.meta.env': Object.fromEntries(code) }).apply(compiler);
	}
}

/** Rspack leaves `global` undefined in `.mjs` files and in packages of the type "module". */
function provideGlobal(compiler: Compiler): void {
	const { node } = compiler.options;
	const global = 'data:text/javascript,export default typeof globalThis == "object" && globalThis || self';
	if (node && node.global === true) {
		new compiler.webpack.ProvidePlugin({ global: [global, 'default'] }).apply(compiler);
	}
}

/** By then the options are settled, and what the config's own plugins define has come first, and so holds. */
function addBuiltInNames(compiler: Compiler): void {
	compiler.hooks.afterEnvironment.tap('wp-autopack', () => {
		defineImportMetaEnv(compiler);
		provideGlobal(compiler);
	});
}

export function webpacksDefaults(projectDir: string): Configuration {
	const javascript = { exportsPresence: 'auto', requireAlias: true } as const;
	return {
		// Without it a UMD wrapper takes its CommonJS branch, in which many jQuery plugins do not install themselves.
		amd: {},
		output: {
			// The names of images and of CSS module classes, which saved posts hold, are made from these.
			hashFunction: 'md4',
			hashDigestLength: 20,
			assetModuleFilename: '[hash][ext][query][fragment]',
		},
		module: {
			parser: { javascript },
			rules: [
				{ test: /\.(?!json$)[jJ][sS][oO][nN]$/, dependency: { not: ['url'] }, type: 'json' },
				{ test: /\.html$/i, enforce: 'post', use: [require.resolve('./rspack-html-loader.js')] },
				{
					test: /\.[cm]?[jt]sx?$/,
					dependency: { not: ['url'] },
					enforce: 'post',
					use: [require.resolve('./rspack-reword-loader.js')],
				},
			],
		},
		node: { global: true, __dirname: 'mock', __filename: 'mock' },
		resolve: { roots: [projectDir], extensions: ['.wasm'], byDependency: resolvingByDependency() },
		plugins: [{ apply: addBuiltInNames }],
	};
}
