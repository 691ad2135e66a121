import type { ManifestData, ManifestKey } from './types.js';
import { toPosix } from './utils.js';

/** The keys and values of a manifest. */
export abstract class Store {
	abstract assets: ManifestData;

	/** Adds a key the way a built file is added. */
	abstract set(key: ManifestKey, value: unknown): this;

	/** Adds a key exactly as given. */
	setRaw(key: ManifestKey, value: unknown): this {
		this.assets[key] = value;
		return this;
	}

	/** Turns backslashes into slashes. */
	fixKey(key: ManifestKey): ManifestKey {
		return typeof key === 'string' ? toPosix(key) : key;
	}

	has(key: ManifestKey): boolean {
		return this.#find(key) !== undefined;
	}

	get(key: ManifestKey, defaultValue?: unknown): ManifestData[string] {
		const found = this.#find(key);
		return found === undefined ? defaultValue : this.assets[found];
	}

	delete(key: ManifestKey): boolean {
		const found = this.#find(key);
		return found !== undefined && Reflect.deleteProperty(this.assets, found);
	}

	clear(): void {
		Object.keys(this.assets).forEach((key) => this.delete(key));
	}

	/** A view on which `in`, `delete`, reading and assigning reach the manifest's keys. */
	getProxy(raw = false): this & ManifestData {
		return new Proxy(this, {
			has: (_, key: string) => this.has(key),
			get: (_, key: string): unknown => this.get(key),
			set: (_, key: string, value) => Boolean(raw ? this.setRaw(key, value) : this.set(key, value)),
			deleteProperty: (_, key: string) => this.delete(key),
		});
	}

	#find(key: ManifestKey): ManifestKey | undefined {
		return [key, this.fixKey(key)].find((candidate) => Object.hasOwn(this.assets, candidate));
	}
}
