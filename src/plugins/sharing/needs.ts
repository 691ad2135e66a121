import type { Chunk, Compilation } from 'webpack';
import type { Target } from '../../config/target.js';
import { styleType } from '../../config/sharing/sheets.js';
import { rtlName } from '../../discovery/names.js';
import { outputsOf } from '../../discovery/plan.js';
import { fileOfChunk } from '../common.js';
import { keyOfAsset } from '../asset-keys.js';
import { type EntryChunks, entryChunks, isEmbedded } from '../entry-chunks.js';
import type { ChunkSheets } from '../finish/styles.js';

/** By an entry's file: the keys of the files of other chunks that must load before it, in order, each with its chunk. */
export type Needs = Map<string, Map<string, Chunk>>;

function inOrderOfImports({ chunkGraph }: Compilation, entry: EntryChunks, chunks: Chunk[]): Chunk[] {
	const position = (chunk: Chunk) =>
		Math.min(
			...[...(chunkGraph.getChunkModulesIterableBySourceType(chunk, styleType) ?? [])].map(
				(module) => entry.group.getModulePostOrderIndex(module) ?? 0,
			),
		);
	return chunks.toSorted((a, b) => position(a) - position(b));
}

/** Whatever has split the entries: `sharedChunks`, or a config's own `splitChunks` or `runtimeChunk`. */
export function findNeeds(
	compilation: Compilation,
	{ project, kind }: Target,
	sheets: Map<Chunk, ChunkSheets>,
): Needs {
	const needs: Needs = new Map();
	const add = (own: string | undefined, file: string | undefined, chunk: Chunk) => {
		if (own && file) {
			const key = keyOfAsset(file, compilation.getAsset(file)?.info ?? {});
			needs.set(own, (needs.get(own) ?? new Map<string, Chunk>()).set(key, chunk));
		}
	};
	for (const entry of entryChunks(compilation, project).filter(({ shared }) => shared.length > 0)) {
		const [{ outputs }, shared] = [entry.bundle, entry.shared];
		// A script module imports its chunks itself.
		for (const chunk of shared.filter((each) => kind === 'script' && !isEmbedded(compilation, each))) {
			add(outputs.script, fileOfChunk(chunk, '.js'), chunk);
		}
		const styled = shared.filter((chunk) => sheets.get(chunk)?.style ?? sheets.get(chunk)?.splitStyle);
		for (const chunk of inOrderOfImports(compilation, entry, styled)) {
			add(outputs.splitStyle ?? outputs.style, sheets.get(chunk)?.splitStyle, chunk);
			add(outputs.style, sheets.get(chunk)?.style, chunk);
		}
	}
	return needs;
}

/** A style entry is a file even if nothing is left of it, and so is a sheet whose handle brings shared ones along. */
export function addEmptyStyles(
	compilation: Compilation,
	{ project }: Target,
	entries: EntryChunks[],
	needs: Needs,
): void {
	const { RawSource } = compilation.compiler.webpack.sources;
	for (const { bundle } of entries) {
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

export function needsOf(entries: EntryChunks[], needs: Needs): Needs {
	const files = new Set(entries.flatMap(({ bundle }) => outputsOf(bundle)));
	return new Map([...needs].filter(([file]) => files.has(file)));
}
