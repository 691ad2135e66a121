import path from 'node:path';
import { withoutQuery } from '../../input/paths.js';
import { append } from '../../input/maps.js';
import type { Asset, Chunk, Compilation, Module } from '../bundler.js';
import type { ChunkFiles, FileGroup } from '../types.js';
import { compareText, isScript, stated } from '../utils.js';

const byExtension = (left: string, right: string) =>
	compareText(path.extname(withoutQuery(left)), path.extname(withoutQuery(right)));

function join(...lists: (ChunkFiles | undefined)[]): ChunkFiles {
	return {
		files: [...new Set(lists.flatMap((each) => each?.files ?? []))],
		auxiliary: [...new Set(lists.flatMap((each) => each?.auxiliary ?? []))],
	};
}

function isStylesheet({ moduleGraph }: Compilation, entry: Module): boolean {
	const module = (entry as { rootModule?: Module }).rootModule ?? entry;
	// Extraction leaves a JavaScript stub that depends on the CSS it took out.
	return (
		module.type.startsWith('css') ||
		module.dependencies.some((each) => moduleGraph.getModule(each)?.type === 'css/mini-extract')
	);
}

/** The entries made of extracted stylesheets alone. The bundler gives each a script that does nothing. */
function findStyleOnlyEntries(compilation: Compilation): Set<string> {
	const names = new Set<string>();
	for (const [name, entrypoint] of compilation.entrypoints) {
		const modules = [
			...compilation.chunkGraph.getChunkEntryModulesIterable(entrypoint.getEntrypointChunk()),
		];
		if (
			modules.length > 0 &&
			modules.every((module) => isStylesheet(compilation, module)) &&
			// The script is of use after all if it exports class names, or holds the runtime of a dependent entry.
			!compilation.entries.get(name)?.options.library &&
			[...entrypoint.childrenIterable].length === 0
		) {
			names.add(name);
		}
	}
	return names;
}

/** By name of chunk group, the chunks that it preloads or prefetches. Rspack tells of them in its stats alone. */
function findHints(compilation: Compilation, chunks: Chunk[]): Map<string, [string, Chunk[]][]> {
	if (chunks.every((chunk) => chunk.isOnlyInitial())) {
		return new Map();
	}
	const wanted = { all: false, ids: true, chunkGroups: true, chunkGroupChildren: true };
	const { namedChunkGroups = {} } = compilation.getStats().toJson(wanted);
	const byId = new Map(chunks.map((chunk) => [String(chunk.id), chunk]));
	return new Map(
		Object.entries(namedChunkGroups).map(([name, { children = {} }]) => [
			name,
			Object.entries(children)
				.filter(([, groups]) => groups.length > 0)
				.sort(([left], [right]) => compareText(right, left))
				.map(([hint, groups]) => [
					hint,
					groups.flatMap((group) => group.chunks ?? []).flatMap((id) => byId.get(String(id)) ?? []),
				]),
		]),
	);
}

/** The chunks of some compilations and their files. Each is read once, as on Rspack every read crosses to Rust. */
export class Chunks {
	readonly files = new Map<Chunk, ChunkFiles>();
	readonly #compilations: { compilation: Compilation; chunks: Chunk[]; styleOnly: Set<string> }[];

	constructor(compilations: Compilation[], assets: Asset[]) {
		const adopted = new Map<string | undefined, string[]>();
		for (const asset of assets.filter((each) => stated(each).manifestChunk)) {
			append(adopted, stated(asset).manifestChunk, asset.name);
		}
		this.#compilations = compilations.map((compilation) => ({
			compilation,
			chunks: [...compilation.chunks],
			styleOnly: findStyleOnlyEntries(compilation),
		}));
		for (const chunk of this.#compilations.flatMap(({ chunks }) => chunks)) {
			// Within a chunk, the script and the stylesheet come in the order in which the cache gave them up.
			const files = [...new Set([...chunk.files, ...(adopted.get(chunk.name ?? undefined) ?? [])])];
			this.files.set(chunk, {
				files: files.sort(byExtension),
				auxiliary: [...chunk.auxiliaryFiles].sort(),
			});
		}
	}

	/** The scripts that no other entry than a style-only one loads. */
	idleScripts(): string[] {
		return this.#compilations.flatMap(({ chunks, styleOnly }) => {
			const isIdle = (chunk: Chunk) => {
				const groups = [...chunk.groupsIterable];
				return groups.length > 0 && groups.every((group) => styleOnly.has(group.name ?? ''));
			};
			return styleOnly.size > 0 ? this.#filesOf(chunks.filter(isIdle)).files.filter(isScript) : [];
		});
	}

	/** The files of each entry point or named chunk in load order. Groups of one name in two compilations become one. */
	groups(by: 'entry' | 'chunk', withHints: boolean): [string, FileGroup][] {
		const groups = new Map<string, FileGroup>();
		for (const { compilation, chunks, styleOnly } of this.#compilations) {
			const hints = withHints ? findHints(compilation, chunks) : undefined;
			const named: [string, Chunk[]][] =
				by === 'entry'
					? [...compilation.entrypoints].map(([name, entrypoint]) => [name, entrypoint.chunks])
					: chunks.flatMap((chunk) => (chunk.name ? [[chunk.name, [chunk]]] : []));
			for (const [name, members] of named) {
				const known = groups.get(name);
				const own = this.#filesOf(members);
				if (styleOnly.has(name)) {
					own.files = own.files.filter((file) => !isScript(file));
				}
				const hinted = new Map(known?.hinted);
				for (const [hint, children] of hints?.get(name) ?? []) {
					hinted.set(hint, join(hinted.get(hint), this.#filesOf(children)));
				}
				groups.set(name, { ...join(known, own), hinted });
			}
		}
		return [...groups].sort(([left], [right]) => compareText(left, right));
	}

	#filesOf(chunks: Chunk[]): ChunkFiles {
		return join(...chunks.map((chunk) => this.files.get(chunk)));
	}
}
