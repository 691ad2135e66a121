import fs from 'node:fs';
import path from 'node:path';

/** A folder and all that hold it, from the nearest on. */
export function upwards(folder: string): string[] {
	const parent = path.dirname(folder);
	return parent === folder ? [folder] : [folder, ...upwards(parent)];
}

export function nearestWith(file: string, start: string): string | undefined {
	return upwards(start).find((folder) => fs.existsSync(path.join(folder, file)));
}

/** The project's own files that match, from `folder` and sorted. */
export function ownFiles(pattern: string, folder: string, ignore: string[] = []): string[] {
	const glob = require('fast-glob') as typeof import('fast-glob');
	return glob
		.sync(pattern, {
			cwd: folder,
			ignore: ['**/node_modules', 'vendor', ...ignore.map((each) => glob.escapePath(each))],
			followSymbolicLinks: false,
			suppressErrors: true,
		})
		.sort();
}
