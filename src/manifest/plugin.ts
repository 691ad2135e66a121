import path from 'node:path';
import type { Asset, Compilation, Compiler } from 'webpack';
import { collectFiles } from './collect/files.js';
import { recordIntegrity } from './collect/integrity.js';
import { ManifestError, reporting } from './error.js';
import { createHooks, tapOptions, type ManifestHooks } from './hooks.js';
import { resolveOptions, type ManifestOptions, type ResolvedManifestOptions } from './options.js';
import { fillManifest, GENERATED_LIST } from './shape/fill.js';
import { orderManifest } from './shape/order.js';
import { webpackPublicPath, withPublicPath } from './shape/public-path.js';
import { Store } from './store.js';
import type { KeyValuePair, ManifestData, ManifestKey } from './types.js';
import { getSRIHash, isKeyValuePair, isObject, PLUGIN_NAME, withoutQuery } from './utils.js';
import { destinationOf, devServerWrites, isDevServer } from './write/destination.js';
import { whileLocked, writeAtomically } from './write/files.js';
import { mergeExisting } from './write/merge.js';
import { Shares } from './write/shares.js';
import { Writer } from './write/writer.js';

/** Writes a map from source names to built files. See docs/manifest.md. */
export class ManifestPlugin extends Store {
	readonly hooks: Readonly<ManifestHooks> = createHooks();
	readonly utils = { isKeyValuePair, isObject, getSRIHash };
	/** Asset names by key, as of the last build. What you add is used as further keys. */
	readonly assetNames = new Map<string, string>();
	options: ResolvedManifestOptions;
	assets: ManifestData;
	/** Of several compilers, the one that was applied or built last. */
	compiler?: Compiler;

	readonly #guests = new WeakMap<Compilation, Compilation[]>();
	#derivedNames: string[] = [];
	#webpackPublicPath?: string;
	#isMerging = false;

	constructor(options: ManifestOptions = {}) {
		super();
		this.options = resolveOptions(options);
		this.assets = this.options.assets;
		this.hooks.transform.tap(PLUGIN_NAME, (assets) => orderManifest(this, assets));
		this.hooks.afterOptions.tap(PLUGIN_NAME, (changed) => {
			this.options = resolveOptions(changed);
			// The `options` hook may have brought another object: keys set so far move into it.
			this.assets = Object.assign(this.options.assets, { ...this.assets, ...this.options.assets });
			tapOptions(this.hooks, this.options);
		});
	}

	get defaultOptions(): ResolvedManifestOptions {
		return resolveOptions({});
	}

	/** True while the keys of an existing file are being added. */
	get isMerging(): boolean {
		return this.#isMerging;
	}

	apply(compiler: Compiler): void {
		const isFirst = !this.compiler;
		this.compiler = compiler;
		if (isFirst) {
			this.hooks.afterOptions.call(this.hooks.options.call(this.options), this);
		}
		if (!this.options.enabled) {
			return;
		}

		const writer = new Writer(this, compiler, (existing) => this.#merge(existing));
		const { PROCESS_ASSETS_STAGE_ANALYSE, PROCESS_ASSETS_STAGE_REPORT } = compiler.webpack.Compilation;
		const stage = this.options.stage ?? PROCESS_ASSETS_STAGE_REPORT;
		compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
			const { processAssets } = compilation.hooks;
			if (this.options.integrity && stage > PROCESS_ASSETS_STAGE_ANALYSE) {
				// Ahead of the manifest, so that other plugins can read it.
				processAssets.tap({ name: PLUGIN_NAME, stage: PROCESS_ASSETS_STAGE_ANALYSE }, () =>
					recordIntegrity(compilation, this.options),
				);
			}
			processAssets.tapPromise({ name: PLUGIN_NAME, stage }, () =>
				reporting(compilation, () => {
					this.#describe(compilation);
					return writer.emit(compilation);
				}),
			);
		});
		compiler.hooks.done.tapPromise(PLUGIN_NAME, (stats) => this.hooks.done.promise(this, stats));
		if (isFirst) {
			this.hooks.apply.call(this);
		}
	}

	/** Describes the chunks, entry points and module assets of `guest`, whose files are emitted into `host`. */
	include(host: Compilation, guest: Compilation): void {
		this.#guests.set(host, [...(this.#guests.get(host) ?? []), guest]);
	}

	set(key: ManifestKey, value: unknown): this {
		if (this.#isMerging && this.options.merge !== 'customize') {
			return this.setRaw(key, value);
		}
		// A value from an existing file has its public path already.
		const isFile = typeof value === 'string' && !this.#isMerging;
		return this.#customize(this.fixKey(key), isFile ? this.getPublicPath(value) : value, { key, value });
	}

	/** The extension with its dot and without a query. */
	getExtension(file: string): string {
		const name = typeof file === 'string' ? withoutQuery(file) : '';
		const { fileExtRegex } = this.options;
		return fileExtRegex ? (name.match(fileExtRegex)?.[0] ?? '') : path.extname(name);
	}

	getPublicPath(file: string): string {
		const { publicPath } = this.options;
		if (typeof publicPath === 'function') {
			return publicPath(file, this);
		}
		const prefix =
			publicPath === true ? (this.#webpackPublicPath ?? webpackPublicPath(this.compiler)) : publicPath;
		return withPublicPath(prefix || '', file);
	}

	/** The absolute path of the manifest, or '' while there is no compiler to resolve it against. */
	getOutputPath(): string {
		const { output } = this.options;
		if (!this.compiler) {
			return path.isAbsolute(output) ? output : '';
		}
		return path.resolve(
			this.compiler.outputPath || (this.compiler.options.output.path ?? 'dist'),
			output,
		);
	}

	/** Adds a key to `assetNames` for each file of each chunk. */
	processAssetsByChunkName(
		chunks: Record<string, string | string[]> = {},
		hotUpdates = new Set<string>(),
	): void {
		for (const [name, files] of Object.entries(chunks)) {
			for (const file of [files].flat().filter((candidate) => !hotUpdates.has(candidate))) {
				this.assetNames.set(name + this.getExtension(file), file);
			}
		}
	}

	inDevServer(): boolean {
		return isDevServer(this.compiler);
	}

	/** Whether the manifest goes to disk besides being an asset. */
	shouldWriteToDisk(compilation: Compilation): boolean {
		const { writeToDisk, output } = this.options;
		if (writeToDisk !== 'auto') {
			return writeToDisk;
		}
		const { file, isOutside } = destinationOf(compilation, output);
		return isOutside && this.inDevServer() && !devServerWrites(compilation, file);
	}

	writeTo(destination: string): Promise<void> {
		return whileLocked(destination, () => writeAtomically(destination, this.toString()));
	}

	toJSON(): ManifestData {
		const list = Reflect.get(this.assets, GENERATED_LIST) as ManifestData | undefined;
		return this.hooks.transform.call(list ?? this.assets, this);
	}

	override toString(): string {
		const { serialize, replacer, space } = this.options;
		const text: unknown = serialize
			? serialize(this.toJSON())
			: JSON.stringify(this, replacer as string[], space) || '{}';
		if (typeof text !== 'string') {
			throw new ManifestError(`\`serialize\` must return a string, not ${String(text)}.`);
		}
		return text;
	}

	#describe(host: Compilation): void {
		this.compiler = host.compiler;
		this.#webpackPublicPath =
			this.options.publicPath === true ? webpackPublicPath(host.compiler, host) : '';
		if (this.options.integrity) {
			recordIntegrity(host, this.options);
		}

		this.#derivedNames.forEach((key) => this.assetNames.delete(key));
		const compilations = [host, ...(this.#guests.get(host) ?? [])];
		const collected = collectFiles(this, host, compilations);
		this.#derivedNames = collected.map(({ key }) => key).filter((key) => !this.assetNames.has(key));
		collected.forEach(({ key, asset }) => this.assetNames.set(key, asset.name));

		Shares.of(this.assets).replace(host.compiler, () =>
			fillManifest(this, { host, compilations, collected }, ({ name, path: value, asset }) =>
				this.#customize(this.fixKey(name), value, { key: name, value: asset.name }, asset),
			),
		);
	}

	#customize(key: ManifestKey, value: unknown, original: KeyValuePair, asset?: Asset): this {
		const result = this.hooks.customize.call({ key, value }, original, this, asset);
		if (result === false) {
			return this;
		}
		const changes: { key?: ManifestKey; value?: unknown } = isKeyValuePair(result) ? result : {};
		const { key: finalKey = key, value: finalValue = value } = changes;
		const { integrity, integrityPropertyName } = this.options;
		if (integrity && finalValue === value && !this.#isMerging) {
			const hashes: unknown = asset?.info[integrityPropertyName];
			return this.setRaw(finalKey, { src: value, integrity: hashes ?? '' });
		}
		return this.setRaw(finalKey, finalValue);
	}

	#merge(existing: ManifestData): void {
		this.#isMerging = true;
		try {
			mergeExisting(this, existing);
		} finally {
			this.#isMerging = false;
		}
	}
}
