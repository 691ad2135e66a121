import type { Chunk, Compilation } from 'webpack';
import type { Target } from '../config/target.js';
import { rtlName } from '../discovery/names.js';
import { fileOfChunk } from './common.js';
import { entryChunks } from './entry-chunks.js';
import type { ChunkSheets } from './finish-styles.js';

/** By an entry's file: the files of other chunks that must load before it, each with its chunk. */
export type Needs = Map<string, Map<string, Chunk>>;

/** Whatever has split the entries: `sharedChunks`, or a config's own `splitChunks` or `runtimeChunk`. */
export function findNeeds(
	compilation: Compilation,
	{ project, kind }: Target,
	sheets: Map<Chunk, ChunkSheets>,
): Needs {
	const needs: Needs = new Map();
	const add = (own: string | undefined, file: string | undefined, chunk: Chunk) =>
		own && file && needs.set(own, (needs.get(own) ?? new Map<string, Chunk>()).set(file, chunk));
	for (const {
		bundle: { outputs },
		shared,
	} of entryChunks(compilation, project)) {
		for (const chunk of shared) {
			// A script module imports its chunks itself.
			add(kind === 'script' ? outputs.script : undefined, fileOfChunk(chunk, '.js'), chunk);
			add(outputs.splitStyle ?? outputs.style, sheets.get(chunk)?.splitStyle, chunk);
			add(outputs.style, sheets.get(chunk)?.style, chunk);
		}
	}
	return needs;
}

/** A style entry is a file even if nothing is left of it, and so is a sheet whose handle brings shared ones along. */
export function addEmptyStyles(compilation: Compilation, { project }: Target, needs: Needs): void {
	const { RawSource } = compilation.compiler.webpack.sources;
	for (const { bundle } of entryChunks(compilation, project)) {
		for (const name of [bundle.outputs.style, bundle.outputs.splitStyle]) {
			if (name && (bundle.type === 'style' || needs.has(name)) && !compilation.getAsset(name)) {
				compilation.emitAsset(name, new RawSource(''), { manifestChunk: bundle.name });
				if (project.settings.rtl) {
					compilation.emitAsset(rtlName(name), new RawSource(''));
				}
			}
		}
	}
}
