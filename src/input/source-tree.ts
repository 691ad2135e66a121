import fs from 'node:fs';
import path from 'node:path';
import { isLitter } from './file-kinds.js';
import { relativePath } from './paths.js';
import { errorCode, nearest, UserError } from './problem.js';

/** What was looked at. A folder stands for the names of everything below it. */
export interface Inputs {
	files: Set<string>;
	folders: Set<string>;
	missing: Set<string>;
}

export interface Item {
	name: string;
	path: string;
	kind: 'file' | 'folder' | 'broken link';
}

function kindOf(entry: fs.Dirent, file: string): Item['kind'] {
	try {
		return (entry.isSymbolicLink() ? fs.statSync(file) : entry).isDirectory() ? 'folder' : 'file';
	} catch {
		return 'broken link';
	}
}

type Listing = Map<string, Item & { folded: string }>;

const fold = (name: string) => name.normalize().toLowerCase();

/**
 * The project's files as one discovery sees them. Names are looked up in folder listings, so a path in the
 * wrong letter case fails on every system alike, and not first on the server.
 */
export class SourceTree {
	readonly inputs: Inputs = { files: new Set(), folders: new Set(), missing: new Set() };
	readonly #listings = new Map<string, Listing>();

	constructor(
		private readonly projectDir: string,
		private readonly outputDir: string,
	) {}

	/** How messages name a file. */
	label(file: string): string {
		return relativePath(this.projectDir, file) || '.';
	}

	#listing(folder: string): Listing {
		let listing = this.#listings.get(folder);
		if (!listing) {
			listing = new Map();
			for (const entry of this.#read(folder).sort((a, b) => (a.name < b.name ? -1 : 1))) {
				const file = path.join(folder, entry.name);
				listing.set(entry.name.normalize(), {
					name: entry.name,
					path: file,
					kind: kindOf(entry, file),
					folded: fold(entry.name),
				});
			}
			this.#listings.set(folder, listing);
		}
		return listing;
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

	/** A folder's content in a fixed order, without litter, installed packages and the output folder. */
	list(folder: string): Item[] {
		const items = [...this.#listing(folder).values()].filter(
			(item) => !isLitter(item.name) && item.name !== 'node_modules' && item.path !== this.outputDir,
		);
		const broken = items.find((item) => item.kind === 'broken link');
		if (broken) {
			const cause = 'This symbolic link leads nowhere.';
			throw new UserError({ place: this.label(broken.path), cause, fix: 'Repair or remove it.' });
		}
		return items;
	}

	/** A folder and, depth first, those below it that `enter` accepts. A link back up is not followed. */
	*folders(
		folder: string,
		enter: (item: Item) => boolean = () => true,
		above: string[] = [],
	): Generator<string> {
		const real = fs.realpathSync.native(folder);
		if (above.includes(real)) {
			return;
		}
		// A watcher of the folder above does not follow links.
		if (above.length > 0 && real !== path.join(above.at(-1) ?? '', path.basename(folder))) {
			this.inputs.folders.add(real);
		}
		yield folder;
		for (const item of this.list(folder)) {
			if (item.kind === 'folder' && enter(item)) {
				yield* this.folders(item.path, enter, [...above, real]);
			}
		}
	}

	filesBelow(folder: string, enter?: (item: Item) => boolean): Item[] {
		return [...this.folders(folder, enter)].flatMap((each) =>
			this.list(each).filter(({ kind }) => kind === 'file'),
		);
	}

	/** The item at a path from `folder`, if there is one. Throws if it is there only in another letter case. */
	find(folder: string, relative: string, place: string): Item | undefined {
		const isName = /^[^./\\][^/\\]*$/.test(relative);
		const segments = isName
			? [relative]
			: relativePath(folder, path.resolve(folder, relative)).split('/').filter(Boolean);
		let item: Item | undefined = { name: path.basename(folder), path: folder, kind: 'folder' };
		for (const segment of segments) {
			item = this.#step(item.path, segment, place);
			if (!item || item.kind === 'broken link') {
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
		const folded = fold(name);
		const lookalike = item ? undefined : [...listing.values()].find((other) => other.folded === folded);
		if (lookalike) {
			this.inputs.files.add(lookalike.path);
			throw new UserError({
				place,
				cause: `"${name}" differs in letter case from ${this.label(lookalike.path)}, so it is missing on most servers.`,
				fix: 'Use the same letter case in both.',
			});
		}
		return item;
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
