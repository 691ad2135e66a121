// What a project's own webpack config changes in that of wp-scripts, apart from what every build here does anyway.
import type { Configuration, RuleSetRule, WebpackPluginInstance } from 'webpack';
import { asObject, isJsonObject } from '../../input/json.js';
import { isPlain, libraryOf } from './library.js';
import { isUsualStyleRule } from './style-rules.js';

export type CopyPattern = string | { from: string; context?: string; [option: string]: unknown };

export interface Defaults {
	has(value: unknown): boolean;
	/** Each rule's fingerprint, with what it applies to. */
	rules: Map<string, string>;
}

export interface OwnChanges {
	/** Each by its path in the config, such as `['resolve', 'alias', '@lib']`. */
	settings: [path: string[], value: unknown][];
	rules: RuleSetRule[];
	/** What those rules of wp-scripts apply to that the config has taken out or changed. */
	removedRules: string[];
	plugins: WebpackPluginInstance[];
	copyPatterns: CopyPattern[];
	/** Those that are unchanged too. */
	dependencyPlugins: WebpackPluginInstance[];
}

/** Said by the options, or of no concern to a site. */
const needlessSetting = new RegExp(
	`^(${[
		'entry|context|name|mode|stats|target|performance|devServer|cache|watch|watchOptions|infrastructureLogging',
		'plugins|module.rules|experiments.outputModule|optimization.(minimizer|concatenateModules|(chunk|module)Ids)',
		'optimization.splitChunks.cacheGroups.style',
		'output.(path|filename|chunkFilename|clean|library.*|module|chunkFormat|environment|uniqueName|jsonpFunction)',
	].join('|')})$`,
);
const needlessPlugin =
	/^(MiniCssExtract|Terser|CssMinimizer|ReactRefresh|Progress|HotModuleReplacement|BlocksManifest|BlockJsonDependencies|CleanWebpack)Plugin\b|rtl| of (webpack-remove-empty-scripts|webpack-fix-style-only-entries|webpackbar)$/i;
const sections =
	/^(|output|resolve(\.alias)?|module|experiments|externals|optimization(\.splitChunks(\.cacheGroups)?)?)$/;

/** A text that changes when the value does, be it in the body of a function. */
export function fingerprint(value: unknown, depth = 8): string {
	if (typeof value !== 'object' || value === null || value instanceof RegExp) {
		return String(value);
	}
	const members = depth > 0 ? Object.entries(value) : [];
	const texts = members.map(([key, each]) => `${key}:${fingerprint(each, depth - 1)}`);
	return `${value.constructor?.name}{${texts.join()}}`;
}

export const scopeOf = ({ test, issuer }: RuleSetRule) => fingerprint([test, issuer]);

/** A class's name can be as bare as "WebpackPlugin", so it comes with that of the package that exports it. */
export function pluginName({ constructor }: object): string {
	// By their descriptors, because reading a lazy export would load it.
	const members = (exported: unknown) => Object.values(Object.getOwnPropertyDescriptors(exported ?? {}));
	const exporter = Object.values(require.cache).find(
		(loaded) =>
			loaded?.exports === constructor ||
			members(loaded?.exports).some(({ value }) => value === constructor),
	);
	const from = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(
		exporter?.filename.replaceAll('\\', '/') ?? '',
	)?.[1];
	return constructor === Object || constructor === Function
		? 'a plugin without a name'
		: constructor.name + (from ? ` of ${from}` : '');
}

function settingsOf(value: unknown, path: string[] = []): OwnChanges['settings'] {
	if (isJsonObject(value) && !(value instanceof RegExp) && sections.test(path.join('.'))) {
		return Object.entries(value).flatMap(([key, each]) => settingsOf(each, [...path, key]));
	}
	return value === undefined || needlessSetting.test(path.join('.')) ? [] : [[path, value]];
}

function librarySetting(config: Configuration): OwnChanges['settings'] {
	const library = libraryOf(config);
	if (!library?.isGlobal || isPlain(library)) {
		return [];
	}
	const parts = Object.entries({ type: 'window', name: library.name, export: library.export });
	return [[['output', 'library'], Object.fromEntries(parts.filter(([, part]) => part))]];
}

export const pluginsOf = (config: Configuration) =>
	(config.plugins ?? []).filter(Boolean) as WebpackPluginInstance[];
const rulesOf = (config: Configuration) => (config.module?.rules ?? []).filter(isJsonObject) as RuleSetRule[];
const isCopyPlugin = (plugin: object) => plugin.constructor.name === 'CopyPlugin' && 'patterns' in plugin;

export const copyPatternsOf = (config: Configuration) =>
	pluginsOf(config)
		.filter(isCopyPlugin)
		.flatMap((plugin) => asObject(plugin).patterns as CopyPattern[]);

/** To be taken before the project's config runs, which may change these very objects. */
export function defaultsOf(configs: Configuration[]): Defaults {
	const rules = configs.flatMap(rulesOf);
	const parts = [
		...configs.flatMap((each) => [...settingsOf(each), ...pluginsOf(each), ...copyPatternsOf(each)]),
		...rules.flatMap((rule) => [rule, ...[rule.use].flat()]),
	];
	const known = new Set(parts.map((part) => fingerprint(part)));
	return {
		has: (value) => known.has(fingerprint(value)),
		rules: new Map(rules.map((rule) => [fingerprint(rule), scopeOf(rule)])),
	};
}

export function ownChanges(config: Configuration, defaults: Defaults): OwnChanges {
	const isOwn = (part: unknown) => !defaults.has(part);
	const isDependencyPlugin = (plugin: object) => 'externalizeWpDeps' in plugin;
	const present = new Set(rulesOf(config).map((rule) => fingerprint(rule)));
	const copyPatterns = copyPatternsOf(config).filter(isOwn);
	// A pattern that was made from that of wp-scripts asks this plugin which files to copy.
	const servesPatterns = (plugin: object) =>
		plugin.constructor.name === 'PhpFilePathsPlugin' &&
		fingerprint(copyPatterns).includes('PhpFilePaths');
	return {
		settings: [...settingsOf(config).filter(isOwn), ...librarySetting(config)],
		rules: rulesOf(config).filter((rule) => isOwn(rule) && !isUsualStyleRule(rule, isOwn)),
		removedRules: [...defaults.rules].filter(([text]) => !present.has(text)).map(([, scope]) => scope),
		plugins: pluginsOf(config)
			.filter((plugin) => !isCopyPlugin(plugin) && !isDependencyPlugin(plugin))
			.filter((plugin) =>
				isOwn(plugin) ? !needlessPlugin.test(pluginName(plugin)) : servesPatterns(plugin),
			),
		copyPatterns,
		dependencyPlugins: pluginsOf(config).filter(isDependencyPlugin),
	};
}
