import path from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import { reporting } from '../error.js';
import type { ManifestPlugin } from '../plugin.js';
import type { ManifestData } from '../types.js';
import { PLUGIN_NAME } from '../utils.js';
import { destinationOf, devServerWrites } from './destination.js';
import { memoryOf, readIfPresent, whileLocked, writeAtomically, writeToMemory } from './files.js';
import { parseExisting, withoutOwn } from './merge.js';
import { Shares } from './shares.js';

/**
 * Gets one compiler's manifest into its file. A manifest with one author is an ordinary asset. One that is merged or
 * shared is written here, after the other files: webpack would write it unlocked, and as it was a while ago.
 */
export class Writer {
	readonly #manifest: ManifestPlugin;
	readonly #compiler: Compiler;
	readonly #shares: Shares;
	readonly #merge: (existing: ManifestData) => void;
	#lastWritten: ManifestData = {};
	#assetName?: string;

	constructor(manifest: ManifestPlugin, compiler: Compiler, merge: (existing: ManifestData) => void) {
		this.#manifest = manifest;
		this.#compiler = compiler;
		this.#merge = merge;
		this.#shares = Shares.of(manifest.assets);
		this.#shares.join(compiler);

		const start = () => void this.#shares.unfinished.add(compiler);
		compiler.hooks.run.tap(PLUGIN_NAME, start);
		compiler.hooks.watchRun.tap(PLUGIN_NAME, start);
		compiler.hooks.shutdown.tap(PLUGIN_NAME, () => this.#shares.close(compiler));
		compiler.hooks.emit.tap(PLUGIN_NAME, (compilation) => this.#withholdIfFailed(compilation));
		compiler.hooks.afterEmit.tapPromise(PLUGIN_NAME, (compilation) =>
			reporting(compilation, () => this.#afterEmit(compilation)),
		);
	}

	get #isAsset(): boolean {
		return !this.#manifest.options.merge && !this.#shares.isShared;
	}

	/** Called once the manifest holds this compilation. */
	async emit(compilation: Compilation): Promise<void> {
		const { file, name, isOutside } = destinationOf(compilation, this.#manifest.options.output);
		const { CleanPlugin, sources } = this.#compiler.webpack;
		// The prefix covers the lock and the temporary file of another process too.
		CleanPlugin.getCompilationHooks(compilation).keep.tap(PLUGIN_NAME, (candidate) =>
			candidate === name || candidate.startsWith(`${name}.`) ? true : undefined,
		);
		if (this.#isAsset) {
			// A dev server serves nothing from outside the output folder.
			this.#assetName = isOutside && this.#manifest.inDevServer() ? path.basename(file) : name;
			const info = { assetsManifest: true, generated: true, generatedBy: [PLUGIN_NAME] };
			compilation.emitAsset(this.#assetName, new sources.RawSource(this.#manifest.toString()), info);
		} else if (this.#manifest.options.merge) {
			// Fails the build while webpack can still hold its other files back.
			await this.#readExisting(file, this.#goesToDisk(compilation, file));
		}
	}

	/** With `emitOnErrors`, as in development, webpack would write a failed build's manifest over the last good one. */
	#withholdIfFailed(compilation: Compilation): void {
		if (this.#assetName === undefined || !compilation.getStats().hasErrors()) {
			return;
		}
		const { file } = destinationOf(compilation, this.#manifest.options.output);
		if (!memoryOf(this.#compiler) || devServerWrites(compilation, file)) {
			// Errors can come after sealing, when deleteAsset() prints a deprecation warning.
			compilation.assets = Object.fromEntries(
				Object.entries(compilation.assets).filter(([name]) => name !== this.#assetName),
			);
		}
	}

	async #afterEmit(compilation: Compilation): Promise<void> {
		if (compilation.getStats().hasErrors()) {
			return;
		}
		const { file } = destinationOf(compilation, this.#manifest.options.output);
		const { unfinished, writers } = this.#shares;
		unfinished.delete(this.#compiler);
		if (this.#isAsset) {
			if (this.#manifest.shouldWriteToDisk(compilation)) {
				await writeAtomically(file, this.#manifest.toString());
			}
			return;
		}

		const toDisk = this.#goesToDisk(compilation, file);
		writers.set(this.#compiler, { destination: file, write: () => this.#write(file, toDisk) });
		// The last compiler to finish writes for all, so the file never lacks a share.
		if (unfinished.size === 0) {
			const writes = new Map(
				[...writers.values()].map((writer) => [writer?.destination, writer?.write]),
			);
			for (const write of writes.values()) {
				await (write && this.#shares.inTurn(write));
			}
		}
	}

	#goesToDisk(compilation: Compilation, file: string): boolean {
		return (
			!memoryOf(this.#compiler) ||
			this.#manifest.shouldWriteToDisk(compilation) ||
			devServerWrites(compilation, file)
		);
	}

	async #write(file: string, toDisk: boolean): Promise<void> {
		const { merge } = this.#manifest.options;
		const update = async () => {
			const existing = merge
				? withoutOwn(await this.#readExisting(file, toDisk), this.#lastWritten)
				: {};
			this.#shares.layDown();
			const own = merge ? (JSON.parse(JSON.stringify(this.#manifest.assets)) as ManifestData) : {};
			this.#shares.temporarily(() => this.#merge(existing));
			const text = this.#manifest.toString();
			const memory = memoryOf(this.#compiler);
			await Promise.all([
				memory && writeToMemory(memory, file, text),
				toDisk && writeAtomically(file, text),
			]);
			this.#lastWritten = own;
		};
		await (merge && toDisk ? whileLocked(file, update) : update());
	}

	async #readExisting(file: string, fromDisk: boolean): Promise<ManifestData> {
		const inMemory = fromDisk ? undefined : await readIfPresent(file, memoryOf(this.#compiler));
		return parseExisting(this.#manifest, file, inMemory ?? (await readIfPresent(file)));
	}
}
