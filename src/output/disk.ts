import fs from 'node:fs';
import path from 'node:path';
import { hashOf } from '../input/hash.js';
import { isWithin } from '../input/paths.js';
import { errorCode, orNothing } from '../input/problem.js';
import { patiently } from './patience.js';

export function statIfPresent(file: string): fs.Stats | undefined {
	return orNothing(() => fs.lstatSync(file, { throwIfNoEntry: false }));
}

function bytesOnDisk(file: string): Buffer | undefined {
	try {
		return statIfPresent(file)?.isFile() ? fs.readFileSync(file) : undefined;
	} catch (error) {
		// Another build has just removed it.
		if (errorCode(error) === 'ENOENT') {
			return undefined;
		}
		throw error;
	}
}

export function hashOnDisk(file: string): string | undefined {
	const bytes = bytesOnDisk(file);
	return bytes && hashOf(bytes);
}

/** Whether a file has one of these hashes, or had it before git or an FTP client changed its line ends. */
export function holdsOneOf(file: string, hashes: string[]): boolean {
	const bytes = bytesOnDisk(file);
	if (!bytes) {
		return false;
	}
	const withLineEnds = (end: string) =>
		Buffer.from(bytes.toString('latin1').replace(/\r?\n/g, end), 'latin1');
	return (
		hashes.includes(hashOf(bytes)) ||
		['\n', '\r\n'].some((end) => hashes.includes(hashOf(withLineEnds(end))))
	);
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

/** Removes a file and the folders that it leaves empty. Gives false if a link on the way leads out of `root`. */
export function removeWithin(root: string, file: string, deadline?: number): boolean {
	const realRoot = realFolder(root);
	let folder = realFolder(path.dirname(file));
	if (!isWithin(realRoot, folder)) {
		return false;
	}
	if (statIfPresent(file)?.isFile()) {
		patiently(() => fs.unlinkSync(file), deadline);
	}
	try {
		for (; folder !== realRoot; folder = path.dirname(folder)) {
			fs.rmdirSync(folder);
		}
	} catch {
		// It is not empty, or a terminal on Windows stands in it.
	}
	return true;
}
