import { sourceKind } from '../../input/file-kinds.js';
import { type Problem, UserError } from '../../input/problem.js';
import type { Entry } from '../../options/entries.js';

const scriptOnly = ['externalize', 'withLegacyBlocksIn', 'styleDestination'] as const;
const plainOnly = ['locations', 'module', 'sources', ...scriptOnly] as const;

/** The options that would do nothing for each kind of entry, and how messages name that kind. */
const inapplicable = {
	blocks: ['a folder of blocks', plainOnly],
	extensions: ['a folder of extensions', [...plainOnly, 'splitStyles']],
	assets: ['a folder of assets', [...plainOnly, 'additionalDependencies', 'splitStyles', 'browsers']],
	plain: ['a folder of plain entries', ['sources', ...scriptOnly]],
	pattern: ['a pattern', scriptOnly],
	style: ['a style', [...scriptOnly, 'module', 'ignore']],
	module: ['a script module', ['externalize', 'ignore']],
	script: ['a script', ['ignore']],
} as const satisfies Record<string, [string, readonly (keyof Entry)[]]>;

/** Refuses options that the entry would ignore. Which those are depends on what its key names. */
export function checkApplicable(
	entry: Entry,
	named: 'file' | 'pattern' | NonNullable<Entry['directoryLayout']>,
): void {
	const fileKind = sourceKind(entry.path) === 'style' ? 'style' : entry.module ? 'module' : 'script';
	const kind = named === 'file' ? fileKind : named;
	const [description, keys] = inapplicable[kind];
	const hint = kind === 'blocks' ? ", or set directoryLayout: 'plain'" : '';
	const problems: Problem[] = keys
		.filter((key) => entry[key])
		.map((key) => ({
			place: `${entry.place}.${key}`,
			cause: `"${key}" does not apply to ${description}.`,
			fix: `Remove it${hint}.`,
		}));
	if (named !== 'file' && typeof entry.splitStyles === 'string') {
		const cause = `One path cannot take the styles of ${description}.`;
		problems.push({ place: `${entry.place}.splitStyles`, cause, fix: 'Use true.' });
	}
	if (named === 'file' && entry.directoryLayout && entry.directoryLayout !== 'plain') {
		const cause = `'${entry.directoryLayout}' is a layout for folders, and this is a file.`;
		problems.push({
			place: `${entry.place}.directoryLayout`,
			cause,
			fix: 'Remove it, or name the folder.',
		});
	}
	if (!['file', 'pattern', 'plain'].includes(named) && Object.keys(entry.query).length > 0) {
		const fix = 'Remove it. In a block, put it on the "file:" value in block.json.';
		problems.push({ place: entry.place, cause: `A query does not apply to ${description}.`, fix });
	}
	if (problems.length > 0) {
		throw new UserError(...problems);
	}
}
