import fs from 'node:fs';
import path from 'node:path';
import type { Settings } from '../options/settings.js';

/** Enough to meet the first blocks of any project, and too few to be felt. */
const foldersRead = 40;

/** A quick guess, made before any source is read. A wrong one costs only time. */
export function seemsToUseSass({ srcDir, entries }: Settings): boolean {
	const places = entries.map((entry) => path.join(srcDir, entry.path));
	const waiting = places.map((place) => (path.extname(place) ? path.dirname(place) : place));
	for (let count = 0; count < foldersRead && waiting.length > 0; count++) {
		const folder = waiting.pop() ?? '';
		let items: fs.Dirent[];
		try {
			items = fs.readdirSync(folder, { withFileTypes: true });
		} catch {
			// Discovery reports it.
			continue;
		}
		if (items.some(({ name }) => /\.s[ac]ss$/.test(name))) {
			return true;
		}
		const inner = items.filter(
			(item) => item.isDirectory() && !/^(\.|node_modules$|vendor$)/.test(item.name),
		);
		waiting.push(...inner.map(({ name }) => path.join(folder, name)));
	}
	return false;
}
