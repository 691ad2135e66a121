// The one file that knows the shape of wp-scripts' webpack config.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import type { Compiler, Configuration, RuleSetRule, WebpackPluginInstance } from 'webpack';
import { messageOf, type Problem } from '../input/problem.js';
import { findWpScripts } from './wp-scripts-release.js';

export type CompilerKind = 'script' | 'module';

export interface Loader {
	loader: string;
	options?: Record<string, unknown>;
}

/** wp-scripts' config for one compiler, taken apart. */
export interface BaseParts {
	/** Without the rules, the plugins and the minimizer that the package replaces. */
	config: Configuration;
	babel: Loader;
	css: Loader;
	svgComponent: string;
	resourceRules: RuleSetRule[];
}

export interface BaseConfig {
	mode: 'production' | 'development';
	hot: boolean;
	parts: Record<CompilerKind, BaseParts>;
	/** Loads what wp-scripts depends on, also where the project itself cannot see it. */
	require: NodeJS.Require;
	/** For the first build to report. */
	warnings: Problem[];
}

/** Stands in for a plugin that the package replaces, which saves loading it. */
class Replaced {
	apply(): void {}
}

/** Runs on either engine. Configs find wp-scripts' own by this name, and add to its `definitions`. */
class DefinePlugin {
	constructor(readonly definitions: Record<string, string>) {}

	apply(compiler: Compiler): void {
		new compiler.webpack.DefinePlugin(this.definitions).apply(compiler);
	}
}

const replacedLoader = 'mini-css-extract-plugin';

const replacedPlugins = [
	'copy-webpack-plugin',
	'terser-webpack-plugin',
	'@pmmmwh/react-refresh-webpack-plugin',
	'@wordpress/dependency-extraction-webpack-plugin',
	'../plugins/php-file-paths-plugin',
	'../plugins/rtlcss-webpack-plugin',
	'rtlcss-webpack-plugin',
];

/** What a build takes from wp-scripts once it is under way, when a missing package would be an obscure error. */
const loadedLater = ['@wordpress/dependency-extraction-webpack-plugin/lib/util'];

/** After `--`, as pnpm passes it on, wp-scripts drops `--hot` and still starts the dev server. */
const hasFlag = (name: string) =>
	process.argv.includes(name) || (name === '--hot' && Boolean(process.env.WEBPACK_SERVE));

/** The answers that make the config give both compilers and leave `src` alone. Other utilities are the real ones. */
function utilities(file: string, load: NodeJS.Require): object {
	const answers: Record<string | symbol, (argument: string) => unknown> = {
		fromConfigRoot: (name) => path.join(path.dirname(file), name),
		fromProjectRoot: (name) => name,
		getAsBooleanFromENV: (name) => name === 'WP_EXPERIMENTAL_MODULES',
		getProjectSourcePath: () => '.',
		getWebpackEntryPoints: () => ({}),
		getWordPressSrcDirectory: () => '.',
		PhpFilePathsPlugin: Replaced as never,
		hasArgInCLI: hasFlag,
		hasBabelConfig: () => true,
		hasPostCSSConfig: () => true,
	};
	const real = (name: string | symbol) => (argument: string) =>
		(load('../utils') as typeof answers)[name]?.(argument);
	return new Proxy(answers, { get: (_, name) => answers[name] ?? real(name) });
}

/** Runs the file afresh, since it reads the environment as it loads and shares its objects with every caller. */
function evaluate(file: string, load: NodeJS.Require): unknown {
	const standIns: Record<string, unknown> = {
		...Object.fromEntries(replacedPlugins.map((name) => [name, Replaced])),
		...(process.env.WP_BUNDLE_ANALYZER ? {} : { 'webpack-bundle-analyzer': {} }),
		'mini-css-extract-plugin': class extends Replaced {
			static loader = replacedLoader;
		},
		'@wordpress/postcss-plugins-preset': [],
		'clean-webpack-plugin': { CleanWebpackPlugin: Replaced },
		browserslist: { findConfig: () => ({}) },
		'fast-glob': { sync: () => [] },
		webpack: { DefinePlugin },
		'../utils': utilities(file, load),
	};
	const module = { exports: [] };
	const parameters = ['module', 'require', '__dirname'];
	const run = vm.compileFunction(fs.readFileSync(file, 'utf8'), parameters, { filename: file }) as (
		...values: unknown[]
	) => void;
	run(
		module,
		Object.assign((name: string): unknown => standIns[name] ?? load(name), load),
		path.dirname(file),
	);
	return module.exports;
}

function loadersOf(rule: RuleSetRule): Loader[] {
	const uses = [rule.use ?? []].flat() as (string | Loader)[];
	return uses.map((use) => (typeof use === 'string' ? { loader: use } : use));
}

/** Older releases name some loaders without a path, which pnpm's layout does not let a project find. */
function withLoaderPaths(rule: RuleSetRule, load: NodeJS.Require): RuleSetRule {
	const withPath = (use: Loader) =>
		use.loader === replacedLoader ? use : { ...use, loader: load.resolve(use.loader) };
	return rule.use ? { ...rule, use: loadersOf(rule).map(withPath) } : rule;
}

function takeApart(whole: Configuration | undefined, load: NodeJS.Require): BaseParts {
	if (!whole?.module?.rules) {
		throw new Error('it lacks the config for scripts or for modules');
	}
	const rules = (whole.module.rules as RuleSetRule[]).map((rule) => withLoaderPaths(rule, load));
	const uses = (name: string) => (each: Loader) =>
		`/${each.loader.replaceAll('\\', '/')}/`.includes(`/${name}/`);
	const loader = (name: string): Loader => {
		const found = rules.flatMap(loadersOf).find(uses(name));
		if (!found) {
			throw new Error(`no rule uses ${name}`);
		}
		return found;
	};
	const isReplaced = (rule: RuleSetRule) =>
		['babel-loader', 'css-loader'].some((name) => loadersOf(rule).some(uses(name)));
	const isResource = (rule: RuleSetRule) => rule.type !== undefined;
	const isKept = (plugin: WebpackPluginInstance) =>
		!(plugin instanceof Replaced) && plugin.constructor.name !== 'BlockJsonDependenciesPlugin';
	const { splitChunks, ...optimization } = whole.optimization ?? {};
	const cacheGroups = { ...(splitChunks && splitChunks.cacheGroups) };
	// The package splits `style.*` off only where an entry asks for it.
	delete cacheGroups.style;
	return {
		config: {
			...whole,
			module: {
				...whole.module,
				rules: rules.filter((rule) => !isReplaced(rule) && !isResource(rule)),
			},
			optimization: {
				...optimization,
				splitChunks: { ...splitChunks, cacheGroups },
				minimizer: [],
				runtimeChunk: false,
			},
			plugins: (whole.plugins as WebpackPluginInstance[]).filter(isKept),
			entry: undefined,
			devServer: undefined,
		} as Configuration,
		babel: loader('babel-loader'),
		css: loader('css-loader'),
		svgComponent: loader('@svgr/webpack').loader,
		resourceRules: rules.filter(isResource),
	};
}

export function loadBaseConfig(projectDir: string): BaseConfig {
	const { folder, warnings, unknownShape } = findWpScripts(projectDir);
	const file = path.join(folder, 'config/webpack.config.js');
	const load = createRequire(file);
	try {
		const configs = evaluate(file, load);
		const [script, module] = Array.isArray(configs) ? (configs as Configuration[]) : [];
		const mode = script?.mode === 'production' ? 'production' : 'development';
		const parts = { script: takeApart(script, load), module: takeApart(module, load) };
		loadedLater.forEach((name) => load.resolve(name));
		return { mode, hot: mode === 'development' && hasFlag('--hot'), parts, require: load, warnings };
	} catch (error) {
		throw unknownShape(messageOf(error).replace(/\nRequire stack:.*/s, ''));
	}
}
