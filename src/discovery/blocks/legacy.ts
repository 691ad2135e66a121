import { isRunTimeFile, scriptExtensions } from '../../input/file-kinds.js';
import { joinOutput, normalizeWritten } from '../../input/paths.js';
import { UserError } from '../../input/problem.js';
import { glob } from '../glob.js';
import type { Planner } from '../planner.js';

/** The scripts and setup files of a folder of blocks that have no block.json. */
export function discoverLegacyBlocks(planner: Planner, written: string, outputFolder: string, place: string) {
	const { tree, settings } = planner;
	const root = tree.require(settings.srcDir, normalizeWritten(written), place, 'folder');
	const scripts: string[] = [];
	const setups: string[] = [];
	for (const block of tree
		.list(root.path)
		.filter(({ kind, name }) => kind === 'folder' && !name.startsWith('_'))) {
		const label = tree.label(block.path);
		const indexes = scriptExtensions.flatMap(
			(extension) => tree.find(block.path, `index${extension}`, label) ?? [],
		);
		const setup = tree.find(block.path, 'setup.php', label);
		if (indexes.length > 1 || (indexes.length === 0 && !setup)) {
			throw new UserError({
				place: label,
				cause: `A legacy block takes one index script, a setup.php or both; found ${indexes.length} index scripts.`,
				fix: 'Keep one index script, or start the folder\'s name with "_" if it is no block.',
			});
		}
		scripts.push(...indexes.map((index) => index.path));
		if (setup) {
			const output = joinOutput(outputFolder, root.name, block.name);
			for (const { path: file, relative } of glob(tree, block.path, ['**'], {
				place,
				ignore: ['block.json'],
			})) {
				if (isRunTimeFile(file)) {
					planner.attempt(() => planner.copy(file, joinOutput(output, relative)));
				}
			}
			setups.push(joinOutput(output, setup.name));
		}
	}
	return { scripts, setups };
}
