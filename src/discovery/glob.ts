import fs from 'node:fs';
import path from 'node:path';
import fastGlob from 'fast-glob';
import { keptMarkupFolder } from '../input/file-kinds.js';
import { normalizeWritten } from '../input/paths.js';
import type { Item, SourceTree } from '../input/source-tree.js';
import { checkBraces } from './braces.js';

export interface Match {
	path: string;
	/** From the folder that was searched, with forward slashes. */
	relative: string;
}

interface GlobOptions {
	/** What asked for the search, for messages. */
	place: string;
	ignore?: string[];
	only?: 'file' | 'folder';
}

/** What fast-glob needs to know of a folder's entry. Links appear as what they lead to. */
class Seen {
	readonly name: string;
	readonly #kind: Item['kind'];

	constructor({ name, kind }: Item) {
		this.name = name;
		this.#kind = kind;
	}

	isFile() {
		return this.#kind === 'file';
	}

	isDirectory() {
		return this.#kind === 'folder';
	}

	isSymbolicLink() {
		return false;
	}
}

/** A folder's files come before its subfolders, and each of those is finished before the next. */
function orderOf(relative: string): string {
	return `/${relative}`.replace(/\/(?=[^/]*$)/, '\0').replaceAll('/', '\x01');
}

export function isPattern(text: string): boolean {
	return text !== '' && fastGlob.isDynamicPattern(text);
}

export function escapePattern(literal: string): string {
	return literal && fastGlob.posix.escapePath(literal);
}

/** The part of a pattern before its first wildcard. */
export function globBase(pattern: string): string {
	const segments = pattern.split('/');
	const first = segments.findIndex((_, index) => {
		const start = segments.slice(0, index + 1).join('/');
		return start.includes('{') || isPattern(start);
	});
	return segments.slice(0, first).join('/');
}

/**
 * What the patterns match, in a fixed order. fast-glob reads folders through the tree, so each is read once,
 * becomes an input of the plan, and is checked for link loops and letter case.
 */
export function glob(
	tree: SourceTree,
	folder: string,
	patterns: string[],
	{ place, ignore = [], only = 'file' }: GlobOptions,
): Match[] {
	[...patterns, ...ignore].forEach((pattern) => checkBraces(pattern, place));
	// Composer's packages are no sources, even if the project folder itself is searched.
	const vendor = path.join(tree.projectDir, 'vendor');
	const readdirSync = (written: string) => {
		const found = written === folder ? folder : tree.find(folder, path.resolve(written), place)?.path;
		const items = found === undefined ? [] : tree.list(found);
		return items
			.filter((item) => item.path !== vendor && item.name !== keptMarkupFolder)
			.map((item) => new Seen(item));
	};
	// Asked for a pattern that has no wildcard.
	const lstatSync = (file: string) => {
		const item = tree.find(folder, file, place);
		if (!item) {
			throw Object.assign(new Error(file), { code: 'ENOENT' });
		}
		return fs.statSync(item.path);
	};
	const options = {
		cwd: folder,
		ignore: ignore.map((each) => normalizeWritten(each) || '**'),
		// The tree leaves out hidden files already, and patterns may lead through a hidden folder.
		dot: true,
		onlyFiles: only === 'file',
		onlyDirectories: only === 'folder',
		fs: { readdirSync, lstatSync } as unknown as typeof fs,
	};
	return fastGlob
		.sync(patterns, options)
		.map((match) => match.replace(/^\.\//, ''))
		.map((relative) => ({ relative, order: orderOf(relative) }))
		.sort((a, b) => (a.order < b.order ? -1 : 1))
		.map(({ relative }) => ({ relative, path: path.join(folder, relative) }));
}
