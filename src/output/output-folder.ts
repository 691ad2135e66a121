import fs from 'node:fs';
import path from 'node:path';
import { escapesFolder, relativePath } from '../input/paths.js';
import { messageOf, type Problem } from '../input/problem.js';
import {
	hashOnDisk,
	hiddenTemporaryName,
	realFolder,
	removeWithin,
	statIfPresent,
	temporaryName,
} from './disk.js';
import { hasLock, whileLocked } from './lock.js';
import { ownerOf, type OwnerSettings, recordedRival, watchForSibling } from './owner.js';
import {
	type FoundRecord,
	hiddenRecordName,
	joinFiles,
	type Owner,
	readRecord,
	recordName,
	recordText,
	type WrittenRecord,
} from './record.js';

export interface OutputFile {
	name: string;
	hash: string;
	/** Lower stages reach their place first. */
	stage: number;
	content(): Buffer;
}

export interface Saved {
	/** The names of the files whose bytes are new. */
	written: string[];
	errors: Problem[];
	warnings: Problem[];
}

type IsSource = (file: string) => boolean;

const stampOf = (stats: fs.Stats | undefined) => `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;

/** Another plugin may emit a file outside the folder. That is written, and never ours to delete. */
const toRecord = (files: OutputFile[]) =>
	new Map(files.filter(({ name }) => !escapesFolder(name)).map(({ name, hash }) => [name, [hash]]));

/** The one place that writes and deletes output. */
export class OutputFolder {
	/** Saves reading a file again that nobody has touched since this process wrote or read it. */
	#stamps = new Map<string, string>();
	#known?: { stamp: string; record: FoundRecord };
	readonly #owner: Owner;
	readonly #sibling: () => Problem | undefined;

	constructor(
		private readonly dir: string,
		private readonly settings: OwnerSettings,
	) {
		this.#owner = ownerOf(dir, settings);
		this.#sibling = watchForSibling(dir, settings);
	}

	#path(name: string): string {
		// Names are normalized, and path.join() would take as long as the call to the disk.
		return escapesFolder(name) || path.sep !== '/' ? path.join(this.dir, name) : `${this.dir}/${name}`;
	}

	#label(file: string): string {
		return relativePath(this.settings.projectDir, file) || '.';
	}

	/** Makes the folder hold these files, and none that earlier builds wrote besides. With errors, it is left as it was. */
	save(files: OutputFile[], isSource: IsSource): Saved {
		const nothing = { written: [], errors: [], warnings: [] };
		try {
			// A first look without the lock, which would wake a watcher of this folder even when there is nothing to write.
			const seen = this.#record();
			let changed = this.#changed(files);
			let errors = this.#objections(files, changed, isSource);
			if (
				errors.length > 0 ||
				(changed.length === 0 && this.#isUpToDate(seen, files) && !hasLock(this.dir))
			) {
				return { ...nothing, errors };
			}
			return whileLocked(this.dir, () => {
				// Every writer replaces the record first and last.
				if (this.#record() !== seen || seen.unfinished) {
					changed = this.#changed(files);
					errors = this.#objections(files, changed, isSource);
				}
				if (errors.length > 0) {
					return { ...nothing, errors };
				}
				const warning = this.#write(files, changed, isSource);
				return {
					written: changed.map(({ name }) => name),
					errors,
					warnings: warning ? [warning] : [],
				};
			});
		} catch (error) {
			const problem = {
				place: this.#label(this.dir),
				cause: `The output cannot be written: ${messageOf(error)}`,
				fix: 'Check that the folder may be written to, that no file stands where a folder must, and that the disk has room.',
			};
			return { ...nothing, errors: [problem] };
		}
	}

	#recordStamp(): string {
		return [recordName, hiddenRecordName].map((name) => stampOf(statIfPresent(this.#path(name)))).join();
	}

	/** The same object for as long as nobody replaces the file. */
	#record(): FoundRecord {
		const stamp = this.#recordStamp();
		if (this.#known?.stamp !== stamp) {
			this.#known = { stamp, record: readRecord(this.dir) };
		}
		return this.#known.record;
	}

	#isUpToDate(record: FoundRecord, files: OutputFile[]): boolean {
		const current = toRecord(files);
		return (
			!(record.unfinished || record.warning || record.isHidden) &&
			record.owner?.config === this.#owner.config &&
			record.owner?.project === this.#owner.project &&
			record.files.size === current.size &&
			[...current].every(([name, [hash]]) => record.files.get(name)?.join() === hash)
		);
	}

	#objections(files: OutputFile[], changed: OutputFile[], isSource: IsSource): Problem[] {
		const names = files.map(({ name }) => name);
		const rival = this.#sibling() ?? recordedRival(this.dir, this.settings, this.#record(), names);
		const fix = 'Choose another outputDir or destination, or move it.';
		return rival
			? [rival]
			: this.#obstacles(changed, isSource).map(({ file, cause }) => ({
					place: this.#label(file),
					cause,
					fix,
				}));
	}

	/** The files whose bytes on disk differ. */
	#changed(files: OutputFile[]): OutputFile[] {
		const earlier = this.#stamps;
		this.#stamps = new Map();
		return files.filter(({ name, hash }) => {
			const file = this.#path(name);
			const stats = statIfPresent(file);
			const stamp = `${hash} ${stampOf(stats)}`;
			const isSame = stats && (earlier.get(name) === stamp || hashOnDisk(file) === hash);
			if (isSame) {
				this.#stamps.set(name, stamp);
			}
			return !isSame;
		});
	}

	/** Why these files must not be written, if so. */
	#obstacles(files: OutputFile[], isSource: IsSource): { file: string; cause: string }[] {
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
			const hash = hashOnDisk(file) ?? '';
			const isOwn = this.#record().files.get(name)?.includes(hash);
			return isOwn ? [] : [{ file, cause: 'The build would overwrite this source file.' }];
		});
	}

	/** `changed` is the part of `files` that needs writing. Gives a warning if the old record was of no use. */
	#write(files: OutputFile[], changed: OutputFile[], isSource: IsSource): Problem | undefined {
		const old = this.#record();
		const current = toRecord(files);
		const moves = changed
			.toSorted((a, b) => a.stage - b.stage)
			.map((file) => ({ file, temporary: temporaryName(this.#path(file.name)) }));
		// The record goes first, so that a build that is killed leaves nothing that the next does not know of.
		this.#writeRecord({ files: joinFiles(old.files, current), unfinished: true, owner: this.#owner });
		try {
			// All that can fail for want of space or rights happens here, before any file is replaced.
			for (const folder of new Set(moves.map(({ temporary }) => path.dirname(temporary)))) {
				fs.mkdirSync(folder, { recursive: true });
			}
			moves.forEach(({ file, temporary }) => fs.writeFileSync(temporary, file.content()));
		} catch (error) {
			moves.forEach(({ temporary }) => removeWithin(this.dir, temporary));
			this.#writeRecord(old);
			throw error;
		}
		for (const { file, temporary } of moves) {
			const target = this.#path(file.name);
			fs.renameSync(temporary, target);
			this.#stamps.set(file.name, `${file.hash} ${stampOf(statIfPresent(target))}`);
		}
		this.#removeLeftovers(old);
		const stale = [...old.files].filter(([name]) => !current.has(name));
		this.#prune(stale, [...current.keys()], isSource);
		this.#writeRecord({ files: current, unfinished: false, owner: this.#owner });
		return old.warning;
	}

	#writeRecord(record: WrittenRecord): void {
		const file = this.#path(recordName);
		fs.writeFileSync(temporaryName(file), recordText(record));
		fs.renameSync(temporaryName(file), file);
		const { files, unfinished, owner } = record;
		const isHidden = statIfPresent(this.#path(hiddenRecordName));
		this.#known = isHidden
			? undefined
			: { stamp: this.#recordStamp(), record: { files, unfinished, owner } };
	}

	/** The temporary files of a killed build, and the record of format 1. */
	#removeLeftovers({ files, unfinished, isHidden }: FoundRecord): void {
		const interrupted = unfinished ? [...files.keys()].map((name) => this.#path(name)) : [];
		const hidden = this.#path(hiddenRecordName);
		const leftovers = [
			...interrupted.map(temporaryName),
			...(isHidden ? [...[...interrupted, hidden].map(hiddenTemporaryName), hidden] : []),
		];
		leftovers.forEach((file) => removeWithin(this.dir, file));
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
