// The record of written files: the only ground on which the package ever deletes one.
import fs from 'node:fs';
import path from 'node:path';
import { ensured } from '../input/maps.js';
import { isJsonObject } from '../input/json.js';
import { escapesFolder, normalizeWritten } from '../input/paths.js';
import { errorCode, type Problem } from '../input/problem.js';

export const recordName = 'wp-autopack-output.json';
/** Format 1 stood here. WordPress.org refuses hidden files. */
export const hiddenRecordName = '.wp-autopack.json';
const formatVersion = 2;

export interface Owner {
	/** The way from the output folder to the config file. */
	config: string;
	/** A hash of the prefix and the source folder. */
	project: string;
}

export interface WrittenRecord {
	/** Each file with the hashes that it may have: two while a build is replacing it. */
	files: Map<string, string[]>;
	/** The build that wrote the record had not finished, and may have left temporary files. */
	unfinished: boolean;
	owner?: Owner;
}

export interface FoundRecord extends WrittenRecord {
	/** What cannot be trusted is left out, and so never deleted. This says so. */
	warning?: Problem;
	/** There is a record under the hidden name. */
	isHidden?: boolean;
}

/** In a watch most files keep their list of hashes, and with it their line. */
const knownLines = new WeakMap<string[], string>();

export function recordText({ files, unfinished, owner }: WrittenRecord): string {
	const line = (key: string, value: unknown) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`;
	const head = Object.entries({ format: formatVersion, ...owner, ...(unfinished && { unfinished }) });
	const lines = [...files.keys()].sort().map((name) => {
		const hashes = files.get(name) as string[];
		return ensured(knownLines, hashes, () => `\t\t${line(name, hashes)}`);
	});
	return `{\n${head.map((pair) => `\t${line(...pair)},\n`).join('')}\t"files": {\n${lines.join(',\n')}\n\t}\n}\n`;
}

/** The files of both, each with the hashes of both. */
export function joinFiles(a: WrittenRecord['files'], b: WrittenRecord['files']): WrittenRecord['files'] {
	const both = new Map(a);
	b.forEach((hashes, name) => {
		const known = both.get(name) ?? hashes;
		both.set(name, known === hashes ? hashes : [...new Set([...known, ...hashes])]);
	});
	return both;
}

function isEntry(entry: [string, unknown]): entry is [string, string[]] {
	const [name, hashes] = entry;
	const isInside =
		name !== '' && name === normalizeWritten(name) && !escapesFolder(name) && !name.includes('\0');
	return isInside && Array.isArray(hashes) && hashes.every((hash) => typeof hash === 'string');
}

function readOne(outputDir: string, name: string): FoundRecord | undefined {
	let json: unknown;
	try {
		json = JSON.parse(new TextDecoder().decode(fs.readFileSync(path.join(outputDir, name))));
	} catch (error) {
		if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') {
			return undefined;
		}
	}
	const { format, files, unfinished, config, project } = isJsonObject(json) ? json : {};
	const entries: [string, unknown][] | undefined =
		(format === 1 || format === formatVersion) && isJsonObject(files) ? Object.entries(files) : undefined;
	const trusted = entries?.filter(isEntry) ?? [];
	const state =
		typeof format === 'number' && format > formatVersion
			? 'from a newer release of wp-autopack'
			: 'damaged';
	const warning = {
		place: `${path.basename(outputDir)}/${name}`,
		cause: `The record of written files is ${state}, so files of earlier builds may stay. It has been written anew.`,
		fix: 'Delete stale files from the output folder by hand, if there are any.',
	};
	return {
		files: new Map(trusted),
		unfinished: unfinished === true,
		owner: typeof config === 'string' && typeof project === 'string' ? { config, project } : undefined,
		warning: trusted.length === entries?.length ? undefined : warning,
	};
}

/** A folder has both records when two releases have built into it in turn. */
export function readRecord(outputDir: string): FoundRecord {
	const record: FoundRecord = readOne(outputDir, recordName) ?? { files: new Map(), unfinished: false };
	const hidden = readOne(outputDir, hiddenRecordName);
	return hidden
		? {
				files: joinFiles(record.files, hidden.files),
				unfinished: record.unfinished || hidden.unfinished,
				owner: record.owner,
				warning: record.warning ?? hidden.warning,
				isHidden: true,
			}
		: record;
}
