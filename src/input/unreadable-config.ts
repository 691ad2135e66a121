// The package reads sources however they were saved. These files are read by Node, a bundler or another tool.
import fs from 'node:fs';
import path from 'node:path';
import { readJsonObject } from './json.js';
import { type Problem, UserError } from './problem.js';
import { detectEncoding } from './text.js';

/** Why other tools cannot read a config file or a package.json, if that is for the way in which it was saved. */
export function unreadableConfig(file: string, place: string): Problem | undefined {
	if (!fs.statSync(file, { throwIfNoEntry: false })?.isFile()) {
		return undefined;
	}
	const bytes = fs.readFileSync(file);
	const fix = 'Save it as UTF-8 without a byte-order mark (BOM).';
	const encoding = detectEncoding(bytes);
	if (encoding !== 'utf-8') {
		const name = encoding.slice(0, 6).toUpperCase();
		return { place, cause: `The file is saved as ${name}, which Node cannot read.`, fix };
	}
	if (path.basename(file) !== 'package.json') {
		return undefined;
	}
	if (bytes.toString('hex', 0, 3) === 'efbbbf') {
		return { place, cause: 'The file starts with a byte-order mark, which bundlers cannot read.', fix };
	}
	try {
		readJsonObject(file, place);
		return undefined;
	} catch (error) {
		return error instanceof UserError ? error.problems[0] : undefined;
	}
}
