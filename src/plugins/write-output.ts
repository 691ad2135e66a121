import path from 'node:path';
import type { Asset, Compilation, Compiler } from 'webpack';
import type { Project } from '../config/project.js';
import { normalizeWritten, withoutQuery } from '../input/paths.js';
import { type OutputFile, OutputFolder } from '../output/output-folder.js';
import { stages } from '../php/index.js';
import { pluginName, report } from '../report/problems.js';
import type { BundleResult } from './bundle-result.js';
import type { FinalAsset } from './final-assets.js';

/** A page that has missed more hot updates than this reloads. */
const hotUpdatesKept = 40;

/** For a config's plugins and stats, the bundler goes through the motions of writing. */
function swallowBundlersWrites(compiler: Compiler): void {
	const real = compiler.outputFileSystem as NonNullable<Compiler['outputFileSystem']>;
	let isEmitting = false;
	const unlessEmitting = (name: 'mkdir' | 'writeFile') => ({
		value: (...parameters: unknown[]): unknown =>
			isEmitting ? (parameters.at(-1) as () => void)() : Reflect.apply(real[name], real, parameters),
	});
	compiler.outputFileSystem = Object.create(real, {
		mkdir: unlessEmitting('mkdir'),
		writeFile: unlessEmitting('writeFile'),
	}) as typeof real;
	compiler.hooks.emit.tap({ name: pluginName, stage: 1e9 + 1 }, () => void (isEmitting = true));
	compiler.hooks.afterEmit.tap({ name: pluginName, stage: -1e9 }, () => void (isEmitting = false));
	compiler.hooks.failed.tap(pluginName, () => void (isEmitting = false));
}

/** Writes in place of the bundler, which writes in any order, and each file where it lies. */
export class OutputWriter {
	readonly #folder: OutputFolder;
	#hotUpdates: OutputFile[] = [];
	#hasLooked = false;

	/** `onWritten` gets the files whose bytes are new. */
	constructor(
		private readonly compiler: Compiler,
		{ settings }: Project,
		private readonly onWritten: (assets: Pick<Asset, 'name' | 'info'>[]) => void,
	) {
		this.#folder = new OutputFolder(settings.outputDir, settings);
	}

	attach(result: () => BundleResult): void {
		const { hooks } = this.compiler;
		// While Rspack makes its chunks, on other threads.
		hooks.thisCompilation.tap(pluginName, (compilation) => {
			this.#hasLooked = false;
			compilation.hooks.seal.tap(pluginName, () => void setImmediate(() => this.#lookAtFolder()));
		});
		hooks.shouldEmit.tap(pluginName, (compilation) => {
			// Whatever the config says: output with errors is never better than the last good one.
			if (compilation.errors.length === 0 && result().assets.hasOtherReaders) {
				return undefined;
			}
			this.#write(compilation, result());
			return false;
		});
		hooks.emit.tap({ name: pluginName, stage: 1e9 }, (compilation) => this.#write(compilation, result()));
		// Rspack sets the file system after it has applied the plugins.
		hooks.initialize.tap(pluginName, () => swallowBundlersWrites(this.compiler));
	}

	#lookAtFolder(): void {
		void (this.#hasLooked || this.#folder.forgetTouchedFiles());
		this.#hasLooked = true;
	}

	#filesOf(assets: FinalAsset[]): (OutputFile & Pick<Asset, 'info'>)[] {
		return assets.map(({ name, bytes, hash, info }) => ({
			name: normalizeWritten(withoutQuery(name)),
			hash,
			stage:
				(info.wpAutopackStage as number | undefined) ??
				(info.assetsManifest ? stages.data : stages.files),
			bytes,
			info,
		}));
	}

	#write(compilation: Compilation, result: BundleResult): void {
		if (compilation.errors.length > 0) {
			return;
		}
		const built = this.#filesOf(result.assets.catchUp().all());
		const updates = built.filter(({ info }) => info.hotModuleReplacement);
		this.#hotUpdates = [...this.#hotUpdates, ...updates].slice(-Math.max(hotUpdatesKept, updates.length));
		const files = new Map<string, OutputFile>();
		[...this.#hotUpdates, ...built].forEach((file) => files.set(file.name, file));
		this.#lookAtFolder();
		const isSource = (file: string) => compilation.fileDependencies.has(path.normalize(file));
		const { written, errors, warnings } = this.#folder.save([...files.values()], isSource);
		report(compilation, 'errors', ...errors);
		report(compilation, 'warnings', ...warnings);
		const isNew = new Set(written);
		this.onWritten(built.filter(({ name }) => isNew.has(name)));
	}
}
