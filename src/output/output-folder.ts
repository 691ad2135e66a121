import fs from 'node:fs';
import path from 'node:path';
import { escapesFolder, relativePath } from '../input/paths.js';
import { type Problem, problemsOf, UserError } from '../input/problem.js';
import {
	hashOnDisk,
	hiddenTemporaryName,
	holdsOneOf,
	realFolder,
	removeWithin,
	statIfPresent,
	temporaryName,
} from './disk.js';
import { findMisspelt, respell } from './letter-case.js';
import { hasLock, whileLocked } from './lock.js';
import { ownerOf, type OwnerSettings, recordedRival, watchForSibling } from './owner.js';
import { patiently } from './patience.js';
import { prune } from './prune.js';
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
import { writeWhole } from './replace-file.js';
import { Undo } from './undo.js';
import { writeProblem } from './write-problem.js';

export interface OutputFile {
	name: string;
	hash: string;
	/** Lower stages reach their place first. */
	stage: number;
	bytes: Buffer;
}

export interface Saved {
	/** The names of the files whose bytes are new. */
	written: string[];
	errors: Problem[];
	warnings: Problem[];
}

type IsSource = (file: string) => boolean;

function stampOf(file: string): string {
	const stats = statIfPresent(file);
	return `${stats?.ino} ${stats?.size} ${stats?.mtimeMs}`;
}

/** Another plugin may emit a file outside the folder. That is written, and never ours to delete. */
function toRecord(files: OutputFile[], old: WrittenRecord): WrittenRecord['files'] {
	const record: WrittenRecord['files'] = new Map();
	for (const { name, hash } of files.filter((file) => !escapesFolder(file.name))) {
		const known = old.files.get(name);
		record.set(name, known?.length === 1 && known[0] === hash ? known : [hash]);
	}
	return record;
}

/** The one place that writes and deletes output. */
export class OutputFolder {
	/** What each file held when this process last wrote or read it. */
	#held = new Map<string, { hash: string | undefined; stamp: string }>();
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

	/** To be called before each `save`, which takes the other files to be as it left them. */
	forgetTouchedFiles(): void {
		for (const [name, { stamp }] of this.#held) {
			if (stamp !== stampOf(this.#path(name))) {
				this.#held.delete(name);
			}
		}
	}

	/** Makes the folder hold these files, and none that earlier builds wrote besides. With errors, it is left as it was. */
	save(files: OutputFile[], isSource: IsSource): Saved {
		const nothing = { written: [], errors: [], warnings: [] };
		try {
			// A first look without the lock, which would wake a watcher of this folder even when there is nothing to write.
			const seen = this.#record();
			const current = toRecord(files, seen);
			const fresh = [...current.keys()].filter((name) => !this.#held.has(name));
			let changed = this.#changed(files);
			let errors = this.#objections(seen, files, changed, isSource);
			const isIdle = () =>
				changed.length === 0 &&
				this.#isUpToDate(seen, current) &&
				!hasLock(this.dir) &&
				findMisspelt(this.dir, fresh).length === 0;
			if (errors.length > 0 || isIdle()) {
				return { ...nothing, errors };
			}
			return whileLocked(this.dir, this.#label(this.dir), () => {
				const old = this.#record();
				if (old !== seen) {
					changed = this.#changed(files);
					errors = this.#objections(old, files, changed, isSource);
				}
				if (errors.length > 0) {
					return { ...nothing, errors };
				}
				this.#replace(changed, joinFiles(old.files, current));
				const warnings = [
					...(old.warning ? [old.warning] : []),
					...this.#cleanUp(old, current, isSource),
					...(fresh.length > 0 ? this.#respell([...current.keys()]) : []),
				];
				return { written: changed.map(({ name }) => name), errors, warnings };
			});
		} catch (error) {
			this.#held.clear();
			const otherwise = writeProblem(this.#label(this.dir), 'The output', error);
			return { ...nothing, errors: problemsOf(error, otherwise) };
		}
	}

	#recordStamp(): string {
		return [recordName, hiddenRecordName].map((name) => stampOf(this.#path(name))).join();
	}

	/** The same object for as long as no other writer is or was at work. Each replaces the record first and last. */
	#record(): FoundRecord {
		const stamp = this.#recordStamp();
		if (this.#known?.stamp !== stamp || this.#known.record.unfinished) {
			this.forgetTouchedFiles();
			this.#known = { stamp, record: readRecord(this.dir) };
		}
		return this.#known.record;
	}

	#isUpToDate(record: FoundRecord, current: WrittenRecord['files']): boolean {
		return (
			!(record.unfinished || record.warning || record.isHidden) &&
			record.owner?.config === this.#owner.config &&
			record.owner?.project === this.#owner.project &&
			record.files.size === current.size &&
			[...current].every(([name, hashes]) => record.files.get(name) === hashes)
		);
	}

	#objections(
		record: FoundRecord,
		files: OutputFile[],
		changed: OutputFile[],
		isSource: IsSource,
	): Problem[] {
		const names = files.map(({ name }) => name);
		const rival = this.#sibling() ?? recordedRival(this.dir, this.settings, record, names);
		const fix = 'Choose another outputDir or destination, or move it.';
		return rival
			? [rival]
			: this.#obstacles(record, changed, isSource).map(({ file, cause }) => ({
					place: this.#label(file),
					cause,
					fix,
				}));
	}

	/** The files whose bytes on disk differ. */
	#changed(files: OutputFile[]): OutputFile[] {
		const earlier = this.#held;
		this.#held = new Map();
		return files.filter(({ name, hash }) => {
			const held = earlier.get(name) ?? {
				stamp: stampOf(this.#path(name)),
				hash: hashOnDisk(this.#path(name)),
			};
			this.#held.set(name, held);
			return held.hash !== hash;
		});
	}

	/** Why these files must not be written, if so. */
	#obstacles(
		record: FoundRecord,
		files: OutputFile[],
		isSource: IsSource,
	): { file: string; cause: string }[] {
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
			const isOwn = holdsOneOf(file, record.files.get(name) ?? []);
			return isOwn ? [] : [{ file, cause: 'The build would overwrite this source file.' }];
		});
	}

	/** Puts all of these files in place, or none. `recorded` has the old files and the new. */
	#replace(changed: OutputFile[], recorded: WrittenRecord['files']): void {
		const moves = changed
			.toSorted((a, b) => a.stage - b.stage)
			.map((file) => ({ file, temporary: temporaryName(this.#path(file.name)) }));
		const undo = new Undo(this.dir);
		// The record goes first, so that a build that is killed leaves nothing that the next does not know of.
		undo.around(this.#path(recordName), () =>
			this.#writeRecord({ files: recorded, unfinished: true, owner: this.#owner }),
		);
		let place = this.dir;
		try {
			// Want of space or rights shows here, before any file is replaced.
			for (const folder of new Set(moves.map(({ temporary }) => path.dirname(temporary)))) {
				fs.mkdirSync(folder, { recursive: true });
			}
			moves.forEach(({ file, temporary }) => fs.writeFileSync(temporary, file.bytes));
			for (const { file, temporary } of moves) {
				const target = (place = this.#path(file.name));
				undo.around(target, () => patiently(() => fs.renameSync(temporary, target)));
				this.#held.set(file.name, { hash: file.hash, stamp: stampOf(target) });
			}
		} catch (error) {
			const problem = writeProblem(this.#label(place), 'The output', error);
			const isAsBefore = undo.takeBack(moves.map(({ temporary }) => temporary));
			const state = isAsBefore
				? 'The last output is unchanged.'
				: 'Some of its files are new, and some old.';
			throw new UserError({ ...problem, cause: `${problem.cause}\n  ${state}` });
		}
	}

	/** Deletes what is stale and finishes the record. The new output is whole by now, so a failure is only a warning. */
	#cleanUp(old: FoundRecord, current: WrittenRecord['files'], isSource: IsSource): Problem[] {
		const warnings: Problem[] = [];
		const kept = prune(this.dir, old.files, current, isSource);
		if (kept.length > 0) {
			const lines = kept.map(({ name, reason }) => `\n    ${this.#label(this.#path(name))}: ${reason}`);
			warnings.push({
				place: this.#label(this.dir),
				cause: `These files of an earlier build are no longer part of the output, and are still there:${lines.join('')}`,
				fix: 'Delete them, unless you need them.',
			});
		}
		try {
			this.#removeLeftovers(old);
			const stillOurs = kept.flatMap(({ name, hashes }) => (hashes ? [[name, hashes] as const] : []));
			const files = joinFiles(current, new Map(stillOurs));
			this.#writeRecord({ files, unfinished: false, owner: this.#owner });
		} catch (error) {
			// The record stays marked as unfinished, so the next build goes on from here.
			const place = this.#label(this.#path(recordName));
			warnings.push(writeProblem(place, 'The output is whole, but its record', error));
		}
		return warnings;
	}

	#respell(names: string[]): Problem[] {
		return respell(this.dir, names).map(({ wanted, found }) => ({
			place: this.#label(this.#path(found)),
			cause: `The output calls this ${wanted}. On most servers letter case counts, and its files would be missing.`,
			fix: 'Rename it, or use its letter case in the sources and the config.',
		}));
	}

	#writeRecord(record: WrittenRecord): void {
		writeWhole(this.#path(recordName), recordText(record));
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
}
