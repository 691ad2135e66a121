import path from 'node:path';
import type { Compilation, Compiler } from '../bundler.js';
import { reporting } from '../error.js';
import type { Settings } from '../options.js';
import type { ManifestData } from '../types.js';
import { PLUGIN_NAME } from '../utils.js';
import { destinationOf, devServerWrites, isDevServer, spareFromCleaning } from './destination.js';
import { memoryOf, readIfPresent, whileLocked, writeAtomically, writeToMemory } from './files.js';
import { parseExisting, withoutOwn } from './merge.js';
import { Shares } from './shares.js';

/** What is to be written, and how. */
interface Manifest {
	readonly options: Settings;
	readonly assets: ManifestData;
	toString(): string;
	shouldWriteToDisk(compilation: Compilation): boolean;
}

function hasErrors({ errors, children }: Compilation): boolean {
	return errors.length > 0 || children.some(hasErrors);
}

/**
 * Gets one compiler's manifest into its file. A manifest with one author is an ordinary asset. One that is merged or
 * shared is written here, after the other files: the bundler would write it unlocked, and as it was a while ago. So is
 * one outside the output folder, where webpack allows no assets.
 */
export class Writer {
	readonly #manifest: Manifest;
	readonly #compiler: Compiler;
	readonly #shares: Shares;
	readonly #merge: (existing: ManifestData) => void;
	#lastWritten: ManifestData = {};
	/** Of the latest build: the manifest's absolute path, and its name if it is an asset. */
	#file = '';
	#assetName?: string;

	constructor(manifest: Manifest, compiler: Compiler, merge: (existing: ManifestData) => void) {
		this.#manifest = manifest;
		this.#compiler = compiler;
		this.#merge = merge;
		this.#shares = Shares.of(manifest.assets);
		this.#shares.join(compiler);

		// The prefix covers the lock and the temporary file of another process too.
		spareFromCleaning(compiler, (file) => `${file}.`.startsWith(`${this.#file}.`));
		const start = () => void this.#shares.unfinished.add(compiler);
		compiler.hooks.run.tap(PLUGIN_NAME, start);
		compiler.hooks.watchRun.tap(PLUGIN_NAME, start);
		compiler.hooks.shutdown.tap(PLUGIN_NAME, () => this.#shares.close(compiler));
		compiler.hooks.emit.tap(PLUGIN_NAME, (compilation) => this.#withholdIfFailed(compilation));
		compiler.hooks.afterEmit.tapPromise(PLUGIN_NAME, (compilation) =>
			reporting(compilation, () => this.#afterEmit(compilation)),
		);
	}

	/** Called once the manifest holds this compilation. */
	async emit(compilation: Compilation): Promise<void> {
		const { file, name, isOutside } = destinationOf(compilation, this.#manifest.options.output);
		const hasOneAuthor = !this.#manifest.options.merge && !this.#shares.isShared;
		this.#file = file;
		this.#assetName = undefined;
		if (hasOneAuthor && (!isOutside || isDevServer(this.#compiler))) {
			// A dev server serves nothing from outside the output folder.
			this.#assetName = isOutside ? path.basename(file) : name;
			const { sources } = this.#compiler.webpack;
			const info = { assetsManifest: true, generated: true, generatedBy: [PLUGIN_NAME] };
			compilation.emitAsset(this.#assetName, new sources.RawSource(this.#manifest.toString()), info);
		} else if (this.#manifest.options.merge) {
			// Fails the build while the bundler can still hold its other files back.
			await this.#readExisting(file, this.#goesToDisk(compilation, file));
		}
	}

	/** With `emitOnErrors`, as in development, the bundler would write a failed build's manifest over the last good one. */
	#withholdIfFailed(compilation: Compilation): void {
		if (this.#assetName === undefined || !hasErrors(compilation)) {
			return;
		}
		if (!memoryOf(this.#compiler) || devServerWrites(compilation, this.#file)) {
			// Errors can come after sealing. By then webpack warns of deleteAsset(), and Rspack offers nothing else.
			const others = Object.entries(compilation.assets).filter(([name]) => name !== this.#assetName);
			if (!Reflect.set(compilation, 'assets', Object.fromEntries(others))) {
				compilation.deleteAsset(this.#assetName);
			}
		}
	}

	async #afterEmit(compilation: Compilation): Promise<void> {
		if (hasErrors(compilation)) {
			return;
		}
		const file = this.#file;
		const { unfinished, writers } = this.#shares;
		unfinished.delete(this.#compiler);
		if (this.#assetName !== undefined) {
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
		return parseExisting(file, inMemory ?? (await readIfPresent(file)), this.#manifest.options.parse);
	}
}
