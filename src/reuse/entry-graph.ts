// Which entries of a compilation could be built apart from the others, and what they were made from.
import type { Chunk, Compilation, Module } from 'webpack';
import { rtlName } from '../discovery/names.js';

/** Entries whose bytes depend on one another, with all that they import. */
export interface TiedEntries {
	names: string[];
	modules: Set<Module>;
	/** Entries with a tie in common must be built together. */
	ties: Set<string>;
}

export interface Inputs {
	files: Set<string>;
	missing: Set<string>;
}

/** webpack shares and splits lazy chunks across all entries that have any. */
const lazyTie = 'lazy chunks';

function modulesOfEntry({ entries, moduleGraph }: Compilation, name: string): Set<Module> {
	const roots = entries.get(name)?.dependencies.flatMap((each) => moduleGraph.getModule(each) ?? []);
	const modules = new Set(roots);
	for (const module of modules) {
		for (const connection of moduleGraph.getOutgoingConnections(module)) {
			// Null for an import that failed.
			if (connection.module) {
				modules.add(connection.module);
			}
		}
	}
	return modules;
}

function tiesOf(modules: Set<Module>, { options }: Compilation): Set<string> {
	const { usedExports, mangleExports, concatenateModules } = options.optimization;
	// In production, a module's code depends on how every entry uses it.
	const optimizesAcross = usedExports || mangleExports || concatenateModules;
	const ties = new Set<string>();
	for (const module of modules) {
		if (module.blocks.length > 0) {
			ties.add(lazyTie);
		}
		if (optimizesAcross && !('externalType' in module)) {
			ties.add(module.nameForCondition() ?? module.identifier());
		}
	}
	return ties;
}

/** Call before webpack optimizes, while every import is still in the graph. */
export function tiedEntries(compilation: Compilation): TiedEntries[] {
	const groups = new Set<TiedEntries>();
	const byTie = new Map<string, TiedEntries>();
	for (const name of compilation.entries.keys()) {
		const modules = modulesOfEntry(compilation, name);
		const own = { names: [name], modules, ties: tiesOf(modules, compilation) };
		const [group = own, ...rest] = new Set([...own.ties].flatMap((tie) => byTie.get(tie) ?? []));
		for (const other of [...rest, own]) {
			groups.delete(other);
			other.ties.forEach((tie) => byTie.set(tie, group));
			if (other !== group) {
				group.names.push(...other.names);
				other.modules.forEach((module) => group.modules.add(module));
				other.ties.forEach((tie) => group.ties.add(tie));
			}
		}
		groups.add(group);
	}
	return [...groups];
}

/** `isComplete` is false if the result also depends on a folder's listing, or on something that no loader names. */
export function inputsOf({ compiler }: Compilation, modules: Set<Module>): Inputs & { isComplete: boolean } {
	const list = () => new compiler.webpack.util.LazySet<string>();
	const [files, folders, missing] = [list(), list(), list()];
	modules.forEach((module) => module.addCacheDependencies(files, folders, missing, files));
	const isCacheable = [...modules].every(({ buildInfo }) => buildInfo?.cacheable !== false);
	return {
		files: new Set(files),
		missing: new Set(missing),
		isComplete: isCacheable && folders.size === 0,
	};
}

/** The files that these entries gave: with their chunks, source maps, images and RTL twins. */
export function assetNamesOf(compilation: Compilation, entryNames: string[]): Set<string> {
	const groups = new Set(entryNames.flatMap((name) => compilation.namedChunkGroups.get(name) ?? []));
	const chunks = new Set<Chunk>();
	for (const group of groups) {
		group.chunks.forEach((chunk) => chunks.add(chunk));
		[...group.childrenIterable, ...group.asyncEntrypointsIterable].forEach((child) => groups.add(child));
	}
	const names = [...chunks].flatMap(({ files, auxiliaryFiles }) => [
		...files,
		...[...files].map(rtlName),
		...auxiliaryFiles,
	]);
	return new Set(names.filter((name) => name in compilation.assets));
}
