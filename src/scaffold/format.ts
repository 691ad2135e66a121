import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type * as Prettier from 'prettier';
import { orNothing } from '../input/problem.js';
import { replaceFile } from '../output/replace-file.js';

function prettierOf(project: string) {
	const fromProject = createRequire(path.join(project, 'package.json'));
	const fromWpScripts = createRequire(fromProject.resolve('@wordpress/scripts/package.json'));
	return {
		prettier: fromWpScripts('prettier') as typeof Prettier,
		defaults: fromWpScripts('@wordpress/prettier-config') as Prettier.Options,
	};
}

/**
 * Lays out new files as the project's `wp-scripts lint-js` demands. The templates are in that style, but where a
 * line breaks depends on the names in it, and a project may have settings of its own. Before the project's packages
 * are installed there is nothing to format with.
 */
export async function formatFiles(project: string, files: string[]): Promise<void> {
	const tools = orNothing(() => prettierOf(project));
	if (!tools) {
		return;
	}
	const { prettier, defaults } = tools;
	for (const file of files.filter((name) => /\.(c?js|tsx?)$|block\.json$/.test(name))) {
		const filepath = path.join(project, file);
		const options = { ...defaults, ...(await prettier.resolveConfig(filepath)), filepath };
		replaceFile(filepath, await prettier.format(fs.readFileSync(filepath, 'utf8'), options), file);
	}
}
