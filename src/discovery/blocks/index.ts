import path from 'node:path';
import { isRunTimeFile } from '../../input/file-kinds.js';
import { asObject } from '../../input/json.js';
import { limits } from '../../input/limits.js';
import { joinOutput, normalizeWritten } from '../../input/paths.js';
import { UserError } from '../../input/problem.js';
import type { Entry } from '../../options/entries.js';
import { addFolderDependencies } from './asset-fields.js';
import { BlockAssets } from './assets.js';
import { blockName, namesOnlyAssets, nameProblem, readBlockJson } from './block-json.js';
import { likelyMistakes } from './mistakes.js';
import { type FoundBlock, keptInPlace } from './paths.js';
import { glob, type Match } from '../glob.js';
import type { Block } from '../plan.js';
import type { Planner } from '../planner.js';

const testFolders = ['tests', 'fixtures', 'mocks', 'snapshots'].map((name) => `**/__${name}__/**`);

/** In a moved project. Such a file has never run from the output, and the project's own PHP may include the source. */
function isNeverCopied({ settings }: Planner, value: string): boolean {
	const { conventions, strictBlocks, copyPhp, copy } = settings;
	const copiesPhp = copyPhp || copy.some((pattern) => /(php\}?|\*)$/.test(pattern));
	return !conventions.template && !strictBlocks && !copiesPhp && !/^(file:|\.\.\/)/.test(value);
}

/** The output path of the PHP or Twig file that a field names, or else of the first default that exists. */
function serverFile(planner: Planner, found: FoundBlock, field: string, defaults: string[] = []) {
	const { block, folder, label } = found;
	const { tree } = planner;
	const place = `${label}, "${field}"`;
	const value = block.metadata[field];
	if (typeof value === 'string' && value && field !== 'setup' && isNeverCopied(planner, value)) {
		planner.plan.warnings.push({
			place,
			cause: `"${value}" is left out, as it was under wp-scripts, which copies no file without "file:" before it.`,
			fix: `Write "file:./${normalizeWritten(value)}" to have WordPress run it, or remove the field.`,
		});
		return undefined;
	}
	const [file, rival] =
		typeof value === 'string' && value
			? [normalizeWritten(value.replace(/^file:\s*\/?/, ''))]
			: defaults.filter((name) => tree.find(folder, name, place));
	if (rival) {
		const cause = `Both ${file} and ${rival} could render the block.`;
		throw new UserError({ place: label, cause, fix: 'Remove one, or name one in "render".' });
	}
	if (!file) {
		return undefined;
	}
	const output = joinOutput(block.folder, file);
	if (keptInPlace(planner, found, file, place)) {
		return output;
	}
	if (!tree.find(folder, file, place)) {
		return planner.tolerate(...tree.missing(folder, file, place).problems);
	}
	return planner.copy(tree.require(folder, file, place, 'file').path, output, place);
}

/** ACF looks for its template from the block's folder, and then in the theme. */
function copyAcfTemplate(planner: Planner, found: FoundBlock): void {
	const { renderTemplate } = asObject(found.block.metadata.acf);
	if (typeof renderTemplate === 'string') {
		const place = `${found.label}, "acf.renderTemplate"`;
		const file = normalizeWritten(renderTemplate.replace(/^file:/, ''));
		const item = !path.isAbsolute(file) && planner.tree.find(found.folder, file, place);
		if (item && item.kind === 'file' && !keptInPlace(planner, found, file, place)) {
			planner.copy(item.path, joinOutput(found.block.folder, file), place);
		}
	}
}

/** The files that may render a block whose block.json names none. */
function defaultTemplates({ tree }: Planner, { block, folder, label }: FoundBlock): string[] {
	const names = ['template.php', 'template.twig'];
	if (!block.metadata.acf) {
		return names;
	}
	// A block with both files has its own PHP tell ACF how to render it.
	const { renderTemplate, renderCallback } = asObject(block.metadata.acf);
	return renderTemplate || renderCallback || names.every((name) => tree.find(folder, name, label))
		? []
		: names;
}

function findServerFiles(planner: Planner, found: FoundBlock): void {
	const { block } = found;
	const { setup, template } = planner.settings.conventions;
	const templates = template ? defaultTemplates(planner, found) : [];
	block.render = planner.attempt(() => serverFile(planner, found, 'render', templates));
	block.setup = planner.attempt(() => serverFile(planner, found, 'setup', setup ? ['setup.php'] : []));
	block.variations = planner.attempt(() => serverFile(planner, found, 'variations'));
	planner.attempt(() => copyAcfTemplate(planner, found));
}

/** A block's deprecations often keep their old block.json, in a folder such as `deprecated/v1`. */
function isOldVersionOf(current: string, file: string): boolean {
	const folder = path.dirname(current) + path.sep;
	const between = file.startsWith(folder) ? file.slice(folder.length).split(path.sep) : [];
	return between.some((name) => /^_*(deprecat|v\d)/i.test(name));
}

/** Gives nothing for a block.json that is only data. */
function readBlock(planner: Planner, source: string, output: string): FoundBlock | undefined {
	const { tree, plan, blockSources } = planner;
	const label = tree.label(source);
	const metadata = tree.read(source, () => readBlockJson(source, label));
	const name = blockName(metadata);
	const namesake = name && blockSources.get(name);
	if (namesake && isOldVersionOf(namesake, source)) {
		return undefined;
	}
	if (namesake) {
		planner.tolerate({
			place: `${label}, "name"`,
			cause: `The name "${name}" is also used by ${tree.label(namesake)}.`,
			fix: 'Give each block its own name, or list the folder under "ignore" in its entry.',
		});
	} else if (name) {
		blockSources.set(name, source);
		plan.warnings.push(...likelyMistakes(metadata, label));
	} else if (namesOnlyAssets(metadata)) {
		plan.warnings.push({
			place: label,
			cause: 'This file has no name and no title, so its files are built and no block is registered.',
			fix: 'If it is a block, give it both. If not, you can list its scripts and styles in src and delete it.',
		});
	} else {
		planner.tolerate(nameProblem(metadata, label));
	}
	planner.reserve(joinOutput(output, 'block.json'), source, label);
	const ownName = namesake ? undefined : name;
	const block: Block = {
		name: ownName ?? `unregistered/${output.replace(/\W+/g, '-')}`,
		source,
		folder: output,
		metadata,
		fields: {},
	};
	const found = { block, folder: path.dirname(source), label, isRegistered: ownName !== undefined };
	findServerFiles(planner, found);
	return found;
}

/** Copies what PHP may ask for at run time from the folders of blocks. */
function copyRunTimeFiles(
	planner: Planner,
	files: Match[],
	found: FoundBlock[],
	root: string,
	destination: string,
) {
	const folders = new Set(found.map(({ folder }) => folder));
	const isInBlock = (folder: string): boolean =>
		folders.has(folder) || (folder.length > root.length && isInBlock(path.dirname(folder)));
	for (const { path: file, relative } of files) {
		if (isRunTimeFile(file) && isInBlock(path.dirname(file))) {
			planner.attempt(() => planner.copy(file, joinOutput(destination, relative)));
		}
	}
}

export function discoverBlocks(planner: Planner, entry: Entry, root: string, destination: string): void {
	const { tree, plan } = planner;
	const { place, ignore = [] } = entry;
	const files = glob(tree, root, ['**'], { place, ignore: [...testFolders, ...ignore] });
	const metadataFiles = files.filter(({ relative }) => /(^|\/)block\.json$/i.test(relative));
	if (planner.blockSources.size + metadataFiles.length > limits.blocks) {
		throw new UserError({
			place,
			cause: `The project has more than ${limits.blocks.toLocaleString('en')} blocks, which is the limit.`,
			fix: 'Check that the entry names the right folder, or split the project.',
		});
	}
	if (metadataFiles.length === 0) {
		plan.warnings.push({
			place,
			cause: `There is no block.json in ${tree.label(root)} or below it.`,
			fix: "Add a block, name a script or style in place of the folder, or set directoryLayout to 'extensions', 'plain' or 'assets'.",
		});
	}
	const found = metadataFiles.flatMap(({ path: file, relative }) => {
		const read = () => {
			const folder = path.dirname(file);
			const source = tree.require(folder, 'block.json', tree.label(folder)).path;
			return readBlock(planner, source, joinOutput(destination, path.posix.dirname(relative)));
		};
		return planner.attempt(read) ?? [];
	});
	copyRunTimeFiles(planner, files, found, root, destination);

	const assetsBefore = plan.assets.length;
	new BlockAssets(planner, entry).resolve(found);
	addFolderDependencies(entry, plan.assets.slice(assetsBefore));
	const items: Block[] = [];
	found.forEach(({ block, isRegistered }) => (isRegistered ? items : plan.unregisteredBlocks).push(block));
	plan.blocks.push({ destination, lazyLoader: entry.lazyLoader, items });
}
