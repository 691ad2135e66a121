import path from 'node:path';
import { isWithin, joinOutput, normalizeWritten, relativePath } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import type { Entry } from '../options/entries.js';
import type { Settings } from '../options/settings.js';
import { checkApplicable } from './applicable-options.js';
import { discoverBlocks } from './blocks.js';
import { discoverExtensions } from './extensions.js';
import { discoverPlainFile, discoverPlainFolder } from './plain.js';
import type { Plan } from './plan.js';
import { Planner } from './planner.js';
import { discoverVariables } from './variables.js';

function discoverAssetFolder(planner: Planner, root: string, destination: string): void {
	for (const file of planner.tree.filesBelow(root).filter(({ name }) => !/\.php$/i.test(name))) {
		const output = joinOutput(destination, relativePath(root, file.path));
		planner.attempt(() => planner.copy(file.path, output, planner.tree.label(file.path), true));
	}
}

function discoverFolder(planner: Planner, entry: Entry, root: string, blockNames: Map<string, string>): void {
	const { outputDir } = planner.settings;
	const destination = normalizeWritten(entry.destination ?? entry.path);
	const target = path.join(outputDir, destination);
	// Discovery passes over the output folder, so only that may lie within a folder of sources.
	if (isWithin(root, target) && (root === outputDir || !isWithin(root, outputDir))) {
		throw new UserError({
			place: entry.place,
			cause: `The destination ${planner.tree.label(target)} is within the entry's own folder, so the output would overwrite sources.`,
			fix: 'Choose an outputDir or destination apart from the sources.',
		});
	}
	planner.tree.inputs.folders.add(root);
	const layout = entry.directoryLayout ?? 'blocks';
	if (layout === 'blocks' || layout === 'extensions') {
		planner.reserve(joinOutput(destination, 'config.php'), `the loader of ${entry.place}`, entry.place);
		planner.reserve(
			joinOutput(destination, `${layout}-loader.php`),
			`the loader of ${entry.place}`,
			entry.place,
		);
	}
	switch (layout) {
		case 'blocks':
			return discoverBlocks(planner, entry, root, destination, blockNames);
		case 'extensions':
			return discoverExtensions(planner, entry, root, destination);
		case 'plain':
			return discoverPlainFolder(planner, entry, root, destination);
		case 'assets':
			return discoverAssetFolder(planner, root, destination);
	}
}

/** Reads the sources and says what to build. Mistakes are listed in the plan, never thrown, so watch goes on. */
export function discover(settings: Settings): Plan {
	const planner = new Planner(settings);
	const { tree, plan } = planner;
	const blockNames = new Map<string, string>();
	plan.variables = planner.attempt(() => discoverVariables(settings, tree)) ?? plan.variables;
	for (const entry of settings.entries) {
		planner.attempt(() => {
			const item = tree.require(settings.srcDir, entry.path, entry.place);
			checkApplicable(entry, item.kind === 'folder');
			if (item.kind === 'folder') {
				discoverFolder(planner, entry, item.path, blockNames);
			} else {
				discoverPlainFile(planner, entry, item.path);
			}
		});
	}
	return planner.finish();
}
