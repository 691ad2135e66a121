import path from 'node:path';
import { relativeRequest, withoutExtension } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { Excerpt, type Neighbours } from './excerpt.js';
import { Module } from './module.js';
import type { BlockSettings, Member } from './settings.js';
import type { Version } from './versions.js';

export interface Surroundings {
	blockName: string;
	/** Where the frozen files go. */
	folder: string;
	/** The config's `resolve.alias`. */
	aliases: Record<string, unknown>;
}

const scriptExtensions = ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs'];
const endings = [
	'',
	...scriptExtensions,
	'.json',
	'.d.ts',
	...scriptExtensions.map((each) => `/index${each}`),
];

/** Copies of what a block's `save` needs, side by side in one folder. */
export class FrozenFiles implements Neighbours {
	/** What `save` imports and a copy would not stand for: an image's URL and a CSS module's names come from their paths. */
	readonly unfrozen = new Set<string>();
	readonly blockName: string;
	readonly #excerpts = new Map<string, Excerpt>();
	/** By source. */
	readonly #copies = new Map<string, { name: string; content: Excerpt | string }>();
	readonly #texts = new Map<string, string | undefined>();

	constructor(
		private readonly version: Version,
		private readonly surroundings: Surroundings,
	) {
		this.blockName = surroundings.blockName;
	}

	#read(file: string): string | undefined {
		if (!this.#texts.has(file)) {
			this.#texts.set(file, this.version.read(file));
		}
		return this.#texts.get(file);
	}

	/** The path that a request stands for, unless it is a package's. */
	#localPath(from: Module, request: string): string | undefined {
		for (const [key, target] of Object.entries(this.surroundings.aliases)) {
			const isMatch = key.replace(/\$$/, '') === request || request.startsWith(`${key}/`);
			if (
				isMatch &&
				typeof target === 'string' &&
				path.isAbsolute(target) &&
				!/[\\/]node_modules[\\/]/.test(target)
			) {
				return path.join(target, request.slice(key.length));
			}
		}
		return /^\.\.?(\/|$)/.test(request) ? path.join(path.dirname(from.file), request) : undefined;
	}

	#find(from: Module, request: string, written: string): string {
		// TypeScript lets "./a.js" mean a.ts.
		const bases = [written, written.replace(/\.jsx?$/, '')];
		const file = bases
			.flatMap((base) => endings.map((ending) => path.normalize(base + ending)))
			.find((each) => this.#read(each) !== undefined);
		if (!file) {
			throw new UserError({
				place: path.relative(process.cwd(), from.file),
				cause: `It imports ${request}, which is not ${this.version.commit ? `in commit ${this.version.commit}` : 'there'}.`,
				fix: 'Mend the import, or name another commit with --from.',
			});
		}
		return file;
	}

	#excerptOf(file: string, module?: Module): Excerpt {
		const excerpt =
			this.#excerpts.get(file) ?? new Excerpt(module ?? new Module(file, this.#read(file) ?? ''), this);
		this.#excerpts.set(file, excerpt);
		return excerpt;
	}

	/** Gives the request for the copy. A second block.json would be taken for a block. */
	#copy(file: string, content: Excerpt | string, wish?: string): string {
		let copy = this.#copies.get(file);
		if (!copy) {
			const { dir, name: own, ext, base } = path.parse(file.replace(/\.d(\.ts)$/, '$1'));
			const stem =
				wish ?? (base === 'block.json' ? 'metadata' : own === 'index' ? path.basename(dir) : own);
			const taken = [
				'index',
				'types',
				...[...this.#copies.values()].map(({ name }) => withoutExtension(name).toLowerCase()),
			];
			let name = stem;
			for (let count = 2; taken.includes(name.toLowerCase()); count++) {
				name = `${stem}-${count}`;
			}
			this.#copies.set(file, (copy = { name: name + ext, content }));
		}
		return `./${copy.name.replace(/\.[jt]sx?$/, '')}`;
	}

	need(from: Module, request: string, name: string): string {
		const [bare = '', query = ''] = request.split(/(?=\?)/);
		const written = this.#localPath(from, bare);
		if (written === undefined) {
			if (request === 'wp-autopack/variables') {
				this.unfrozen.add(request);
			}
			return request;
		}
		if (/\.(p?css|s[ac]ss|png|jpe?g|gif|webp|avif|bmp|ico)$/i.test(written)) {
			this.unfrozen.add(path.relative(process.cwd(), written));
			return relativeRequest(this.surroundings.folder, written) + query;
		}
		const file = this.#find(from, request, written);
		if (!scriptExtensions.includes(path.extname(file))) {
			return this.#copy(file, this.#read(file) ?? '') + query;
		}
		const excerpt = this.#excerptOf(file);
		const frozen = this.#copy(file, excerpt);
		excerpt.needExport(name);
		return frozen;
	}

	offers(from: Module, request: string, name: string): boolean {
		const written = this.#localPath(from, request);
		return written === undefined || this.#excerptOf(this.#find(from, request, written)).offers(name);
	}

	/** Freezes a member of the settings, and tells where to import it from. */
	add({ module }: BlockSettings, key: string, member: Member): { request: string; imported: string } {
		const { node } = member;
		const direct =
			node.type === 'ObjectProperty' &&
			node.value.type === 'Identifier' &&
			module.importOf(node.value.name);
		if (direct && direct.imported !== '*') {
			return { ...direct, request: this.need(module, direct.request, direct.imported) };
		}
		const excerpt = this.#excerptOf(module.file, module);
		const request = this.#copy(module.file, excerpt, key === 'save' ? key : 'settings');
		return { request, imported: excerpt.addExport(key, member) };
	}

	/** By name. */
	get files(): [string, string][] {
		return [...this.#copies.values()].map(({ name, content }) => [name, content.toString()]);
	}
}
