// The keys of `src` for the entries that are no block's.
import fs from 'node:fs';
import path from 'node:path';
import { sourceKind } from '../input/file-kinds.js';
import { relativePath, withoutExtension } from '../input/paths.js';
import { detectPrefix } from '../options/prefix.js';
import { slugOf } from '../scaffold/names.js';
import { entryLines, quoted, when } from './code.js';
import type { OldBuild, OldEntry } from './old-build.js';

interface Folders {
	project: string;
	srcDir: string;
	outputDir: string;
}

const fewestForPattern = 4;

/** A key of `src` is one source, and a built file has one. Entries that ask for more are set apart. */
export function distinctEntries(project: string, builds: OldBuild[]) {
	const entries: OldEntry[] = [];
	const others: string[] = [];
	for (const entry of builds.flatMap((build) => build.entries)) {
		const { source, output } = entry;
		const rival = entries.find(
			(each) =>
				each.source === source ||
				(each.output === output && sourceKind(each.source) === sourceKind(source)),
		);
		if (!rival) {
			entries.push(entry);
		} else if (rival.source !== source || rival.output !== output) {
			others.push(
				`${relativePath(project, source)} as a part of ${relativePath(project, output)}: import it there`,
			);
		}
	}
	return { entries, others };
}

const nameOf = ({ source }: OldEntry) => path.parse(source).name;

/** Two entries with the same answer would want the same handle. */
const wantedHandle = (entry: OldEntry) => `${sourceKind(entry.source)} ${nameOf(entry)}`;

function options({ source, isModule }: OldEntry): string[] {
	// wp-scripts gives every style.* file a sheet of its own, even one that is the entry.
	const splits = sourceKind(source) === 'script' || /^style(\.module)?\.\w+$/.test(path.basename(source));
	return [...when(isModule, 'module: true,'), ...when(splits, 'splitStyles: true,')];
}

/** The entries that one pattern can stand for: all the files of one type in a folder, built in the same way. */
function patternGroups(entries: OldEntry[]): [OldEntry, ...OldEntry[]][] {
	const groups = new Map<string, [OldEntry, ...OldEntry[]]>();
	for (const entry of entries.filter(
		(each) => path.basename(each.output) === nameOf(each) && !nameOf(each).startsWith('_'),
	)) {
		const key = [
			path.dirname(entry.source),
			path.extname(entry.source),
			path.dirname(entry.output),
			...options(entry),
		].join();
		groups.set(key, [entry, ...(groups.get(key) ?? [])]);
	}
	const handles = new Set<string>();
	return [...groups.values()].filter((group) => {
		const { dir, ext } = path.parse(group[0].source);
		const files = fs.readdirSync(dir).filter((name) => name.endsWith(ext) && !name.startsWith('_'));
		const fits =
			group.length >= fewestForPattern &&
			files.length === group.length &&
			!group.some((entry) => handles.has(wantedHandle(entry)));
		if (fits) {
			group.forEach((entry) => handles.add(wantedHandle(entry)));
		}
		return fits;
	});
}

function patternLines({ srcDir, outputDir }: Folders, example: OldEntry): string[] {
	const folder = relativePath(srcDir, path.dirname(example.source));
	const destination = relativePath(outputDir, path.dirname(example.output));
	return entryLines(path.posix.join(folder, `*${path.extname(example.source)}`), [
		...when(destination !== folder, `destination: ${quoted(`${destination || '.'}/`)},`),
		...options(example),
	]);
}

function fileLines({ project, srcDir, outputDir }: Folders, entry: OldEntry, hasNamesake: boolean): string[] {
	const name = relativePath(srcDir, entry.source);
	const destination = relativePath(outputDir, entry.output);
	const ending = sourceKind(name) === 'script' ? '.js' : '.css';
	return entryLines(name, [
		...when(destination !== withoutExtension(name), `destination: ${quoted(destination + ending)},`),
		...options(entry),
		...(hasNamesake
			? [`locations: { handle: ${quoted(`${detectPrefix(project)}.${slugOf(destination)}`)} },`]
			: []),
	]);
}

export function plainEntryLines(folders: Folders, entries: OldEntry[]): string[] {
	const groups = patternGroups(entries);
	const inGroups = new Set(groups.flat());
	const hasNamesake = (entry: OldEntry) =>
		entries.some((other) => other !== entry && wantedHandle(other) === wantedHandle(entry));
	return [
		...groups.flatMap(([example]) => patternLines(folders, example)),
		...entries
			.filter((entry) => !inGroups.has(entry))
			.flatMap((entry) => fileLines(folders, entry, hasNamesake(entry))),
	];
}
