import fs from 'node:fs';
import path from 'node:path';
import { upwards } from './folders.js';
import { ensured } from './maps.js';
import { isLitter } from './file-kinds.js';
import { Observations } from './observations.js';
import { fold, isWithin, relativePath } from './paths.js';
import { errorCode, nearest, orNothing, UserError } from './problem.js';

/** What was looked at, through links and at their targets. A folder stands for the names of everything below it. */
export interface Inputs {
	files: Set<string>;
	folders: Set<string>;
	missing: Set<string>;
}

export interface Item {
	name: string;
	path: string;
	kind: 'file' | 'folder' | 'broken link';
	/** Where the item leads, if it is a symbolic link. */
	target?: string;
}

function itemOf(entry: fs.Dirent, folder: string): Item {
	const { name } = entry;
	const file = path.join(folder, name);
	if (!entry.isSymbolicLink()) {
		return { name, path: file, kind: entry.isDirectory() ? 'folder' : 'file' };
	}
	try {
		const target = fs.realpathSync.native(file);
		return { name, path: file, kind: fs.statSync(target).isDirectory() ? 'folder' : 'file', target };
	} catch {
		return { name, path: file, kind: 'broken link', target: path.resolve(folder, fs.readlinkSync(file)) };
	}
}

/**
 * The project's files as one discovery sees them. Names are looked up in folder listings, so a path in the
 * wrong letter case fails on every system alike, and not first on the server.
 */
export class SourceTree {
	readonly inputs: Inputs = { files: new Set(), folders: new Set(), missing: new Set() };
	readonly observations = new Observations();
	readonly #listings = new Map<string, Map<string, Item>>();
	/** The folders whose whole content is an input. */
	readonly #listed = new Map<string, Item[]>();
	readonly #realPaths = new Map<string, string>();

	constructor(
		readonly projectDir: string,
		private readonly outputDir: string,
	) {}

	/** How messages name a file. */
	label(file: string): string {
		return relativePath(this.projectDir, file) || '.';
	}

	#listing(folder: string): Map<string, Item> {
		return ensured(this.#listings, folder, () => {
			const items = this.observations.of(folder, () =>
				this.#read(folder)
					.sort((a, b) => (a.name < b.name ? -1 : 1))
					.map((entry) => itemOf(entry, folder)),
			);
			return new Map(items.map((item) => [item.name.normalize(), item]));
		});
	}

	#read(folder: string): fs.Dirent[] {
		try {
			return fs.readdirSync(folder, { withFileTypes: true });
		} catch (error) {
			const code = errorCode(error);
			if (code === 'ENOENT' || code === 'ENOTDIR') {
				return [];
			}
			const cause = `The folder cannot be read (${code}).`;
			throw new UserError({ place: this.label(folder), cause, fix: 'Check its permissions.' });
		}
	}

	/** The path without links. Asks the system only for what no listing tells. */
	realPath(file: string): string {
		return ensured(this.#realPaths, file, () => {
			const folder = path.dirname(file);
			const item = this.#listings.get(folder)?.get(path.basename(file).normalize());
			return item
				? (item.target ?? this.realPath(folder).replace(/[/\\]$/, '') + path.sep + item.name)
				: (orNothing(() => fs.realpathSync.native(file)) ?? file);
		});
	}

	/** Notes an input. A watcher does not follow links, so where it leads is one too. */
	dependOn(kind: keyof Inputs, file: string): void {
		this.inputs[kind].add(file).add(this.realPath(file));
	}

	/** Gives what `read` learns from a file, and notes the file as an input. */
	read<Value>(file: string, read: (file: string) => Value): Value {
		this.dependOn('files', file);
		return this.observations.of(file, () => read(file));
	}

	/** Whether there is something at this path, in whatever letter case. Either way it is an input. */
	has(file: string): boolean {
		const exists = this.observations.of(file, () => fs.existsSync(file));
		this.dependOn(exists ? 'files' : 'missing', file);
		return exists;
	}

	#leadsBackUp({ path: link, target = '' }: Item): boolean {
		const above = upwards(path.dirname(link)).slice(0, -1);
		return above.some((folder) => isWithin(target, this.realPath(folder)));
	}

	/** A folder's content in a fixed order, without litter, installed packages, the output and links back up. */
	list(folder: string): Item[] {
		const known = this.#listed.get(folder);
		if (known) {
			return known;
		}
		if (!this.#listed.has(path.dirname(folder))) {
			this.dependOn('folders', folder);
		}
		const items = [...this.#listing(folder).values()].filter(
			(item) =>
				!isLitter(item.name) &&
				item.name !== 'node_modules' &&
				item.path !== this.outputDir &&
				!(item.target && item.kind === 'folder' && this.#leadsBackUp(item)),
		);
		for (const { kind, path: link, target } of items) {
			if (target && kind === 'broken link') {
				this.inputs.missing.add(target);
				const cause = 'This symbolic link leads nowhere.';
				throw new UserError({ place: this.label(link), cause, fix: 'Repair or remove it.' });
			} else if (target) {
				this.inputs[kind === 'folder' ? 'folders' : 'files'].add(target);
			}
		}
		this.#listed.set(folder, items);
		return items;
	}

	/** The item at a path from `folder`, if there is one. Throws if it is there only in another letter case. */
	find(folder: string, relative: string, place: string): Item | undefined {
		const segments = relativePath(folder, path.resolve(folder, relative)).split('/').filter(Boolean);
		let item: Item | undefined = { name: path.basename(folder), path: folder, kind: 'folder' };
		for (const segment of segments) {
			item = this.#step(item.path, segment, place);
			if (!item) {
				return undefined;
			}
		}
		return item;
	}

	#step(folder: string, name: string, place: string): Item | undefined {
		if (name === '..') {
			return { name, path: path.dirname(folder), kind: 'folder' };
		}
		const listing = this.#listing(folder);
		const item = listing.get(name.normalize());
		if (item && item.kind !== 'broken link') {
			if (item.kind === 'file' && !this.#listed.has(folder)) {
				this.dependOn('files', item.path);
			}
			return item;
		}
		if (!this.#listed.has(folder)) {
			this.dependOn('missing', path.join(folder, name));
		}
		const folded = fold(name);
		for (const [key, lookalike] of item ? [] : listing) {
			if (key.toLowerCase() === folded) {
				this.inputs.files.add(lookalike.path);
				throw new UserError({
					place,
					cause: `"${name}" differs in letter case from ${this.label(lookalike.path)}, so it is missing on most servers.`,
					fix: 'Use the same letter case in both.',
				});
			}
		}
		return undefined;
	}

	/** The error for a path that `find` did not find. */
	missing(folder: string, relative: string, place: string): UserError {
		const target = path.resolve(folder, relative);
		this.inputs.missing.add(target);
		const guess = nearest(path.basename(target), [...this.#listing(path.dirname(target)).keys()]);
		const fix = `Create it or correct the path.${guess ? ` Did you mean "${guess}"?` : ''}`;
		return new UserError({ place, cause: `${this.label(target)} does not exist.`, fix });
	}

	require(folder: string, relative: string, place: string, kind?: 'file' | 'folder'): Item {
		const item = this.find(folder, relative, place);
		if (!item || (item.path === folder && !fs.existsSync(folder))) {
			throw this.missing(folder, relative, place);
		}
		if (kind && item.kind !== kind) {
			const cause = `${this.label(item.path)} is a ${item.kind}.`;
			throw new UserError({ place, cause, fix: `Name a ${kind}.` });
		}
		return item;
	}
}
