import path from 'node:path';
import { fold } from '../input/paths.js';
import { errorCode } from '../input/problem.js';
import { holdsOneOf, removeWithin, statIfPresent } from './disk.js';
import { isListedAs } from './letter-case.js';
import { patienceMs } from './patience.js';
import type { WrittenRecord } from './record.js';

export interface KeptFile {
	name: string;
	reason: string;
	/** Set if the file is still ours, for the next build to delete. */
	hashes?: string[];
}

/** Loaders go before the files that they name. */
const rank = ([name]: [string, unknown]) =>
	[/unified-loader\.php$/, /(?<!assets)-loader\.php$/, /\.php$/, /^/].findIndex((pattern) =>
		pattern.test(name),
	);

/** Deletes the recorded files that are not among `current`. Gives those that stay. */
export function prune(
	dir: string,
	recorded: WrittenRecord['files'],
	current: WrittenRecord['files'],
	isSource: (file: string) => boolean,
): KeptFile[] {
	const stale = [...recorded].filter(([name]) => !current.has(name)).sort((a, b) => rank(a) - rank(b));
	const namesakes = new Map(stale.length > 0 ? [...current.keys()].map((name) => [fold(name), name]) : []);
	// One for all, or a folder that may not be changed would take minutes.
	const deadline = Date.now() + patienceMs;
	return stale.flatMap(([name, hashes]): KeptFile | [] => {
		const file = path.join(dir, name);
		const namesake = namesakes.get(fold(name));
		// Where letter case does not count, a file that was renamed only in that is the file just written.
		const isCurrent = namesake && !(isListedAs(dir, name) && isListedAs(dir, namesake));
		const stats = statIfPresent(file);
		if (isCurrent || !stats || stats.isDirectory()) {
			return [];
		}
		try {
			if (!holdsOneOf(file, hashes)) {
				return { name, reason: 'it has been changed since' };
			}
			if (isSource(file)) {
				return { name, reason: 'the build reads it' };
			}
			return removeWithin(dir, file, deadline) ? [] : { name, reason: 'it lies behind a link' };
		} catch (error) {
			return { name, reason: `it cannot be deleted (${errorCode(error)})`, hashes };
		}
	});
}
