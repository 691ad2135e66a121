// An entry's sheet begins by importing its shared ones. That keeps the cascade only for what the entry imports first.
import type { Chunk, Compilation, Compiler, Configuration, Module } from 'webpack';
import { smallestSharedFile, splitStyleIdent } from '../file-names.js';
import type { Project } from '../project.js';

export const styleType = 'css/mini-extract';

interface Source {
	id: string;
	bytes: number;
	isSplit: boolean;
	/** The entries that can still share it. */
	users: string[];
}

/** The sources that would become one shared sheet have the same key. */
const keyOf = ({ isSplit, users }: Source) => `${isSplit} ${users.join('\0')}`;

/** Cuts a sheet's sources into runs with one key, up to the first that has to be copied. */
function leadingRuns(sheet: Source[], copied: Set<Source>): Source[][] {
	const runs = new Map<string, Source[]>();
	let previous = '';
	for (const source of sheet) {
		const key = keyOf(source);
		if (copied.has(source) || source.users.length < 2 || (key !== previous && runs.has(key))) {
			break;
		}
		runs.set(key, [...(runs.get(key) ?? []), source]);
		previous = key;
	}
	return [...runs.values()];
}

/** `sheets` has the sources of each built sheet, in order. To copy one source may force others, so this goes on until none is. */
function sharableSources(sheets: Source[][]): Source[] {
	const copied = new Set<Source>();
	for (let before = -1; before !== copied.size;) {
		before = copied.size;
		const firstSeen = new Map<string, Source[]>();
		const worthARequest = new Set<Source>();
		for (const sheet of sheets) {
			const runs = leadingRuns(sheet, copied);
			sheet.slice(runs.flat().length).forEach((source) => copied.add(source));
			for (const run of runs) {
				const key = keyOf(run[0] as Source);
				const first = firstSeen.get(key) ?? run;
				firstSeen.set(key, first);
				run.filter((source, index) => first[index] !== source).forEach((source) =>
					copied.add(source),
				);
			}
			// A small one is shared only so that a large one after it can be.
			const lastLarge = runs.findLastIndex(
				(run) => run.reduce((sum, { bytes }) => sum + bytes, 0) >= smallestSharedFile,
			);
			runs.slice(0, lastLarge + 1).forEach((run) => run.forEach((source) => worthARequest.add(source)));
		}
		sheets.flat().forEach((source) => worthARequest.has(source) || copied.add(source));
	}
	return sheets.flat().filter((source) => !copied.has(source));
}

function sheetsOfEntries({ entrypoints, chunkGraph }: Compilation, project: Project, users: Set<string>) {
	const sources = new Map<string, Source>();
	const describe = (module: Module, user: string): Source => {
		const id = module.identifier();
		const source = sources.get(id) ?? {
			id,
			bytes: module.size(styleType),
			isSplit: id.includes(splitStyleIdent),
			users: [],
		};
		sources.set(id, source);
		source.users.push(user);
		return source;
	};
	return [...entrypoints]
		.filter(([name]) => users.has(name))
		.flatMap(([name, entrypoint]) => {
			const position = (module: Module) => entrypoint.getModulePostOrderIndex(module) ?? 0;
			const own = entrypoint.getEntrypointChunk();
			const all = [...(chunkGraph.getChunkModulesIterableBySourceType(own, styleType) ?? [])]
				.sort((a, b) => position(a) - position(b))
				.map((module) => describe(module, name));
			return project.bundleNamed(name)?.outputs.splitStyle
				? [all.filter(({ isSplit }) => isSplit), all.filter(({ isSplit }) => !isSplit)]
				: [all];
		});
}

/** A sheet is inlined to save its request, and the editor follows no `@import` in what a theme gives `add_editor_style()`. */
function entriesThatCanImport({ plan, settings }: Project): Set<string> {
	const whole = [
		...plan.assets.filter(({ type, loading }) => type === 'style' && loading.inline),
		...(settings.isTheme ? plan.plain.flatMap(({ assets }) => assets) : []),
	].map(({ bundle }) => bundle.name);
	return new Set(plan.bundles.map(({ name }) => name).filter((name) => !whole.includes(name)));
}

export function sharedSheetsConfig(project: Project, groupOptions: object): Configuration {
	let users = new Set<string>();
	let sharable = new Map<string, Source>();
	const choose = (compilation: Compilation) => {
		users = entriesThatCanImport(project);
		const sources = sharableSources(sheetsOfEntries(compilation, project, users));
		sharable = new Map(sources.map((source) => [source.id, source]));
	};
	const apply = ({ hooks }: Compiler) =>
		hooks.thisCompilation.tap('wp-autopack', (compilation) =>
			compilation.hooks.afterOptimizeModules.tap('wp-autopack', () => choose(compilation)),
		);
	const group = (isSplit: boolean) => ({
		...groupOptions,
		type: styleType,
		chunks: ({ name }: Chunk) => users.has(name ?? ''),
		test: (module: Module) => sharable.get(module.identifier())?.isSplit === isSplit,
	});
	const cacheGroups = { sharedSheets: group(false), sharedSplitSheets: group(true) };
	return { plugins: [{ apply }], optimization: { splitChunks: { cacheGroups } } };
}
