import fs from 'node:fs';
import path from 'node:path';
import { hashOf } from '../input/hash.js';
import { isWithin } from '../input/paths.js';
import { errorCode } from '../input/problem.js';

export function statIfPresent(file: string): fs.Stats | undefined {
	try {
		return fs.lstatSync(file, { throwIfNoEntry: false });
	} catch {
		return undefined;
	}
}

export function hashOnDisk(file: string): string | undefined {
	try {
		return statIfPresent(file)?.isFile() ? hashOf(fs.readFileSync(file)) : undefined;
	} catch (error) {
		// Another build has just removed it.
		if (errorCode(error) === 'ENOENT') {
			return undefined;
		}
		throw error;
	}
}

/** Where a folder really is, or would be once it is made. */
export function realFolder(folder: string): string {
	try {
		return fs.realpathSync.native(folder);
	} catch {
		const parent = path.dirname(folder);
		return parent === folder ? folder : path.join(realFolder(parent), path.basename(folder));
	}
}

/** Beside the file, since a rename is atomic only within one file system. */
export function temporaryName(file: string): string {
	return path.join(path.dirname(file), `${hashOf(path.basename(file))}.wp-autopack-tmp`);
}

/** What release 0.1 called it. */
export function hiddenTemporaryName(file: string): string {
	return path.join(path.dirname(file), `.${path.basename(temporaryName(file))}`);
}

/** Removes a file and the folders that it leaves empty, unless a link on the way leads out of `root`. */
export function removeWithin(root: string, file: string): void {
	const realRoot = realFolder(root);
	let folder = realFolder(path.dirname(file));
	if (!isWithin(realRoot, folder) || !statIfPresent(file)?.isFile()) {
		return;
	}
	fs.unlinkSync(file);
	for (; folder !== realRoot && fs.readdirSync(folder).length === 0; folder = path.dirname(folder)) {
		fs.rmdirSync(folder);
	}
}
