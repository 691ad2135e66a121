import type { Asset, Compilation, Compiler, sources } from 'webpack';
import { withoutQuery } from '../input/paths.js';
import { messageOf } from '../input/problem.js';
import { chunkFilesOf, oncePerSource, pluginName, report } from './common.js';

async function minifySource(
	source: sources.Source,
	{ name, info }: Asset,
	compiler: Compiler,
): Promise<sources.Source> {
	const { minifyScript } = require('../scripts/minify.js') as typeof import('../scripts/minify.js');
	const { RawSource, ReplaceSource, SourceMapSource } = compiler.webpack.sources;
	const { output, devtool } = compiler.options;
	const text = source.source().toString();
	const inner = devtool ? source.map() : null;
	const { code, map, comments } = await minifyScript(text, {
		module: Boolean(info.javascriptModule),
		modern: Boolean(output.environment?.arrowFunction),
		sourceMap: Boolean(inner),
	});
	const outer = map && JSON.stringify({ ...(JSON.parse(map) as object), sources: [name] });
	const minified =
		inner && outer ? new SourceMapSource(code, name, outer, text, inner, true) : new RawSource(code);
	const commented = new ReplaceSource(minified);
	comments.forEach(([offset, comment]) => commented.insert(offset, comment));
	return comments.length > 0 ? commented : minified;
}

/** Stands in `optimization.minimizer`, where a config can replace it. */
export class MinifyScriptsPlugin {
	readonly #minify = oncePerSource(minifySource);

	async #minifyAsset(compilation: Compilation, asset: Asset): Promise<void> {
		try {
			const minified = await this.#minify(asset.source, asset, compilation.compiler);
			compilation.updateAsset(asset.name, minified, { minimized: true });
		} catch (error) {
			const cause = `The script cannot be minified: ${messageOf(error)}`;
			report(compilation, 'errors', { place: asset.name, cause, fix: 'Correct it in the source.' });
		}
	}

	apply(compiler: Compiler): void {
		const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
		compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
			compilation.hooks.processAssets.tapPromise({ name: pluginName, stage }, async () => {
				const scripts = chunkFilesOf(compilation).filter(
					({ name, info }) => /\.m?js$/.test(withoutQuery(name)) && !info.minimized,
				);
				await Promise.all(scripts.map((asset) => this.#minifyAsset(compilation, asset)));
			});
		});
	}
}
