import path from 'node:path';
import { sourceKind } from '../../input/file-kinds.js';
import { relativePath } from '../../input/paths.js';
import type { Entry } from '../../options/entries.js';
import { glob, globBase, isPattern, type Match } from '../glob.js';
import type { Planner } from '../planner.js';

/**
 * What a key of `src` matches, from the folder before its first wildcard, or nothing if it is no pattern.
 * A path that exists is none, though it may look like one, as `[slug].ts` does.
 */
export function matchKey({ tree, settings, plan }: Planner, entry: Entry): Match[] | undefined {
	const { path: pattern, place, directoryLayout, ignore } = entry;
	if (!isPattern(pattern) || tree.find(settings.srcDir, pattern, place)) {
		return undefined;
	}
	const only = directoryLayout ? 'folder' : 'file';
	const base = path.resolve(settings.srcDir, globBase(pattern));
	const matches = glob(tree, settings.srcDir, [pattern], { place, ignore, only })
		.map((match) => ({ path: match.path, relative: relativePath(base, match.path) }))
		.filter(({ relative }) => !/(^|\/)_/.test(relative) && (only === 'folder' || sourceKind(relative)));
	if (matches.length === 0) {
		plan.warnings.push({
			place,
			cause: `The pattern matches no ${only === 'file' ? 'script or style' : 'folder'} in ${tree.label(settings.srcDir)}.`,
			fix: `Add one, or correct the pattern.${only === 'file' ? ' To match folders, set directoryLayout.' : ''}`,
		});
	}
	return matches;
}
