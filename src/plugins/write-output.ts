import path from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import type { Project } from '../config/project.js';
import { normalizeWritten, relativePath, withoutQuery } from '../input/paths.js';
import { messageOf } from '../input/problem.js';
import { type OutputFile, OutputFolder } from '../output/output-folder.js';
import { stages } from '../php/index.js';
import { hashOfSource, pluginName, report } from './common.js';

/** A page that has missed more hot updates than this reloads. */
const hotUpdatesKept = 40;

const fileName = (assetName: string) => normalizeWritten(withoutQuery(assetName));

/** Writes in place of webpack, which writes in any order, and each file where it lies. */
export class OutputWriter {
	readonly #folder: OutputFolder;
	#hotUpdates: OutputFile[] = [];

	/** `onWritten` gets the names of the files whose bytes are new. */
	constructor(
		private readonly compiler: Compiler,
		private readonly project: Project,
		private readonly onWritten: (compilation: Compilation, names: string[]) => void,
	) {
		this.#folder = new OutputFolder(project.settings.outputDir);
	}

	attach(): void {
		const { compiler } = this;
		let realFileSystem: Compiler['outputFileSystem'] | undefined;
		const restore = () => {
			compiler.outputFileSystem = realFileSystem ?? compiler.outputFileSystem;
			realFileSystem = undefined;
		};
		// Whatever the config says: output with errors is never better than the last good one.
		compiler.hooks.shouldEmit.tap(pluginName, (compilation) =>
			compilation.errors.length > 0 ? false : undefined,
		);
		compiler.hooks.emit.tap({ name: pluginName, stage: Infinity }, (compilation) => {
			const written = new Set(this.#write(compilation));
			// webpack goes through the motions, so that its hooks and stats tell of the files. It is spared those that are as they were.
			const assets = compilation.getAssets().filter(({ name }) => written.has(fileName(name)));
			compilation.getAssets = () => {
				Reflect.deleteProperty(compilation, 'getAssets');
				return assets;
			};
			const succeed = (...parameters: unknown[]) => (parameters.at(-1) as () => void)();
			realFileSystem = compiler.outputFileSystem;
			compiler.outputFileSystem = Object.create(realFileSystem, {
				mkdir: { value: succeed },
				writeFile: { value: succeed },
			}) as typeof realFileSystem;
		});
		compiler.hooks.afterEmit.tap({ name: pluginName, stage: -Infinity }, restore);
		compiler.hooks.failed.tap(pluginName, restore);
	}

	#filesOf(compilation: Compilation): OutputFile[] {
		const files: OutputFile[] = [];
		for (const { name, source, info } of compilation.getAssets()) {
			const stage =
				(info.wpAutopackStage as number | undefined) ??
				(info.assetsManifest ? stages.data : stages.files);
			const file = {
				name: fileName(name),
				hash: hashOfSource(source),
				stage,
				content: () => source.buffer(),
			};
			(info.hotModuleReplacement ? this.#hotUpdates : files).push(file);
		}
		this.#hotUpdates = this.#hotUpdates.slice(
			-Math.max(hotUpdatesKept, compilation.getAssets().length - files.length),
		);
		return [...new Map([...this.#hotUpdates, ...files].map((file) => [file.name, file])).values()];
	}

	/** Gives the names of the files whose bytes are new. */
	#write(compilation: Compilation): string[] {
		if (compilation.errors.length > 0) {
			return [];
		}
		const label = (file: string) => relativePath(this.project.settings.projectDir, file) || '.';
		const isSource = (file: string) => compilation.fileDependencies.has(path.normalize(file));
		try {
			const files = this.#filesOf(compilation);
			const changed = this.#folder.changed(files);
			const obstacles = this.#folder.obstacles(changed, isSource);
			if (obstacles.length > 0) {
				const fix = 'Choose another outputDir or destination, or move it.';
				report(
					compilation,
					'errors',
					...obstacles.map(({ file, cause }) => ({ place: label(file), cause, fix })),
				);
				return [];
			}
			const warning = this.#folder.write(files, changed, isSource);
			report(compilation, 'warnings', ...(warning ? [warning] : []));
			const names = changed.map(({ name }) => name);
			this.onWritten(compilation, names);
			return names;
		} catch (error) {
			const fix =
				'Check that the folder may be written to, that no file stands where a folder must, and that the disk has room.';
			report(compilation, 'errors', {
				place: label(this.#folder.dir),
				cause: `The output cannot be written: ${messageOf(error)}`,
				fix,
			});
			return [];
		}
	}
}
