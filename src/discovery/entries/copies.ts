import path from 'node:path';
import { escapesFolder, isWithin, joinOutput, normalizeWritten, relativePath } from '../../input/paths.js';
import { show, UserError } from '../../input/problem.js';
import type { Entry } from '../../options/entries.js';
import { escapePattern, glob, type Match } from '../glob.js';
import type { Planner } from '../planner.js';

function copyAll(planner: Planner, files: Match[], destination: string, hashed = false): void {
	for (const { path: file, relative } of files) {
		planner.attempt(() => planner.copy(file, joinOutput(destination, relative), undefined, hashed));
	}
}

export function discoverAssetFolder(planner: Planner, entry: Entry, root: string, destination: string): void {
	const files = glob(planner.tree, root, ['**'], entry).filter(({ relative }) => !/\.php$/i.test(relative));
	copyAll(planner, files, destination, true);
}

/** The `copy` option. It comes after the entries, so that what they build or rewrite is not copied as well. */
export function discoverCopies(planner: Planner): void {
	const { tree, settings, plan } = planner;
	const { srcDir, outputDir, copy } = settings;
	const ignore = copy.filter((each) => each.startsWith('!')).map((each) => each.slice(1));
	const copyMatches = (written: string, place: string) => {
		if (srcDir === outputDir || escapesFolder(normalizeWritten(written))) {
			const cause = `${show(written)} would be copied ${srcDir === outputDir ? 'onto itself' : 'from outside srcDir to outside outputDir'}.`;
			throw new UserError({
				place,
				cause,
				fix: 'Name files within srcDir, and keep outputDir apart from it.',
			});
		}
		const pattern = normalizeWritten(written);
		// A path that exists is no pattern, and a folder stands for all that is in it.
		const item = tree.find(srcDir, pattern, place);
		const files =
			item?.kind === 'file'
				? [{ path: item.path, relative: pattern }]
				: glob(tree, srcDir, [item ? path.posix.join(escapePattern(pattern), '**') : pattern], {
						place,
						ignore,
					});
		if (files.length === 0) {
			const cause = `${show(written)} matches no file in ${tree.label(srcDir)}.`;
			plan.warnings.push({ place, cause, fix: 'Correct or remove it. Patterns start from srcDir.' });
		}
		copyAll(planner, files, '');
	};
	for (const [index, written] of copy.entries()) {
		if (!written.startsWith('!')) {
			planner.attempt(() => copyMatches(written, `copy[${index}]`));
		}
	}
}

/** The output folder that mirrors `sources`, going by a folder entry within it. */
function mirrorOf(sources: string, entries: Entry[], srcDir: string): string {
	for (const { path: written, destination = written } of entries) {
		const within = relativePath(sources, path.join(srcDir, written));
		const output = `/${normalizeWritten(destination)}`;
		if (!escapesFolder(within) && (within === '' || output.endsWith(`/${within}`))) {
			return normalizeWritten(output.slice(1, output.length - within.length));
		}
	}
	return '';
}

/** `--webpack-copy-php`: every PHP file of the source folder keeps its place beside the blocks. */
export function discoverAllPhp(planner: Planner, folderEntries: Entry[]): void {
	const { projectDir, srcDir, outputDir, sourcePath } = planner.settings;
	const place = '--webpack-copy-php';
	const sources = path.resolve(projectDir, sourcePath ?? (srcDir === projectDir ? 'src' : srcDir));
	const destination = mirrorOf(sources, folderEntries, srcDir);
	if (
		isWithin(path.join(outputDir, destination), sources) ||
		!planner.tree.find(projectDir, sources, place)
	) {
		planner.plan.warnings.push({
			place,
			cause: 'Nothing is copied, because the config has no source folder with an output folder of its own.',
			fix: "Set srcDir and outputDir, and copy: ['**/*.php'] in place of the flag.",
		});
	} else {
		copyAll(planner, glob(planner.tree, sources, ['**/*.php'], { place }), destination);
	}
}
