import path from 'node:path';
import { sourceKind } from '../../input/file-kinds.js';
import { joinOutput, normalizeWritten, withoutExtension } from '../../input/paths.js';
import { show } from '../../input/problem.js';
import type { Entry } from '../../options/entries.js';
import type { Planner } from '../planner.js';

export interface FileEntry extends Entry {
	/** A second output path, without its extension. The file is built there too, and no loader names it. */
	secondStem?: string;
}

/** The destination of a file, if it could be meant as a name or as a folder. */
function unclearDestination({ destination, path: source }: Entry): string | undefined {
	if (destination === undefined || !sourceKind(source) || /[/\\]$/.test(destination)) {
		return undefined;
	}
	const output = normalizeWritten(destination);
	return output === '' || sourceKind(output) ? undefined : output;
}

/**
 * A destination without an extension is the folder of the files that share it, and the name of a single one.
 * The first release took it for a name in either case, and projects' own PHP may count on both paths.
 */
export function clarifyDestinations(
	planner: Planner,
	files: Entry[],
	patterns: Entry[],
): Map<Entry, FileEntry> {
	const groups = new Map<string, Entry[]>();
	for (const entry of files) {
		const output = unclearDestination(entry);
		if (output) {
			groups.set(output, [...(groups.get(output) ?? []), entry]);
		}
	}
	const folders = new Set(patterns.map(({ destination }) => destination && normalizeWritten(destination)));
	const clarified = new Map<Entry, FileEntry>();
	for (const [output, entries] of groups) {
		const sources = [...new Set(entries.map((entry) => entry.path))];
		const stemOf = (source: string) => withoutExtension(path.posix.basename(source));
		// A script and a style can share a name, and evidently do if it is that of one of them.
		const couldBeName = !folders.has(output) && new Set(sources.map(sourceKind)).size === sources.length;
		const isName =
			couldBeName &&
			(sources.length === 1 || sources.map(stemOf).includes(path.posix.basename(output)));
		// That release had neither patterns nor sharedChunks, under which a second entry would split the first.
		const isBoth = !isName && !folders.has(output) && !planner.settings.sharedChunks;
		if (isBoth && !couldBeName) {
			planner.plan.warnings.push({
				place: entries.map(({ place }) => place).join(', '),
				cause: `The destination '${output}' could be a file or a folder, so each of these files is built twice: into ${output}/, and beside that folder under its name.`,
				fix: `Write '${output}/' for the folder alone.`,
			});
		}
		for (const entry of entries) {
			const extension = sourceKind(entry.path) === 'style' ? '.css' : '.js';
			const inFolder = joinOutput(output, stemOf(entry.path) + extension);
			if (!isName) {
				clarified.set(entry, {
					...entry,
					destination: `${output}/`,
					secondStem: isBoth ? output : undefined,
				});
			}
			if (couldBeName) {
				const written = [
					...(isName ? [] : [inFolder]),
					...(isName || isBoth ? [output + extension] : []),
				];
				planner.plan.warnings.push({
					place: entry.place,
					cause: `The destination ${show(entry.destination)} could be a file or a folder. The output is ${written.join(', and also ')}.`,
					fix: `Write '${output}${extension}' for that file, or '${output}/' for ${inFolder}.`,
				});
			}
		}
	}
	return clarified;
}
