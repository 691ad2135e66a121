import type { Asset, Compiler, sources } from 'webpack';
import { withoutQuery } from '../input/paths.js';
import { messageOf } from '../input/problem.js';
import { report } from '../report/problems.js';
import { memoBetweenBuilds, onAssets } from './common.js';

async function minifySource(
	{ name, info }: Asset,
	source: sources.Source,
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
	apply(compiler: Compiler): void {
		const memo = memoBetweenBuilds<Promise<sources.Source>>(compiler);
		onAssets(compiler, ['OPTIMIZE_SIZE'], (compilation) => {
			const minify = async (asset: Asset) => {
				const { name, source } = asset;
				try {
					const input =
						source.source().toString() +
						(compiler.options.devtool ? JSON.stringify(source.map()) : '');
					compilation.updateAsset(
						name,
						await memo(name, input, () => minifySource(asset, source, compiler)),
						(info) => ({ ...info, minimized: true }),
					);
				} catch (error) {
					const cause = `The script cannot be minified: ${messageOf(error)}`;
					report(compilation, 'errors', { place: name, cause, fix: 'Correct it in the source.' });
				}
			};
			const names = [...compilation.chunks]
				.flatMap(({ files }) => [...files])
				.filter((name) => /\.m?js$/.test(withoutQuery(name)));
			const scripts = [...new Set(names)].flatMap((name) => compilation.getAsset(name) ?? []);
			return Promise.all(scripts.filter(({ info }) => !info.minimized).map(minify));
		});
	}
}
