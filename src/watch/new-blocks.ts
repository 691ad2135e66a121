import path from 'node:path';
import type { Compiler } from 'webpack';
import type { Project } from '../config/project.js';
import { relativePath } from '../input/paths.js';
import { pluginName } from '../report/problems.js';

/** A rebuild says no more than that it is done, which would leave open whether a new folder was seen. */
export function tellOfNewBlocks(compiler: Compiler, project: Project): void {
	let known: Set<string> | undefined;
	compiler.hooks.done.tap(pluginName, ({ compilation }) => {
		if (!compiler.watchMode || compilation.errors.length > 0) {
			return;
		}
		const blocks = project.plan.blocks.flatMap(({ items }) => items);
		for (const { name, source } of blocks.filter((block) => known?.has(block.name) === false)) {
			const folder = relativePath(project.settings.projectDir, path.dirname(source));
			process.stderr.write(`Found a new block: ${name}, in ${folder || '.'}.\n`);
		}
		known = new Set(blocks.map(({ name }) => name));
	});
}
