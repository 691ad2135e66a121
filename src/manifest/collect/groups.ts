import path from 'node:path';
import type { Chunk, Compilation } from 'webpack';
import type { ChunkFiles, FileGroup } from '../types.js';
import { compareText, withoutQuery } from '../utils.js';
import { findStyleOnlyEntries, isScript } from './style-only.js';

const byExtension = (left: string, right: string) =>
	compareText(path.extname(withoutQuery(left)), path.extname(withoutQuery(right)));
// Within a chunk, the script and the stylesheet come in the order in which the cache gave them up.
const filesOf = (chunks: Chunk[]) => chunks.flatMap((chunk) => [...chunk.files].sort(byExtension));
const auxiliaryOf = (chunks: Chunk[]) => chunks.flatMap((chunk) => [...chunk.auxiliaryFiles].sort());
const union = (left: string[] = [], right: string[]) => [...new Set([...left, ...right])];

function withChunks(known: ChunkFiles | undefined, chunks: Chunk[]): ChunkFiles {
	return {
		files: union(known?.files, filesOf(chunks)),
		auxiliary: union(known?.auxiliary, auxiliaryOf(chunks)),
	};
}

function hintedChunks(compilation: Compilation, name: string): [hint: string, chunks: Chunk[]][] {
	const { namedChunkGroups, moduleGraph, chunkGraph } = compilation;
	const children = namedChunkGroups.get(name)?.getChildrenByOrders(moduleGraph, chunkGraph) ?? {};
	return Object.entries(children).map(([hint, groups]) => [hint, groups.flatMap((group) => group.chunks)]);
}

function namedChunks(compilation: Compilation, by: 'entry' | 'chunk'): [name: string, chunks: Chunk[]][] {
	return by === 'entry'
		? [...compilation.entrypoints].map(([name, entrypoint]) => [name, entrypoint.chunks])
		: [...compilation.chunks].flatMap((chunk) => (chunk.name ? [[chunk.name, [chunk]]] : []));
}

/** The files of each entry point or named chunk in load order. Groups of one name in two compilations become one. */
export function collectGroups(compilations: Compilation[], by: 'entry' | 'chunk'): [string, FileGroup][] {
	const groups = new Map<string, FileGroup>();
	for (const compilation of compilations) {
		const styleOnly = findStyleOnlyEntries(compilation);
		for (const [name, chunks] of namedChunks(compilation, by)) {
			const known = groups.get(name);
			const group: FileGroup = { ...withChunks(known, chunks), hinted: new Map(known?.hinted) };
			if (styleOnly.has(name)) {
				group.files = group.files.filter((file) => !isScript(file) || known?.files.includes(file));
			}
			for (const [hint, children] of hintedChunks(compilation, name)) {
				group.hinted.set(hint, withChunks(group.hinted.get(hint), children));
			}
			groups.set(name, group);
		}
	}
	return [...groups].sort(([left], [right]) => compareText(left, right));
}
