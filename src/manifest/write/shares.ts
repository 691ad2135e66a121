import type { Compiler } from '../bundler.js';
import type { ManifestData } from '../types.js';
import { CHUNKLESS_KEY, isList, isObject } from '../utils.js';

type Data = Record<PropertyKey, unknown>;
/** The keys that were set, with `undefined` for those that were deleted. */
type Changes = Map<PropertyKey, unknown>;

const SHARES = Symbol('shares');

/** Joins two current values. Lists add up; of two single values the later wins, unless `keepBoth` is set. */
function combine(earlier: unknown, later: unknown, keepBoth: boolean): unknown {
	if (earlier === undefined || later === undefined) {
		return later;
	}
	if (isObject(earlier) && isObject(later)) {
		const joined = Object.entries(later).map(([key, value]) => [
			key,
			combine(earlier[key], value, keepBoth),
		]);
		return { ...earlier, ...Object.fromEntries(joined) };
	}
	if (isList(earlier) || isList(later) || (keepBoth && earlier !== later)) {
		return [...new Map([earlier, later].flat().map((item) => [JSON.stringify(item), item])).values()];
	}
	return later;
}

/** What tells the configs of one build apart. */
function describeConfig({ options: { name, context, entry, output } }: Compiler): string {
	return JSON.stringify([name, context, entry, output.path, output.filename]);
}

/**
 * Remembers what each compiler put into an `assets` object. A rebuild replaces its own share, and leaves both the
 * other shares and the user's own keys. Shares are laid down in the order of the configs, whichever finished first.
 */
export class Shares {
	/** The compilers that have yet to build, are building, or whose last build failed. */
	readonly unfinished = new Set<Compiler>();
	/** For each compiler that writes the file itself, where to and how. */
	readonly writers = new Map<Compiler, { destination: string; write: () => Promise<void> } | undefined>();
	readonly #data: Data;
	readonly #shares = new Map<Compiler, Changes>();
	readonly #configs = new Map<string, Compiler>();
	readonly #closed = new WeakSet<Compiler>();
	#undo: { before: Data; changes: Changes }[] = [];
	#queue: Promise<unknown> = Promise.resolve();

	private constructor(data: Data) {
		this.#data = data;
	}

	/** Kept on the object itself, as that is all that the plugins of two configs have in common. */
	static of(assets: ManifestData): Shares {
		if (!Object.hasOwn(assets, SHARES)) {
			Object.defineProperty(assets, SHARES, { value: new Shares(assets) });
		}
		return Reflect.get(assets, SHARES) as Shares;
	}

	get isShared(): boolean {
		return this.#shares.size > 1;
	}

	join(compiler: Compiler): void {
		const config = describeConfig(compiler);
		const earlier = this.#configs.get(config);
		// A script that builds one config again is not a second author.
		if (earlier && this.#closed.has(earlier)) {
			this.#shares.delete(earlier);
			this.writers.delete(earlier);
		}
		this.#configs.set(config, compiler);
		this.#shares.set(compiler, new Map());
		this.writers.set(compiler, undefined);
		this.unfinished.add(compiler);
	}

	close(compiler: Compiler): void {
		this.unfinished.delete(compiler);
		this.#closed.add(compiler);
	}

	/** Makes whatever `fill` changes the share of `compiler`. */
	replace(compiler: Compiler, fill: () => void): void {
		this.#revert();
		const isAlone = !this.isShared && Object.keys(this.#data).length === 0;
		this.#shares.set(compiler, this.temporarily(fill));
		void (isAlone || this.layDown());
	}

	/** Leaves the user's keys and the shares, and nothing temporary. */
	layDown(): void {
		this.#revert();
		this.temporarily(() => {
			for (const share of this.#shares.values()) {
				share.forEach((value, key) =>
					this.#put(key, combine(this.#data[key], value, key === CHUNKLESS_KEY)),
				);
			}
		});
	}

	/** Makes a change that lasts until the shares are next laid down. */
	temporarily(change: () => void): Changes {
		const before = { ...this.#data };
		const changes: Changes = new Map();
		try {
			change();
		} finally {
			for (const key of [...Reflect.ownKeys(before), ...Reflect.ownKeys(this.#data)]) {
				if (this.#data[key] !== before[key] && key !== SHARES) {
					changes.set(key, this.#data[key]);
				}
			}
			this.#undo.push({ before, changes });
		}
		return changes;
	}

	/** Runs one task at a time. */
	inTurn(task: () => Promise<void>): Promise<void> {
		const result = this.#queue.then(task);
		this.#queue = result.catch(() => undefined);
		return result;
	}

	#revert(): void {
		for (const { before, changes } of this.#undo.splice(0).reverse()) {
			for (const [key, value] of changes) {
				// A key that the user has set since is theirs now.
				if (this.#data[key] === value) {
					this.#put(key, before[key]);
				}
			}
		}
	}

	#put(key: PropertyKey, value: unknown): void {
		if (value === undefined) {
			Reflect.deleteProperty(this.#data, key);
		} else {
			this.#data[key] = value;
		}
	}
}
