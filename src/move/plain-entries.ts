// The keys of `src` for the entries that are no block's.
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { importedStyleStem } from '../discovery/names.js';
import { sourceKind } from '../input/file-kinds.js';
import { escapesFolder, relativePath, relativeRequest, withoutExtension } from '../input/paths.js';
import type { EntryOptions } from '../options/entry-schema.js';
import { detectPrefix } from '../options/prefix.js';
import { slugOf } from '../scaffold/names.js';
import type { OldEntry } from './old-build.js';

interface Keyed {
	key: string;
	/** The built script, or the sheet of an entry that gives nothing else. */
	output: string;
	options: EntryOptions;
}

const fewestForPattern = 4;
const isSplitOff = (source: string) => /^style(\.module)?\.\w+ss$/.test(path.basename(source));
const splitTwin = (file: string) => `${importedStyleStem(withoutExtension(file), 'splitStyle')}.css`;

/** A sheet that lies apart from its entry's script is built with that script, beside which its `.asset.php` is expected. */
function isStyleAlone({ sources, script, style, splitStyle }: OldEntry): boolean {
	const splits = splitStyle !== undefined && sources.some(isSplitOff);
	return (
		sources.every((source) => sourceKind(source) === 'style') &&
		withoutExtension(script) === withoutExtension(style) &&
		(!splits || (sources.length === 1 && splitStyle === splitTwin(style)))
	);
}

/** `isTaken` says whether another entry has its source for a key. */
function keyed(srcDir: string, entry: OldEntry, isTaken: (key: string) => boolean): Keyed {
	const { sources, script, style, splitStyle, library, isModule, extendsBlock } = entry;
	const isStyle = isStyleAlone(entry);
	const output = isStyle ? style : `${withoutExtension(script)}.js`;
	const first = relativePath(srcDir, sources[0] ?? '');
	const listsSources =
		sources.length > 1 || extendsBlock || sourceKind(first) !== sourceKind(output) || isTaken(first);
	const splits = splitStyle !== undefined && (!isStyle || sources.some(isSplitOff));
	const options: EntryOptions = {
		sources: listsSources
			? sources.map((each) => (path.isAbsolute(each) ? relativeRequest(srcDir, each) : each))
			: undefined,
		styleDestination: isStyle || withoutExtension(style) === withoutExtension(script) ? undefined : style,
		externalize: isStyle ? undefined : library,
		module: (isModule && !isStyle) || undefined,
		splitStyles: splits ? splitStyle === splitTwin(style) || splitStyle : undefined,
	};
	const given = Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
	return { key: listsSources ? output : first, output, options: given };
}

const nameOf = ({ key }: Keyed) => path.parse(key).name;

/** Two entries with the same answer would want the same handle. */
const wantedHandle = (entry: Keyed) => `${sourceKind(entry.key)} ${nameOf(entry)}`;

/** The entries that one pattern can stand for: all the files of one type in a folder, built in the same way. */
function patternGroups(srcDir: string, entries: Keyed[]): [Keyed, ...Keyed[]][] {
	const groups = new Map<string, [Keyed, ...Keyed[]]>();
	for (const entry of entries) {
		const { key, output, options } = entry;
		const isUsual = Object.entries(options).every(([, value]) => value === true);
		if (
			isUsual &&
			path.parse(output).name === nameOf(entry) &&
			!/(^|\/)_/.test(key) &&
			!escapesFolder(key)
		) {
			const way = [
				path.dirname(key),
				path.extname(key),
				path.dirname(output),
				...Object.keys(options),
			].join();
			groups.set(way, [entry, ...(groups.get(way) ?? [])]);
		}
	}
	const handles = new Set<string>();
	return [...groups.values()].filter((group) => {
		const { dir, ext } = path.parse(path.join(srcDir, group[0].key));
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

function asPattern({ key, output, options }: Keyed): [string, EntryOptions] {
	const [folder, destination] = [path.posix.dirname(key), path.posix.dirname(output)];
	return [
		path.posix.join(folder, `*${path.extname(key)}`),
		{ ...(destination !== folder && { destination: `${destination}/` }), ...options },
	];
}

/** Several commands may build one entry. Of two that write one file, the first counts. */
function distinct(srcDir: string, given: OldEntry[]): { all: Keyed[]; others: string[] } {
	// Where a script has the name of an entry of styles, the path of the sheet belongs to that entry.
	const sheets = new Set(given.filter(isStyleAlone).map(({ style }) => style));
	const entries = given.map((entry) => {
		const style = `${withoutExtension(entry.script)}.css`;
		return sheets.has(entry.style) && !isStyleAlone(entry)
			? { ...entry, style, splitStyle: entry.splitStyle && splitTwin(style) }
			: entry;
	});
	const all: Keyed[] = [];
	const others: string[] = [];
	for (const [index, entry] of entries.entries()) {
		const own = keyed(srcDir, entry, (key) => all.some((each) => each.key === key));
		const rival = entries
			.slice(0, index)
			.find((each) =>
				isDeepStrictEqual(
					[each.script, each.style, each.sources],
					[entry.script, entry.style, entry.sources],
				),
			);
		if (!rival && all.some(({ key, output }) => key === own.key || output === own.output)) {
			others.push(`a second entry that builds ${own.output}`);
		} else if (!rival) {
			all.push(own);
		}
	}
	return { all, others };
}

export function plainEntries(project: string, srcDir: string, entries: OldEntry[]) {
	const { all, others } = distinct(srcDir, entries);
	const groups = patternGroups(srcDir, all);
	const inGroups = new Set(groups.flat());
	const asFile = (entry: Keyed): [string, EntryOptions] => {
		const { key, output, options } = entry;
		const hasNamesake = all.some(
			(other) => other !== entry && wantedHandle(other) === wantedHandle(entry),
		);
		const handle = hasNamesake && `${detectPrefix(project)}.${slugOf(withoutExtension(output))}`;
		const isMirrored = withoutExtension(output) === withoutExtension(key);
		return [
			key,
			{
				...(!isMirrored && { destination: output }),
				...options,
				...(handle && { locations: { handle } }),
			},
		];
	};
	const keys = [
		...groups.map(([example]) => asPattern(example)),
		...all.filter((entry) => !inGroups.has(entry)).map(asFile),
	];
	return { keys, others };
}
