import path from 'node:path';
import type { AnyCompilation, AnyCompiler, Asset, Compilation, Compiler } from './bundler.js';
import { collectFiles } from './collect/files.js';
import { ManifestError, reporting } from './error.js';
import { createHooks, tapOptions, type ManifestHooks } from './hooks.js';
import { resolveOptions, type Options, type ResolvedOptions, type Settings } from './options.js';
import { describeFiles } from './shape/describe.js';
import { fillManifest, GENERATED_LIST, orderManifest } from './shape/fill.js';
import { withPublicPath } from './shape/keys.js';
import { Store } from './store.js';
import type { KeyValuePair, ManifestData, ManifestKey } from './types.js';
import { extensionOf, getSRIHash, isKeyValuePair, isObject, PLUGIN_NAME } from './utils.js';
import { destinationOf, devServerWrites, isDevServer } from './write/destination.js';
import { whileLocked, writeAtomically } from './write/files.js';
import { mergeExisting } from './write/merge.js';
import { Shares } from './write/shares.js';
import { Writer } from './write/writer.js';

export type ManifestOptions = Options<ManifestPlugin>;
export type ResolvedManifestOptions = ResolvedOptions<ManifestPlugin>;

/** Stores the integrity of each asset in its info, unless another plugin has put one there. */
function recordIntegrity(
	compilation: Compilation,
	{ integrityHashes, integrityPropertyName }: Settings,
): void {
	for (const { name, source } of compilation
		.getAssets()
		.filter(({ info }) => !info[integrityPropertyName])) {
		const bytes = source.buffer();
		const integrity = integrityHashes.map((algorithm) => getSRIHash(algorithm, bytes)).join(' ');
		// Given an object instead of a function, Rspack forgets some of what the info held.
		compilation.updateAsset(name, source, (info) => ({ ...info, [integrityPropertyName]: integrity }));
	}
}

/** Writes a map from source names to built files. See docs/manifest.md. */
export class ManifestPlugin extends Store {
	readonly hooks: Readonly<ManifestHooks<ManifestPlugin>> = createHooks();
	readonly utils = { isKeyValuePair, isObject, getSRIHash };
	/** Asset names by key, as of the last build. What you add is used as further keys. */
	readonly assetNames = new Map<string, string>();
	options: ResolvedManifestOptions;
	assets: ManifestData;
	/** Of several compilers, the one that was applied or built last. */
	compiler?: Compiler;

	readonly #guests = new WeakMap<AnyCompilation, Compilation[]>();
	readonly #lists = new WeakMap<AnyCompilation, () => Asset[]>();
	#derivedNames: string[] = [];
	/** `output.publicPath` as of the last build: only a compilation can fill in a `[fullhash]` or call a function. */
	#builtPublicPath?: string;
	#isMerging = false;

	constructor(options: ManifestOptions = {}) {
		super();
		this.options = resolveOptions(options);
		this.assets = this.options.assets;
		this.hooks.transform.tap(PLUGIN_NAME, (assets) => {
			const { sortManifest } = this.options;
			return orderManifest(
				assets,
				this.options,
				typeof sortManifest === 'function' ? sortManifest.bind(this) : undefined,
			);
		});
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

	apply(bundler: AnyCompiler): void {
		const compiler = bundler as Compiler;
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
	include(host: AnyCompilation, guest: AnyCompilation): void {
		this.#guests.set(host, [...(this.#guests.get(host) ?? []), guest as Compilation]);
	}

	/** Describes these in place of the assets of `compilation`, for a plugin that writes the output itself. */
	listAssets(compilation: AnyCompilation, list: () => Asset[]): void {
		this.#lists.set(compilation, list);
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
		return extensionOf(typeof file === 'string' ? file : '', this.options.fileExtRegex);
	}

	getPublicPath(file: string): string {
		const { publicPath } = this.options;
		if (typeof publicPath === 'function') {
			return publicPath(file, this);
		}
		const prefix =
			publicPath === true
				? (this.#builtPublicPath ?? this.compiler?.options.output.publicPath)
				: publicPath;
		return withPublicPath(typeof prefix === 'string' ? prefix : '', file);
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
	shouldWriteToDisk(built: AnyCompilation): boolean {
		const compilation = built as Compilation;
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
		const { options, assetNames } = this;
		this.#builtPublicPath =
			options.publicPath === true ? host.getPath(host.compiler.options.output.publicPath ?? '') : '';
		if (options.integrity) {
			recordIntegrity(host, options);
		}

		this.#derivedNames.forEach((key) => assetNames.delete(key));
		const compilations = [host, ...(this.#guests.get(host) ?? [])];
		const { filter, map, sort, group, generate, entrypoints } = options;
		const needsDetails =
			this.hooks.customize.isUsed() || [filter, map, sort, group, generate, entrypoints].some(Boolean);
		const listed = this.#lists.get(host)?.() ?? host.getAssets();
		const rules = { ...options, assetNames, needsDetails };
		const { files: collected, chunks } = collectFiles(listed, compilations, rules);
		this.#derivedNames = collected.map(({ key }) => key).filter((key) => !assetNames.has(key));
		collected.forEach(({ key, asset }) => assetNames.set(key, asset.name));

		Shares.of(this.assets).replace(host.compiler, () => {
			const files = describeFiles(collected, host, options, (file) => this.getPublicPath(file));
			fillManifest(this, options, { host, collected, files, chunks }, ({ name, path: value, asset }) =>
				this.#customize(this.fixKey(name), value, { key: name, value: asset.name }, asset),
			);
		});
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
			mergeExisting(this, existing, this.options);
		} finally {
			this.#isMerging = false;
		}
	}
}
