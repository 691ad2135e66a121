import path from 'node:path';
import type { AssetInfo, Compilation, Module, NormalModule } from 'webpack';
import { toPosix } from '../utils.js';

export interface Source {
	/** The name of the asset. */
	file: string;
	/** The file it was made from, relative to webpack's context. */
	sourceFilename: string;
	rawRequest?: string;
}

function sourceOf(compilation: Compilation, module: Module, file: string, info?: AssetInfo): Source[] {
	const { resource, rawRequest } = module as Partial<NormalModule>;
	const source =
		info?.sourceFilename ?? (resource && path.relative(compilation.compiler.context, resource));
	return source ? [{ file, sourceFilename: toPosix(source), rawRequest }] : [];
}

/**
 * Finds the source of every file that a module gave rise to. An asset's own info names one source at most, while
 * files with equal content share one asset. Watching the loaders run would miss the modules restored from the cache.
 */
export function findSources(compilation: Compilation): Source[] {
	const sources: Source[] = [];
	for (const chunk of compilation.chunks) {
		for (const module of compilation.chunkGraph.getChunkModulesIterableBySourceType(chunk, 'asset') ??
			[]) {
			// webpack drops these results when a compilation ends, which an included one may have done.
			const results = compilation.codeGenerationResults;
			const data = results?.has(module, chunk.runtime)
				? results.get(module, chunk.runtime).data
				: undefined;
			const file: unknown = data?.get('filename') ?? module.buildInfo?.filename;
			if (typeof file === 'string') {
				sources.push(...sourceOf(compilation, module, file, data?.get('assetInfo')));
			}
		}
	}
	for (const module of compilation.modules) {
		for (const file of Object.keys(module.buildInfo?.assets ?? {})) {
			sources.push(...sourceOf(compilation, module, file, module.buildInfo?.assetsInfo?.get(file)));
		}
	}
	return sources;
}
