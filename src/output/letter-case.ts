// Where letter case does not count, as on macOS and Windows, writing hero/index.js leaves a folder Hero as it is
// called. The site then works on that machine, and gives a 404 on the server.
import fs from 'node:fs';
import path from 'node:path';
import { isLitter } from '../input/file-kinds.js';
import { fold, relativePath } from '../input/paths.js';
import { statIfPresent } from './disk.js';
import { patiently } from './patience.js';

/** `a/b.js` gives `a` and `a/b.js`. */
const stepsOf = (name: string) => name.split('/').map((_, index, all) => all.slice(0, index + 1).join('/'));

const namesIn = (folder: string) => (statIfPresent(folder) ? fs.readdirSync(folder) : []);

/** Whether the folder listings have this very name. Inode numbers cannot tell, as some file systems make them up. */
export function isListedAs(dir: string, name: string): boolean {
	return stepsOf(name).every((step) =>
		namesIn(path.join(dir, path.dirname(step))).includes(path.basename(step)),
	);
}

export interface Misspelt {
	/** From the output folder. */
	wanted: string;
	/** The same, with its last part as the disk has it. */
	found: string;
}

/** The folders and files on the way to these names that the disk has in another letter case. Outer ones come first. */
export function findMisspelt(dir: string, names: string[]): Misspelt[] {
	const listings = new Map<string, Set<string>>();
	return [...new Set(names.flatMap(stepsOf))].flatMap((wanted) => {
		const [folder, name] = [path.posix.dirname(wanted), path.posix.basename(wanted).normalize()];
		const listing =
			listings.get(folder) ?? new Set(namesIn(path.join(dir, folder)).map((each) => each.normalize()));
		listings.set(folder, listing);
		const isThereUnlisted = !listing.has(name) && statIfPresent(path.join(dir, wanted));
		const found = isThereUnlisted && [...listing].find((each) => fold(each) === fold(name));
		return found ? { wanted, found: path.posix.join(folder, found) } : [];
	});
}

function filesAt(dir: string, name: string): string[] {
	const target = path.join(dir, name);
	return statIfPresent(target)?.isDirectory()
		? fs
				.readdirSync(target, { recursive: true, withFileTypes: true })
				.filter((entry) => !entry.isDirectory() && !isLitter(entry.name))
				.map((entry) => relativePath(dir, path.join(entry.parentPath, entry.name)))
		: [name];
}

/**
 * Gives the build's files and folders the letter case of `names`. Gives those that keep another: a folder that also
 * holds someone else's files, that the build wants in both spellings, or that is in use.
 */
export function respell(dir: string, names: string[]): Misspelt[] {
	const [own, wantedSteps] = [new Set(names.map(fold)), new Set(names.flatMap(stepsOf))];
	return findMisspelt(dir, names).filter(({ wanted, found }) => {
		if (wantedSteps.has(found) || !filesAt(dir, found).every((file) => own.has(fold(file)))) {
			return true;
		}
		try {
			patiently(() => fs.renameSync(path.join(dir, found), path.join(dir, wanted)));
		} catch {
			return true;
		}
		// Some file systems take such a rename for one that changes nothing.
		return findMisspelt(dir, [wanted]).some((each) => each.wanted === wanted);
	});
}
