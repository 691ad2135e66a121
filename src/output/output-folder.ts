import fs from 'node:fs';
import path from 'node:path';
import { escapesFolder } from '../input/paths.js';
import type { Problem } from '../input/problem.js';
import { hashOnDisk, realFolder, removeWithin, statIfPresent, temporaryName } from './disk.js';
import { readRecord, recordName, recordText, type WrittenRecord } from './record.js';

export interface OutputFile {
	name: string;
	hash: string;
	/** Lower stages reach their place first. */
	stage: number;
	content(): Buffer;
}

type IsSource = (file: string) => boolean;

const stamp = (hash: string, stats: fs.Stats | undefined) => `${hash} ${stats?.size} ${stats?.mtimeMs}`;

/** The one place that writes and deletes output. */
export class OutputFolder {
	/** Saves reading a file again that nobody has touched since this process wrote or read it. */
	#stamps = new Map<string, string>();

	constructor(readonly dir: string) {}

	#path(name: string): string {
		return path.join(this.dir, name);
	}

	/** The files whose bytes on disk differ. */
	changed(files: OutputFile[]): OutputFile[] {
		const earlier = this.#stamps;
		this.#stamps = new Map();
		return files.filter(({ name, hash }) => {
			const stats = statIfPresent(this.#path(name));
			const current = stamp(hash, stats);
			const isSame = stats && (earlier.get(name) === current || hashOnDisk(this.#path(name)) === hash);
			if (isSame) {
				this.#stamps.set(name, current);
			}
			return !isSame;
		});
	}

	/** Why these files must not be written, if so. */
	obstacles(files: OutputFile[], isSource: IsSource): { file: string; cause: string }[] {
		let record: WrittenRecord | undefined;
		return files.flatMap(({ name }) => {
			const file = this.#path(name);
			const stats = statIfPresent(file);
			if (stats?.isDirectory()) {
				return [{ file, cause: 'The build would write a file here, where there is a folder.' }];
			}
			const real = stats && path.join(realFolder(path.dirname(file)), path.basename(file));
			if (!real || !(isSource(file) || isSource(real))) {
				return [];
			}
			// A tool that scans the whole project also reads what an earlier build wrote.
			record ??= readRecord(this.dir);
			const isOwn = record.files.get(name)?.includes(hashOnDisk(file) ?? '');
			return isOwn ? [] : [{ file, cause: 'The build would overwrite this source file.' }];
		});
	}

	/** `changed` is the part of `files` that needs writing. Gives a warning if the old record was of no use. */
	write(files: OutputFile[], changed: OutputFile[], isSource: IsSource): Problem | undefined {
		const old = readRecord(this.dir);
		// Another plugin may emit a file outside the folder. That is written, and never ours to delete.
		const current = new Map(
			files.filter(({ name }) => !escapesFolder(name)).map(({ name, hash }) => [name, [hash]]),
		);
		const stale = [...old.files].filter(([name]) => !current.has(name));
		const isRecorded = [...current].every(([name, [hash]]) => old.files.get(name)?.join() === hash);
		if (changed.length === 0 && stale.length === 0 && isRecorded && !old.unfinished && !old.warning) {
			return undefined;
		}
		// The record goes first, so that a build that is killed leaves nothing that the next does not know of.
		const both = new Map(old.files);
		current.forEach((hashes, name) =>
			both.set(name, [...new Set([...(both.get(name) ?? []), ...hashes])]),
		);
		this.#writeRecord({ files: both, unfinished: true });
		try {
			this.#stage(changed);
		} catch (error) {
			changed.forEach(({ name }) => removeWithin(this.dir, temporaryName(this.#path(name))));
			this.#writeRecord(old);
			throw error;
		}
		for (const { name, hash } of changed.toSorted((a, b) => a.stage - b.stage)) {
			fs.renameSync(temporaryName(this.#path(name)), this.#path(name));
			this.#stamps.set(name, stamp(hash, statIfPresent(this.#path(name))));
		}
		if (old.unfinished) {
			old.files.forEach((_, name) => removeWithin(this.dir, temporaryName(this.#path(name))));
		}
		this.#prune(stale, [...current.keys()], isSource);
		this.#writeRecord({ files: current, unfinished: false });
		return old.warning;
	}

	/** All that can fail for want of space or rights happens here, before any file is replaced. */
	#stage(files: OutputFile[]): void {
		for (const folder of new Set(files.map(({ name }) => path.dirname(this.#path(name))))) {
			fs.mkdirSync(folder, { recursive: true });
		}
		for (const file of files) {
			fs.writeFileSync(temporaryName(this.#path(file.name)), file.content());
		}
	}

	#writeRecord(record: WrittenRecord): void {
		const file = this.#path(recordName);
		fs.mkdirSync(this.dir, { recursive: true });
		fs.writeFileSync(temporaryName(file), recordText(record));
		fs.renameSync(temporaryName(file), file);
	}

	#prune(stale: [string, string[]][], current: string[], isSource: IsSource): void {
		const fold = (name: string) => name.normalize().toLowerCase();
		const namesakes = new Map(stale.length > 0 ? current.map((name) => [fold(name), name]) : []);
		// Loaders go before the files that they name.
		const rank = ([name]: [string, unknown]) =>
			[/unified-loader\.php$/, /(?<!assets)-loader\.php$/, /\.php$/, /^/].findIndex((pattern) =>
				pattern.test(name),
			);
		for (const [name, hashes] of stale.toSorted((a, b) => rank(a) - rank(b))) {
			const file = this.#path(name);
			const namesake = namesakes.get(fold(name));
			// Where letter case does not count, a file that was renamed only in that is the file just written.
			const isCurrent =
				namesake && statIfPresent(this.#path(namesake))?.ino === statIfPresent(file)?.ino;
			if (!isCurrent && !isSource(file) && hashes.includes(hashOnDisk(file) ?? '')) {
				removeWithin(this.dir, file);
			}
		}
	}
}
