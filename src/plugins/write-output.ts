import path from 'node:path';
import type { Asset, Compilation, Compiler } from 'webpack';
import type { Project } from '../config/project.js';
import { hashOf } from '../input/hash.js';
import { normalizeWritten, withoutQuery } from '../input/paths.js';
import { type OutputFile, OutputFolder } from '../output/output-folder.js';
import { stages } from '../php/index.js';
import { pluginName, report } from '../report/problems.js';
import { memoBetweenBuilds } from './common.js';

/** A page that has missed more hot updates than this reloads. */
const hotUpdatesKept = 40;

/** The bundler goes through the motions of writing, so that its hooks and stats tell of the files. */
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
	readonly #hashes;
	#hotUpdates: OutputFile[] = [];

	/** `onWritten` gets the files whose bytes are new. */
	constructor(
		private readonly compiler: Compiler,
		{ settings }: Project,
		private readonly onWritten: (assets: Pick<Asset, 'name' | 'info'>[]) => void,
	) {
		this.#folder = new OutputFolder(settings.outputDir, settings);
		this.#hashes = memoBetweenBuilds<string>(compiler);
	}

	attach(): void {
		const { hooks } = this.compiler;
		// Whatever the config says: output with errors is never better than the last good one.
		hooks.shouldEmit.tap(pluginName, (compilation) =>
			compilation.errors.length > 0 ? false : undefined,
		);
		hooks.emit.tap({ name: pluginName, stage: 1e9 }, (compilation) => this.#write(compilation));
		// Rspack sets the file system after it has applied the plugins.
		hooks.initialize.tap(pluginName, () => swallowBundlersWrites(this.compiler));
	}

	#filesOf(assets: readonly Asset[]): (OutputFile & Pick<Asset, 'info'>)[] {
		return assets.map(({ name, source, info }) => {
			const bytes = source.buffer();
			return {
				name: normalizeWritten(withoutQuery(name)),
				hash: this.#hashes(name, bytes, () => hashOf(bytes)),
				stage:
					(info.wpAutopackStage as number | undefined) ??
					(info.assetsManifest ? stages.data : stages.files),
				content: () => bytes,
				info,
			};
		});
	}

	#write(compilation: Compilation): void {
		if (compilation.errors.length > 0) {
			return;
		}
		const built = this.#filesOf(compilation.getAssets());
		const updates = built.filter(({ info }) => info.hotModuleReplacement);
		this.#hotUpdates = [...this.#hotUpdates, ...updates].slice(-Math.max(hotUpdatesKept, updates.length));
		const files = [...new Map([...this.#hotUpdates, ...built].map((file) => [file.name, file])).values()];
		const isSource = (file: string) => compilation.fileDependencies.has(path.normalize(file));
		const { written, errors, warnings } = this.#folder.save(files, isSource);
		report(compilation, 'errors', ...errors);
		report(compilation, 'warnings', ...warnings);
		const isNew = new Set(written);
		this.onWritten(built.filter(({ name }) => isNew.has(name)));
	}
}
