import path from 'node:path';
import { escapesFolder, isWithin, joinOutput } from '../../input/paths.js';
import type { Block } from '../plan.js';
import type { Planner } from '../planner.js';

export interface FoundBlock {
	block: Block;
	/** The source folder. */
	folder: string;
	/** How messages name its block.json. */
	label: string;
	isRegistered: boolean;
}

/**
 * Whether a path leads from the built block to a file that the build has no part in, such as a library in the
 * plugin's own folder. wp-scripts leaves such a value alone, and WordPress follows it.
 */
export function keptInPlace(
	planner: Planner,
	{ block, folder }: FoundBlock,
	file: string,
	place: string,
): boolean {
	if (!file.startsWith('../') || !/\.(m?js|css|php|twig)$/.test(file)) {
		return false;
	}
	const { outputDir, projectDir } = planner.settings;
	const output = joinOutput(block.folder, file);
	const target = path.join(outputDir, output);
	if (!escapesFolder(output) && target !== path.join(folder, file)) {
		return false;
	}
	const isOutput = outputDir !== projectDir && isWithin(outputDir, target);
	return !isOutput && planner.tree.find(projectDir, target, place)?.kind === 'file';
}

/** Whether a path leads through the project folder into the output, which is never a source. */
export function leadsIntoOutput({ settings }: Planner, { block, folder }: FoundBlock, file: string): boolean {
	const { outputDir, projectDir } = settings;
	if (outputDir === projectDir || !file.startsWith('../')) {
		return false;
	}
	const target = path.join(outputDir, block.folder, file);
	return target === path.join(folder, file) && isWithin(outputDir, target);
}
