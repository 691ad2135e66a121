// The record of written files: the only ground on which the package ever deletes one.
import fs from 'node:fs';
import path from 'node:path';
import { isJsonObject } from '../input/json.js';
import { escapesFolder, normalizeWritten } from '../input/paths.js';
import { errorCode, type Problem } from '../input/problem.js';

export const recordName = '.wp-autopack.json';
const formatVersion = 1;

export interface WrittenRecord {
	/** Each file with the hashes that it may have: two while a build is replacing it. */
	files: Map<string, string[]>;
	/** The build that wrote the record had not finished, and may have left temporary files. */
	unfinished: boolean;
}

export function recordText({ files, unfinished }: WrittenRecord): string {
	const lines = [...files.keys()]
		.sort()
		.map((name) => `\t\t${JSON.stringify(name)}: ${JSON.stringify(files.get(name))}`);
	const state = unfinished ? '\t"unfinished": true,\n' : '';
	return `{\n\t"format": ${formatVersion},\n${state}\t"files": {\n${lines.join(',\n')}\n\t}\n}\n`;
}

function isEntry(entry: [string, unknown]): entry is [string, string[]] {
	const [name, hashes] = entry;
	const isInside =
		name !== '' && name === normalizeWritten(name) && !escapesFolder(name) && !name.includes('\0');
	return isInside && Array.isArray(hashes) && hashes.every((hash) => typeof hash === 'string');
}

/** What cannot be trusted is left out, and so never deleted. `warning` then says so. */
export function readRecord(outputDir: string): WrittenRecord & { warning?: Problem } {
	let json: unknown;
	try {
		json = JSON.parse(new TextDecoder().decode(fs.readFileSync(path.join(outputDir, recordName))));
	} catch (error) {
		if (errorCode(error) === 'ENOENT') {
			return { files: new Map(), unfinished: false };
		}
	}
	const { format, files, unfinished } = isJsonObject(json) ? json : {};
	const entries: [string, unknown][] | undefined =
		format === formatVersion && isJsonObject(files) ? Object.entries(files) : undefined;
	const trusted = entries?.filter(isEntry) ?? [];
	const state =
		typeof format === 'number' && format > formatVersion
			? 'from a newer release of wp-autopack'
			: 'damaged';
	const warning = {
		place: `${path.basename(outputDir)}/${recordName}`,
		cause: `The record of written files is ${state}, so files of earlier builds may stay. It has been written anew.`,
		fix: 'Delete stale files from the output folder by hand, if there are any.',
	};
	return {
		files: new Map(trusted),
		unfinished: unfinished === true,
		warning: trusted.length === entries?.length ? undefined : warning,
	};
}
