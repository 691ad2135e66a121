import fs from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { orNothing } from './problem.js';

interface Observation {
	file: string;
	read: () => unknown;
	value: unknown;
	/** The file's state when `read` last gave `value`. */
	stamp?: string;
}

/** The coarsest file systems keep times in steps this long, so a second edit within one could go unnoticed. */
const timeStep = 2000;

/** Nothing for a file that changed too lately for its times to be trusted. */
function stampOf(file: string): string | undefined {
	const stats = fs.statSync(file, { throwIfNoEntry: false });
	if (!stats) {
		return 'missing';
	}
	const { ino, size, mtimeMs, ctimeMs } = stats;
	return Date.now() - Math.max(mtimeMs, ctimeMs) > timeStep
		? `${ino} ${size} ${mtimeMs} ${ctimeMs}`
		: undefined;
}

/** What was learnt from files and folders, kept so as to tell cheaply whether all of it still holds. */
export class Observations {
	readonly #all: Observation[] = [];
	#hasFailed = false;

	/** Gives what `read` gives. That must depend on nothing but this file's content, or this folder's names. */
	of<Value>(file: string, read: () => Value): Value {
		try {
			const value = read();
			this.#all.push({ file, read, value });
			return value;
		} catch (error) {
			this.#hasFailed = true;
			throw error;
		}
	}

	/** Looks at the disk itself, so an event that a watcher has missed or not yet sent does no harm. */
	stillHold(): boolean {
		const holds = (observation: Observation) => {
			const stamp = stampOf(observation.file);
			if (stamp !== undefined && stamp === observation.stamp) {
				return true;
			}
			const isSame = isDeepStrictEqual(observation.read(), observation.value);
			observation.stamp = isSame ? stamp : undefined;
			return isSame;
		};
		return !this.#hasFailed && orNothing(() => this.#all.every(holds)) === true;
	}
}
