// Finds the project's PHP that does what the loader does. None of it is changed: it keeps working as it is.
import fs from 'node:fs';
import path from 'node:path';
import { normalizeWritten } from '../input/paths.js';
import { ownFiles } from '../input/folders.js';

export interface PhpFindings {
	/** Calls that only register what is in a block.json. */
	replaceable: string[];
	/** Calls that give a block more than that, such as a render_callback. */
	withArguments: string[];
	/** Calls that are not seen to name a block of the loader. */
	unknown: string[];
	/** Lines that read a script's .asset.php, to register it by hand. */
	assetFiles: string[];
}

const registration =
	/(?<!function\s+|[\w>:])(register_block_type(?:_from_metadata)?|wp_register_block_(?:types_from_)?metadata_collection)\s*\(/g;
const stringOrComment = /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|\/\*.*?\*\/|(?:\/\/|#(?!\[))[^\n]*/gs;

/** Blanks what `pattern` matches, and leaves every other character in its place. */
function blank(code: string, pattern: RegExp): string {
	return code.replace(stringOrComment, (text) => (pattern.test(text) ? text.replace(/[^\n]/g, ' ') : text));
}

/** Where a call's first argument ends, and whether another follows. */
function firstArgument(afterBracket: string): { end: number; hasMore: boolean } {
	let depth = 0;
	for (const { 0: mark, index } of afterBracket.matchAll(/[([]|[)\]]|,(?!\s*\))/g)) {
		depth += '(['.includes(mark) ? 1 : ')]'.includes(mark) ? -1 : 0;
		if (depth < 0 || (depth === 0 && mark === ',')) {
			return { end: index, hasMore: depth === 0 };
		}
	}
	return { end: 0, hasMore: false };
}

/** Going by the strings in the argument. One that ends in a variable stands for all blocks below its folder. */
function namesBlockOf(blocks: string[], argument: string, file: string, isCollection: boolean): boolean {
	const [, fixed = '', variable] = /^(.*?['"][^$]*)(\$)?/s.exec(argument) ?? [];
	const parts = [...fixed.matchAll(/['"]([^'"{]*)(?:['"]|\{?$)/g)].map(([, part = '']) => part);
	const start = /^\s*(__DIR__|(dirname|plugin_dir_path)\(\s*__FILE__\s*\))\s*(\.|,?\s*$)/.test(argument)
		? path.posix.dirname(file)
		: '.';
	const folder = normalizeWritten(path.posix.join(start, ...parts).replace(/block\.json$/, ''));
	const isLoop = folder !== '' && (isCollection || variable !== undefined);
	return blocks.some((block) => block === folder || (isLoop && block.startsWith(`${folder}/`)));
}

/** `blocks` are the folders of those that the loader registers. All paths are from the project's folder. */
export function findRegistrations(project: string, outputFolders: string[], blocks: string[]): PhpFindings {
	const findings: PhpFindings = { replaceable: [], withArguments: [], unknown: [], assetFiles: [] };
	for (const file of ownFiles('**/*.php', project, [...outputFolders.filter(Boolean), 'tests'])) {
		const text = fs.readFileSync(path.join(project, file), 'utf8');
		const code = blank(text, /./);
		const place = (offset: number) => `${file}:${text.slice(0, offset).split('\n').length}`;
		for (const { 0: start, 1: name = '', index } of code.matchAll(registration)) {
			const rest = index + start.length;
			// A block that is registered by its name has no block.json, so it is none of the loader's.
			if (!/^\s*(['"])[a-z0-9-]+\/[a-z0-9-]+\1\s*,/.test(text.slice(rest))) {
				const { end, hasMore } = firstArgument(code.slice(rest));
				const isCollection = name.endsWith('collection');
				const isKnown = namesBlockOf(blocks, text.slice(rest, rest + end), file, isCollection);
				const kind = !isKnown
					? 'unknown'
					: hasMore && !isCollection
						? 'withArguments'
						: 'replaceable';
				findings[kind].push(`${place(index)}  ${name}()`);
			}
		}
		findings.assetFiles.push(
			...[...blank(text, /^[/#]/).matchAll(/\.asset\.php/g)].map(({ index }) => place(index)),
		);
	}
	return findings;
}
