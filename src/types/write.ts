import fs from 'node:fs';
import path from 'node:path';
import type { Plan } from '../discovery/plan.js';
import { normalizeWritten, relativePath } from '../input/paths.js';
import { errorCode, UserError } from '../input/problem.js';
import type { Settings } from '../options/settings.js';
import { replaceFile } from '../output/replace-file.js';
import { blocksType } from './blocks.js';
import { objectType, typeOfValue } from './text.js';

const mark = 'Written by wp-autopack';

function typesText({ blocks, variables }: Plan, folder: string): string {
	const values = typeOfValue(JSON.parse(JSON.stringify(variables.values)));
	const declarations = [
		`interface WpAutopackBlocks ${blocksType(
			blocks.flatMap(({ items }) => items),
			folder,
		)}`,
		`interface WpAutopackGeneratedVariables ${objectType([['values', values]])}`,
	];
	return `// ${mark} from block.json files, theme.json and the variables. Do not edit it.
// Each build and "wp-autopack types" bring it up to date.
/* eslint-disable */
export {};

// prettier-ignore
declare global {
	${declarations.join('\n').replaceAll('\n', '\n\t')}
}
`;
}

function readEarlier(file: string, place: string): string {
	try {
		return fs.existsSync(file) ? fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n') : '';
	} catch (error) {
		const cause = `The types cannot be written (${errorCode(error)}).`;
		throw new UserError({ place, cause, fix: 'Check its permissions.' });
	}
}

/**
 * Brings the file of the `types` option up to date, and gives its path. A plan with errors leaves it as it is,
 * since blocks may be missing from that.
 */
export function writeTypes({ types, srcDir, projectDir }: Settings, plan: Plan): string | undefined {
	if (!types) {
		return undefined;
	}
	const file =
		types === true
			? path.join(srcDir, 'wp-autopack.d.ts')
			: path.resolve(projectDir, normalizeWritten(types));
	if (plan.errors.length > 0) {
		return file;
	}
	const place = relativePath(projectDir, file);
	const text = typesText(plan, path.dirname(file));
	const earlier = readEarlier(file, place);
	if (earlier.trim() && !earlier.includes(mark)) {
		const cause = 'The types would overwrite this file, which wp-autopack did not write.';
		throw new UserError({ place, cause, fix: 'Rename it, or set the types option to another path.' });
	}
	// An unchanged file is left alone, or watch would never come to rest.
	if (earlier !== text) {
		replaceFile(file, text, place);
	}
	return file;
}
