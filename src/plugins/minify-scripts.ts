import type { Compiler, sources } from 'webpack';
import { withoutQuery } from '../input/paths.js';
import { messageOf } from '../input/problem.js';
import { oncePerSource, pluginName, report } from './common.js';

/** Stands in `optimization.minimizer`, where a config can replace it. */
export class MinifyScriptsPlugin {
	apply(compiler: Compiler): void {
		const { RawSource, ReplaceSource, SourceMapSource } = compiler.webpack.sources;
		const { output, devtool } = compiler.options;
		const minify = oncePerSource(
			async (source, name: string, module: boolean): Promise<sources.Source> => {
				const { minifyScript } =
					require('../scripts/minify.js') as typeof import('../scripts/minify.js');
				const text = source.source().toString();
				const inner = devtool ? source.map() : null;
				const { code, map } = await minifyScript(text, {
					module,
					modern: Boolean(output.environment?.arrowFunction),
					sourceMap: Boolean(inner),
				});
				const outer = map && { ...(JSON.parse(map) as object), sources: [name] };
				const minified =
					inner && outer
						? new SourceMapSource(code, name, JSON.stringify(outer), text, inner, true)
						: new RawSource(code);
				if (!/translators:/i.test(text)) {
					return minified;
				}
				const { translatorComments } =
					require('../scripts/translator-comments.js') as typeof import('../scripts/translator-comments.js');
				const commented = new ReplaceSource(minified);
				translatorComments(text, code).forEach(([offset, comment]) =>
					commented.insert(offset, comment),
				);
				return commented;
			},
		);
		compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
			const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE;
			compilation.hooks.processAssets.tapPromise({ name: pluginName, stage }, async () => {
				const names = new Set([...compilation.chunks].flatMap(({ files }) => [...files]));
				const scripts = compilation
					.getAssets()
					.filter(
						({ name, info }) =>
							names.has(name) && /\.m?js$/.test(withoutQuery(name)) && !info.minimized,
					);
				await Promise.all(
					scripts.map(async ({ name, source, info }) => {
						try {
							compilation.updateAsset(
								name,
								await minify(source, name, Boolean(info.javascriptModule)),
								{ minimized: true },
							);
						} catch (error) {
							report(compilation, 'errors', {
								place: name,
								cause: `The script cannot be minified: ${messageOf(error)}`,
								fix: 'Correct it in the source.',
							});
						}
					}),
				);
			});
		});
	}
}
