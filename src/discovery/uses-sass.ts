import path from 'node:path';
import type { Settings } from '../options/settings.js';
import { SourceTree } from '../input/source-tree.js';

/** Enough to meet the first blocks of any project, and too few to be felt. */
const foldersRead = 40;

function* foldersOfEntries(tree: SourceTree, { srcDir, entries }: Settings): Generator<string> {
	for (const place of entries.map((entry) => path.join(srcDir, entry.path))) {
		yield* tree.folders(path.extname(place) ? path.dirname(place) : place);
	}
}

/** A quick guess, made before any source is read. A wrong one costs only time. */
export function seemsToUseSass(settings: Settings): boolean {
	const tree = new SourceTree(settings.projectDir, settings.outputDir);
	let count = 0;
	try {
		for (const folder of foldersOfEntries(tree, settings)) {
			if (++count > foldersRead) {
				return false;
			}
			if (tree.list(folder).some(({ name }) => /\.s[ac]ss$/.test(name))) {
				return true;
			}
		}
	} catch {
		// Discovery reports it.
	}
	return false;
}
