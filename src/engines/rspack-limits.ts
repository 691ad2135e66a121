// What a webpack config may hold that Rspack cannot run, or would pass over without a word.
import path from 'node:path';
import type { Configuration } from 'webpack';
import { ownPlugin } from './engine.js';
import { messageOf, type Problem, UserError } from '../input/problem.js';

const useWebpack = 'build with "wp-scripts build" and "wp-scripts start", which run webpack';

/** By section: the options of webpack that Rspack lacks, apart from those that only tune speed. */
const webpackOnlyOptions: Record<string, string> = {
	'': 'dotenv recordsInputPath recordsOutputPath recordsPath',
	output: 'allowOutside charset copy html htmlChunkFilename htmlFilename ignoreBrowserWarnings libraryExport libraryTarget resourceHints sourcePrefix strictModuleResolution workerChunkFilename',
	optimization:
		'flagIncludedChunks mangleWasmImports minimizeOptions noEmitOnErrors removeAvailableModules',
	module: 'exprContextRecursive exprContextRegExp exprContextRequest strictExportPresence unknownContextRecursive unknownContextRegExp unknownContextRequest wrappedContextRecursive',
	resolve: 'plugins fileSystem resolver',
	resolveLoader: 'plugins',
	experiments: 'html syncWebAssembly typescript',
};

function optionProblems(config: Configuration): Problem[] {
	return Object.entries(webpackOnlyOptions).flatMap(([section, names]) => {
		const values = (section ? config[section as 'output'] : config) as
			Record<string, unknown> | undefined;
		return names
			.split(' ')
			.filter((name) => [values?.[name]].flat().some(Boolean))
			.map((name) => ({
				place: ['webpack', section, name].filter(Boolean).join('.'),
				cause: 'Only webpack has this option, and the wp-autopack command runs Rspack.',
				fix: `Remove it, or ${useWebpack}.`,
			}));
	});
}

interface ForeignPlugin {
	name: string;
	/** The folder of the package that defines it, if one does. */
	folder?: string;
}

/** Those that are neither the package's nor Rspack's. */
function foreignPlugins(config: Configuration): ForeignPlugin[] {
	const plugins = [...(config.plugins ?? []), ...(config.optimization?.minimizer ?? [])];
	return plugins.flatMap((plugin) => {
		if (!plugin || typeof plugin === 'string' || ownPlugin in plugin || 'affectedHooks' in plugin) {
			return [];
		}
		const type = typeof plugin === 'function' ? plugin : plugin.constructor;
		const definesIt = ({ exports }: { exports?: unknown } = {}) =>
			exports === type || Object.getOwnPropertyDescriptor(exports ?? {}, type.name)?.value === type;
		const file = Object.values(require.cache).find(definesIt)?.filename ?? '';
		const folder = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0];
		const isNamed = type.name && type !== Object;
		return [{ name: isNamed ? type.name : `plugins[${plugins.indexOf(plugin)}]`, folder }];
	});
}

/** Gives the config as Rspack spells it. Throws for what only webpack can do. */
export function forRspack(config: Configuration): Configuration {
	const ofWebpack = foreignPlugins(config)
		.filter(({ folder = '' }) => ['webpack', 'mini-css-extract-plugin'].includes(path.basename(folder)))
		.map(({ name }) => ({
			place: name,
			cause: 'Only webpack can run this plugin, and the wp-autopack command runs Rspack.',
			fix: `Take it from the running bundler, as in webpack: (config, { bundler }) => … new bundler.DefinePlugin(…). Or ${useWebpack}.`,
		}));
	const problems = [...optionProblems(config), ...ofWebpack];
	if (config.context?.includes('#')) {
		const cause = 'Rspack cannot build styles in a folder whose path holds "#".';
		problems.push({ place: config.context, cause, fix: `Rename the folder, or ${useWebpack}.` });
	}
	if (problems.length > 0) {
		throw new UserError(...problems);
	}
	const { tsconfig, ...resolve } = config.resolve ?? {};
	const given = typeof tsconfig === 'object' ? tsconfig : { configFile: tsconfig };
	const file = typeof given.configFile === 'string' ? given.configFile : 'tsconfig.json';
	const tsConfig = { ...given, configFile: path.resolve(config.context ?? '', file) };
	return {
		...config,
		resolve: tsconfig ? ({ ...resolve, tsConfig } as typeof resolve) : resolve,
		// Rspack has no cache of this kind, and the output is the same without one.
		cache: typeof config.cache === 'object' && config.cache.type === 'filesystem' ? true : config.cache,
	};
}

/** Names the plugin that an error out of Rspack comes from, where a config has added any. */
export function blamePlugins(error: unknown, config: Configuration): Error {
	const trace = `${(error as Error).stack} ${messageOf(error)}`;
	const plugins = foreignPlugins(config);
	if (plugins.length === 0 || messageOf(error).includes('[wp-autopack]')) {
		return error as Error;
	}
	const inTrace = plugins.filter(({ name, folder }) => trace.includes(folder ? folder + path.sep : name));
	const suspects = new Set((inTrace.length > 0 ? inTrace : plugins).map(({ name }) => name));
	const lines = messageOf(error)
		.split('\n')
		.map((line) => line.replace(/^[\s×╰─▶│]+/, ''));
	const reason = lines.find((line) => line && !line.startsWith('caused by plugins in'));
	const instead = suspects.has('CopyPlugin')
		? 'Use bundler.CopyRspackPlugin, which takes the same patterns, or the copy option. '
		: '';
	return new UserError({
		place: [...suspects].join(' or '),
		cause: `This plugin has failed under Rspack, which the wp-autopack command runs: ${reason}`,
		fix: `${instead}If it needs webpack, ${useWebpack}.`,
	});
}
