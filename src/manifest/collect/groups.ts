import type { Chunk, Compilation } from 'webpack';
import type { FileGroup } from '../types.js';
import { compareText } from '../utils.js';
import { findStyleOnlyEntries, isScript } from './style-only.js';

const filesOf = (chunks: Chunk[]) => chunks.flatMap((chunk) => [...chunk.files]);
const auxiliaryOf = (chunks: Chunk[]) => chunks.flatMap((chunk) => [...chunk.auxiliaryFiles].sort());
const union = (left: string[] = [], right: string[]) => [...new Set([...left, ...right])];

function hintedFiles(compilation: Compilation, name: string): [hint: string, files: string[]][] {
	const { namedChunkGroups, moduleGraph, chunkGraph } = compilation;
	const children = namedChunkGroups.get(name)?.getChildrenByOrders(moduleGraph, chunkGraph) ?? {};
	return Object.entries(children).map(([hint, groups]) => [
		hint,
		filesOf(groups.flatMap((group) => group.chunks)),
	]);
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
			const group: FileGroup = groups.get(name) ?? { files: [], auxiliary: [], hinted: new Map() };
			const files = filesOf(chunks).filter((file) => !(styleOnly.has(name) && isScript(file)));
			group.files = union(group.files, files);
			group.auxiliary = union(group.auxiliary, auxiliaryOf(chunks));
			for (const [hint, hinted] of hintedFiles(compilation, name)) {
				group.hinted.set(hint, union(group.hinted.get(hint), hinted));
			}
			groups.set(name, group);
		}
	}
	return [...groups].sort(([left], [right]) => compareText(left, right));
}
