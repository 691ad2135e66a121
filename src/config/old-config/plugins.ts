// An old config's plugins, as the running engine can take them.
import path from 'node:path';
import type { Compiler, Configuration, WebpackPluginInstance } from 'webpack';
import { isWithin, joinOutput, relativePath } from '../../input/paths.js';
import type { Project } from '../project.js';
import { type CopyPattern, pluginName } from './changes.js';

type Fields = Record<string, unknown>;
type Plugins = Record<string, (new (...values: unknown[]) => WebpackPluginInstance) | undefined>;

/** webpack's own plugins that Rspack has too, each with the way from an instance back to its arguments. */
const argumentsOf: Record<string, ((plugin: Fields) => unknown[]) | undefined> = {
	DefinePlugin: ({ definitions }) => [definitions],
	ProvidePlugin: ({ definitions }) => [definitions],
	BannerPlugin: ({ options }) => [options],
	IgnorePlugin: ({ options }) => [options],
	LimitChunkCountPlugin: ({ options }) => [options],
	SourceMapDevToolPlugin: ({ options }) => [options],
	EnvironmentPlugin: ({ keys, defaultValues }) => [
		Object.fromEntries((keys as string[]).map((key) => [key, (defaultValues as Fields)[key]])),
	],
	NormalModuleReplacementPlugin: ({ resourceRegExp, newResource }) => [resourceRegExp, newResource],
	ContextReplacementPlugin: (plugin) =>
		[
			plugin.resourceRegExp,
			plugin.newContentResource,
			plugin.newContentRecursive,
			plugin.newContentRegExp,
		].filter((each) => each !== undefined),
};

export function forEngine(plugin: WebpackPluginInstance, { engine }: Project): WebpackPluginInstance {
	const { name } = plugin.constructor;
	const values =
		engine.name === 'rspack' && pluginName(plugin).endsWith(' of webpack') && argumentsOf[name];
	const bundler = engine.bundler();
	const Twin =
		values && ((bundler as unknown as Plugins)[name] ?? (bundler.optimize as unknown as Plugins)[name]);
	return Twin ? new Twin(...values(plugin as unknown as Fields)) : plugin;
}

/** A pattern starts from its config's folders. The new output folder may be one that holds the old. */
export function placed(
	written: CopyPattern,
	{ context, output }: Configuration,
	outputDir: string,
): CopyPattern {
	const pattern = typeof written === 'string' ? { from: written } : written;
	const own = output?.path ?? outputDir;
	const prefix = isWithin(outputDir, own) && relativePath(outputDir, own);
	const within = (to = '') => (path.isAbsolute(to) ? to : `${prefix}/${to}`);
	const to = pattern.to as string | undefined | ((file: object) => string | Promise<string>);
	return {
		...pattern,
		...(context && { context: path.resolve(context, pattern.context ?? '') }),
		...(prefix && {
			to: typeof to === 'function' ? async (file: object) => within(await to(file)) : within(to),
		}),
	};
}

const unwanted = 'wp-autopack: taken out by a filter';

/** Rspack's patterns have no `filter`. Their `transform` sees each file, so that marks the ones to take out again. */
function withoutFilter(pattern: CopyPattern): CopyPattern {
	if (typeof pattern === 'string' || !pattern.filter) {
		return pattern;
	}
	type Step = (...values: unknown[]) => unknown;
	const { filter, transform, ...rest } = pattern;
	const change = (typeof transform === 'object' ? (transform as Fields).transformer : transform) as
		Step | undefined;
	const marking = async (content: Buffer, file: string) =>
		(await (filter as Step)(file)) ? (change?.(content, file) ?? content) : unwanted;
	return { ...rest, transform: marking };
}

/** Runs patterns of copy-webpack-plugin. What the package writes itself, such as a block.json, is left to it. */
export function copyPlugin(patterns: CopyPattern[], project: Project): WebpackPluginInstance {
	const apply = (compiler: Compiler) => {
		const { CopyRspackPlugin } = compiler.webpack as unknown as Plugins;
		const Copy =
			CopyRspackPlugin ?? (project.base.require('copy-webpack-plugin') as NonNullable<Plugins[string]>);
		const given = CopyRspackPlugin ? patterns.map(withoutFilter) : patterns;
		new Copy({ patterns: given }).apply(compiler);

		const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_PRE_PROCESS;
		compiler.hooks.thisCompilation.tap('wp-autopack', (compilation) =>
			compilation.hooks.processAssets.tap({ name: 'wp-autopack', stage }, () => {
				const { copies, blocks, unregisteredBlocks } = project.plan;
				const planned = new Set([
					...copies.map(({ output }) => output),
					...[...blocks.flatMap(({ items }) => items), ...unregisteredBlocks].map(({ folder }) =>
						joinOutput(folder, 'block.json'),
					),
				]);
				for (const { name, source } of compilation.getAssets().filter(({ info }) => info.copied)) {
					if (planned.has(joinOutput(name)) || source.buffer().equals(Buffer.from(unwanted))) {
						compilation.deleteAsset(name);
					}
				}
			}),
		);
	};
	return { apply };
}
