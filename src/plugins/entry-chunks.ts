import type { Chunk, ChunkGroup, Compilation } from 'webpack';
import { ensured } from '../input/maps.js';
import { hotEntryName, smallestSharedFile } from '../config/file-names.js';
import type { Project } from '../config/project.js';
import type { Bundle } from '../discovery/plan.js';

/** One entry of the plan as the bundler has split it. */
export interface EntryChunks {
	bundle: Bundle;
	group: ChunkGroup;
	own: Chunk;
	/** Holds the bundler's runtime. It is `own` unless entries share one. */
	runtime: Chunk;
	/** The other chunks that it needs at once, in order. PHP knows of the hot runtime apart from these. */
	shared: Chunk[];
	/** Those that `import()` may load. */
	lazy: Chunk[];
}

const known = new WeakMap<Compilation, EntryChunks[]>();

function findEntryChunks(compilation: Compilation, project: Project): EntryChunks[] {
	const { entrypoints } = compilation;
	const ofHotRuntime = entrypoints.get(hotEntryName)?.chunks ?? [];
	return [...entrypoints].flatMap(([name, entrypoint]) => {
		const bundle = project.bundleNamed(name);
		const own = entrypoint.getEntrypointChunk();
		const all = new Set([...(bundle?.type === 'script' ? ofHotRuntime : []), ...entrypoint.chunks]);
		const shared = [...all].filter((chunk) => chunk !== own && chunk.name !== hotEntryName);
		const runtime = entrypoint.getRuntimeChunk() ?? own;
		return bundle
			? [{ bundle, group: entrypoint, own, shared, lazy: [...own.getAllAsyncChunks()], runtime }]
			: [];
	});
}

/** Asked once for each build, since under Rspack every look at a chunk is a call into Rust. */
export function entryChunks(compilation: Compilation, project: Project): EntryChunks[] {
	return ensured(known, compilation, () => findEntryChunks(compilation, project));
}

/** The chunks that hold a runtime for several entries: that of `--hot`, and any that a config asks for. */
export function commonRuntimes(compilation: Compilation, project: Project): Set<Chunk> {
	const hot = project.base.hot
		? compilation.entrypoints.get(hotEntryName)?.getEntrypointChunk()
		: undefined;
	const others = entryChunks(compilation, project).flatMap(({ own, runtime }) =>
		own === runtime ? [] : runtime,
	);
	return new Set(hot ? [hot, ...others] : others);
}

const smallChunks = new WeakMap<Compilation, Map<Chunk, boolean>>();

/** Whether each classic entry that needs this chunk holds it, since it is too small to be worth a request. */
export function isEmbedded(compilation: Compilation, chunk: Chunk): boolean {
	const { chunkGraph, outputOptions } = compilation;
	const size = () => chunkGraph.getChunkModules(chunk).reduce((sum, module) => sum + module.size(), 0);
	// A chunk with a name is one that the config has asked for.
	const isSmall = () =>
		!chunk.name && [...chunk.idNameHints].includes('shared') && size() < smallestSharedFile;
	const answers = ensured(smallChunks, compilation, () => new Map<Chunk, boolean>());
	return !outputOptions.module && ensured(answers, chunk, isSmall);
}
