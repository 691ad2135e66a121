import { sourceKind } from '../input/file-kinds.js';
import { type Problem, UserError } from '../input/problem.js';
import type { Entry } from '../options/entries.js';

const plainOnly = ['locations', 'externalize', 'withLegacyBlocksIn', 'module'] as const;

/** The options that would do nothing for each kind of entry, and how messages name that kind. */
const inapplicable = {
	blocks: ['a folder of blocks', plainOnly],
	extensions: ['a folder of extensions', plainOnly],
	assets: ['a folder of assets', [...plainOnly, 'additionalDependencies']],
	plain: ['a folder of plain entries', ['externalize', 'withLegacyBlocksIn']],
	style: ['a style', ['externalize', 'withLegacyBlocksIn', 'module']],
	module: ['a script module', ['externalize']],
	script: ['a script', []],
} as const satisfies Record<string, [string, readonly (keyof Entry)[]]>;

/** Refuses options that the entry would ignore. Which those are depends on whether its path is a folder. */
export function checkApplicable(entry: Entry, isFolder: boolean): void {
	const fileKind = sourceKind(entry.path) === 'style' ? 'style' : entry.module ? 'module' : 'script';
	const kind = isFolder ? (entry.directoryLayout ?? 'blocks') : fileKind;
	const [description, keys] = inapplicable[kind];
	const hint = kind === 'blocks' ? ", or set directoryLayout: 'plain'" : '';
	const problems: Problem[] = keys
		.filter((key) => entry[key])
		.map((key) => ({
			place: `${entry.place}.${key}`,
			cause: `"${key}" does not apply to ${description}.`,
			fix: `Remove it${hint}.`,
		}));
	if (!isFolder && entry.directoryLayout && entry.directoryLayout !== 'plain') {
		const cause = `'${entry.directoryLayout}' is a layout for folders, and this is a file.`;
		problems.push({
			place: `${entry.place}.directoryLayout`,
			cause,
			fix: 'Remove it, or name the folder.',
		});
	}
	if (isFolder && kind !== 'plain' && Object.keys(entry.query).length > 0) {
		const fix = 'Remove it. In a block, put it on the "file:" value in block.json.';
		problems.push({ place: entry.place, cause: `A query does not apply to ${description}.`, fix });
	}
	if (problems.length > 0) {
		throw new UserError(...problems);
	}
}
