import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../input/problem.js';
import { realFolder, temporaryName } from './disk.js';
import { patiently } from './patience.js';
import { writeProblem } from './write-problem.js';

/** The file holds its old content or the new, never a part, even if the disk is full. */
export function writeWhole(
	file: string,
	content: string | Buffer,
	{ temporary = temporaryName(file), mode }: { temporary?: string; mode?: number } = {},
): void {
	try {
		fs.writeFileSync(temporary, content, { mode });
		patiently(() => fs.renameSync(temporary, file));
	} catch (error) {
		fs.rmSync(temporary, { force: true });
		throw error;
	}
}

/** Writes a file among the project's own, keeping its rights and any link to it. `place` names it in a message. */
export function replaceFile(file: string, content: string | Buffer, place: string): void {
	try {
		const real = realFolder(file);
		fs.mkdirSync(path.dirname(real), { recursive: true });
		writeWhole(real, content, {
			// No lock keeps another process from writing the same file.
			temporary: temporaryName(`${real}.${process.pid}`),
			mode: fs.statSync(real, { throwIfNoEntry: false })?.mode,
		});
	} catch (error) {
		throw new UserError(writeProblem(place, 'The file', error));
	}
}
