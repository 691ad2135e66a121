import fs from 'node:fs';
import { removeWithin, statIfPresent } from './disk.js';
import { writeWhole } from './replace-file.js';

/** Remembers what the files of a folder held, so that a write that fails halfway can be taken back. */
export class Undo {
	readonly #steps: { file: string; earlier?: Buffer }[] = [];

	constructor(private readonly dir: string) {}

	/** `change` replaces `file` in one step, or throws. */
	around(file: string, change: () => void): void {
		const earlier = statIfPresent(file)?.isFile() ? fs.readFileSync(file) : undefined;
		change();
		this.#steps.push({ file, earlier });
	}

	/**
	 * Removes the temporary files, and goes back through the states that the folder has been in. Each is a working
	 * site, so it stops at a failure. Gives whether all files but the first, which is the record, are as they were.
	 */
	takeBack(temporaries: string[]): boolean {
		try {
			temporaries.forEach((file) => removeWithin(this.dir, file));
			for (let step; (step = this.#steps.at(-1)); this.#steps.pop()) {
				if (step.earlier) {
					writeWhole(step.file, step.earlier);
				} else {
					removeWithin(this.dir, step.file);
				}
			}
		} catch {
			// The failure to report is the one that has led here.
		}
		return this.#steps.length <= 1;
	}
}
