import type { Asset, Compilation, Compiler, sources } from 'webpack';
import { withoutQuery } from '../../input/paths.js';
import { messageOf } from '../../input/problem.js';
import { report } from '../../report/problems.js';
import { memoBetweenBuilds, onAssets } from '../common.js';

async function minifySource(
	{ name, info }: Asset,
	source: sources.Source,
	compiler: Compiler,
): Promise<sources.Source> {
	const { minifyScript } = require('../../scripts/minify.js') as typeof import('../../scripts/minify.js');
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

function unminifiedScripts(compilation: Compilation): Asset[] {
	const names = [...compilation.chunks]
		.flatMap(({ files }) => [...files])
		.filter((name) => /\.m?js$/.test(withoutQuery(name)));
	return [...new Set(names)]
		.flatMap((name) => compilation.getAsset(name) ?? [])
		.filter(({ info }) => !info.minimized);
}

/** Stands in `optimization.minimizer`, where a config can replace it. */
export class MinifyScriptsPlugin {
	apply(compiler: Compiler): void {
		const memo = memoBetweenBuilds<Promise<sources.Source>>(compiler);
		const minified = (asset: Asset) => {
			const { name, source } = asset;
			const input =
				source.source().toString() + (compiler.options.devtool ? JSON.stringify(source.map()) : '');
			return memo(name, input, () => minifySource(asset, source, compiler));
		};
		onAssets(compiler, ['OPTIMIZE_SIZE'], (compilation) => {
			const minify = async (asset: Asset) => {
				try {
					const source = await minified(asset);
					compilation.updateAsset(asset.name, source, (info) => ({ ...info, minimized: true }));
				} catch (error) {
					const cause = `The script cannot be minified: ${messageOf(error)}`;
					const fix = 'Correct it in the source.';
					report(compilation, 'errors', { place: asset.name, cause, fix });
				}
			};
			return Promise.all(unminifiedScripts(compilation).map(minify));
		});
	}
}
