import path from 'node:path';
import { isRunTimeFile } from '../input/file-kinds.js';
import { limits } from '../input/limits.js';
import { joinOutput, normalizeWritten, relativePath } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import type { Entry } from '../options/entries.js';
import { addFolderDependencies } from './asset-fields.js';
import { BlockAssets, type FoundBlock } from './block-assets.js';
import { readBlockJson } from './block-json.js';
import type { Block } from './plan.js';
import type { Planner } from './planner.js';
import type { Item } from '../input/source-tree.js';

/** Composer's packages in the project folder are no sources, even if the entry is that folder. */
function isOwnFolder(planner: Planner, { path: folder }: Item): boolean {
	return folder !== path.join(planner.settings.projectDir, 'vendor');
}

function findBlockFolders(planner: Planner, root: string, place: string): string[] {
	const { tree, plan } = planner;
	const earlier = plan.blocks.reduce((count, { items }) => count + items.length, 0);
	const folders: string[] = [];
	for (const folder of tree.folders(root, (item) => isOwnFolder(planner, item))) {
		if (
			tree.find(folder, 'block.json', tree.label(folder)) &&
			earlier + folders.push(folder) > limits.blocks
		) {
			const cause = `The project has more than ${limits.blocks.toLocaleString('en')} blocks, which is the limit.`;
			throw new UserError({
				place,
				cause,
				fix: 'Check that the entry names the right folder, or split the project.',
			});
		}
	}
	return folders;
}

/** The output path of the PHP or Twig file that a field names, or else of the first default that exists. */
function serverFile(
	planner: Planner,
	{ block, folder, label }: FoundBlock,
	field: string,
	defaults: string[] = [],
) {
	const { tree } = planner;
	const place = `${label}, "${field}"`;
	const value = block.metadata[field];
	const candidates =
		typeof value === 'string' && value
			? [normalizeWritten(value.replace(/^file:\s*\/?/, ''))]
			: defaults.filter((name) => tree.find(folder, name, place));
	const [file, rival] = candidates;
	if (rival) {
		const cause = `Both ${file} and ${rival} could render the block.`;
		throw new UserError({ place: label, cause, fix: 'Remove one, or name one in "render".' });
	}
	return (
		file &&
		planner.copy(tree.require(folder, file, place, 'file').path, joinOutput(block.folder, file), place)
	);
}

/** Copies what PHP may ask for at run time. Folders of other blocks are left to those. */
export function copyRunTimeFiles(
	planner: Planner,
	folder: string,
	output: string,
	others = new Set<string>(),
): void {
	const { tree } = planner;
	for (const file of tree.filesBelow(
		folder,
		(item) => !others.has(item.path) && isOwnFolder(planner, item),
	)) {
		const relative = relativePath(folder, file.path);
		if (isRunTimeFile(file.name) && relative !== 'block.json') {
			planner.attempt(() =>
				planner.copy(file.path, joinOutput(output, relative), tree.label(file.path)),
			);
		}
	}
}

function readBlock(planner: Planner, folder: string, output: string, names: Map<string, string>): FoundBlock {
	const file = path.join(folder, 'block.json');
	const label = planner.tree.label(file);
	planner.tree.inputs.files.add(file);
	const metadata = readBlockJson(file, label);
	const { name } = metadata;
	if (names.has(name)) {
		const cause = `The name "${name}" is also used by ${names.get(name)}.`;
		throw new UserError({ place: `${label}, "name"`, cause, fix: 'Give each block its own name.' });
	}
	names.set(name, label);
	planner.reserve(joinOutput(output, 'block.json'), file, label);
	const block: Block = { name, folder: output, metadata, fields: {} };
	const found = { block, folder, label };
	block.render = planner.attempt(() =>
		serverFile(planner, found, 'render', ['template.php', 'template.twig']),
	);
	block.setup = planner.attempt(() => serverFile(planner, found, 'setup', ['setup.php']));
	block.variations = planner.attempt(() => serverFile(planner, found, 'variations'));
	return found;
}

/** `names` holds the block names of the whole project, each with the file that has it. */
export function discoverBlocks(
	planner: Planner,
	entry: Entry,
	root: string,
	destination: string,
	names: Map<string, string>,
) {
	const folders = findBlockFolders(planner, root, entry.place);
	if (folders.length === 0) {
		planner.plan.warnings.push({
			place: entry.place,
			cause: `There is no block.json in ${planner.tree.label(root)} or below it.`,
			fix: "Add a block, or set directoryLayout to 'extensions', 'plain' or 'assets'.",
		});
	}
	const found = folders.flatMap((folder) => {
		const output = joinOutput(destination, relativePath(root, folder));
		return planner.attempt(() => readBlock(planner, folder, output, names)) ?? [];
	});
	const blockFolders = new Set(folders);
	found.forEach(({ block, folder }) => copyRunTimeFiles(planner, folder, block.folder, blockFolders));

	const assetsBefore = planner.plan.assets.length;
	new BlockAssets(planner, entry).resolve(found);
	addFolderDependencies(entry, planner.plan.assets.slice(assetsBefore));
	planner.plan.blocks.push({
		destination,
		lazyLoader: entry.lazyLoader,
		items: found.map(({ block }) => block),
	});
}
