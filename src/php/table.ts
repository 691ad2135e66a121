// A watch keeps what it has generated. Each part notes what it looks up, and is made again only when that has changed.
import { isDeepStrictEqual } from 'node:util';
import { computed, type Signal, signal } from '@preact/signals-core';
import { ensured } from '../input/maps.js';

/** Gives what `make` gives, which may read tables, other remembered parts, and what never changes. */
export function remembered<Part>(make: () => Part): () => Part {
	const part = computed(make);
	return () => part.value;
}

/** One kind of fact about the latest build. */
export class Table<Value> {
	readonly #cells = new Map<string, Signal<Value | undefined>>();
	readonly #keys = signal<string[]>([]);

	#cell(key: string): Signal<Value | undefined> {
		return ensured(this.#cells, key, () => signal<Value>());
	}

	get(key: string): Value | undefined {
		return this.#cell(key).value;
	}

	/** In order. */
	keys(): string[] {
		return this.#keys.value;
	}

	entries(): [string, Value][] {
		return this.keys().map((key) => [key, this.get(key) as Value]);
	}

	update(latest: Map<string, Value>): void {
		const gone = this.keys().filter((key) => !latest.has(key));
		if (gone.length > 0 || latest.size !== this.keys().length) {
			this.#keys.value = [...latest.keys()].sort();
		}
		gone.forEach((key) => (this.#cell(key).value = undefined));
		for (const [key, value] of latest) {
			const cell = this.#cell(key);
			if (cell.value !== value && !isDeepStrictEqual(cell.value, value)) {
				cell.value = value;
			}
		}
	}
}
