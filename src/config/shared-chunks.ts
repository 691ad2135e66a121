import type { Configuration } from 'webpack';
import { hashOf, shortHash } from '../input/hash.js';
import type { Target } from './target.js';

/** In bytes of source. Below this, a request costs more than a copy in each entry. */
const smallestSharedChunk = 4000;

/**
 * One runtime gives all entries one set of modules, so a module runs once on a page even where it is copied. A chunk
 * is made for each set of entries with modules in common, so that none loads a module that it does not import.
 */
export function sharedChunksConfig({ project, kind, suffix }: Target): Configuration {
	if (!project.settings.sharedChunks) {
		return {};
	}
	const shared = {
		// Entries that the config adds have no PHP to load their chunks.
		chunks: (chunk: { name?: string | null }) => project.bundleNamed(chunk.name) !== undefined,
		minChunks: 2,
		minSize: smallestSharedChunk,
		minSizeReduction: 0,
		maxInitialRequests: Infinity,
	};
	// Each entry spells this out twice.
	const chunkLoadingGlobal = `_${shortHash(hashOf(project.settings.uniqueName + suffix))}`;
	return {
		output: kind === 'script' ? { globalObject: 'self', chunkLoadingGlobal } : {},
		optimization: { splitChunks: { cacheGroups: { shared } } },
	};
}
