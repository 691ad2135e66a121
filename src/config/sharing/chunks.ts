import type { Chunk, Configuration } from 'webpack';
import { merge } from 'webpack-merge';
import { hashOf, shortHash } from '../../input/hash.js';
import { sharedSheetsConfig } from './sheets.js';
import type { Target } from '../target.js';

/** Not a sheet, and not an external, which has no path. */
const sharableScript = /^(?!.*\.(p?css|s[ac]ss)$)./;

/**
 * A chunk is made for each set of entries with modules in common, so that none loads a module that it does not import.
 * However small it is: a copy of a module could not run once. src/plugins/sharing puts a small chunk into its entries.
 */
function sharing(target: Target): Configuration {
	const { project, kind, suffix } = target;
	const chunks = (chunk: Chunk) => {
		const type = project.bundleNamed(chunk.name)?.type;
		// Entries that the config adds have no PHP to load their chunks, and a worker's has a runtime.
		return type ? type !== 'style' : !chunk.canBeInitial() && !chunk.hasRuntime();
	};
	const forEachSetOfUsers = {
		idHint: 'shared',
		minChunks: 2,
		minSize: 0,
		minSizeReduction: 0,
		maxInitialRequests: Infinity,
		maxAsyncRequests: Infinity,
		usedExports: false,
	};
	// Each entry spells this out.
	const chunkLoadingGlobal = `_${shortHash(hashOf(project.settings.uniqueName + suffix))}`;
	return merge(sharedSheetsConfig(project, forEachSetOfUsers), {
		output: kind === 'script' ? { globalObject: 'self', chunkLoadingGlobal } : {},
		optimization: {
			// One entry may get a module that another has run, so it must have the exports that either uses.
			...(project.base.mode === 'production' && { usedExports: 'global' }),
			splitChunks: { cacheGroups: { shared: { ...forEachSetOfUsers, chunks, test: sharableScript } } },
		},
	});
}

export function sharedChunksConfig(target: Target): Configuration {
	return target.project.settings.sharedChunks ? sharing(target) : {};
}

/**
 * A runtime that modules share brings one's `import.meta` to all, which core's router refuses, and Rspack has each
 * import itself by a URL without a version. Sharing gives what a config wants of `runtimeChunk`: modules that run once.
 */
export function withoutRuntimeChunkForModules(config: Configuration, target: Target): Configuration {
	if (target.kind !== 'module' || !config.optimization?.runtimeChunk) {
		return config;
	}
	const shared = target.project.settings.sharedChunks ? {} : sharing(target);
	return merge(shared, config, { optimization: { runtimeChunk: false } });
}
