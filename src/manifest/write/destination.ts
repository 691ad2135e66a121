import path from 'node:path';
import type { Compilation, Compiler } from '../bundler.js';
import { PLUGIN_NAME, toPosix } from '../utils.js';
import { memoryOf } from './files.js';

interface DevServerOptions {
	writeToDisk?: boolean | ((file: string) => boolean);
	devMiddleware?: DevServerOptions;
}

export interface Destination {
	/** The absolute path, with placeholders such as `[fullhash]` filled in. */
	file: string;
	/** The same, relative to the output folder. */
	name: string;
	isOutside: boolean;
}

export function destinationOf(compilation: Compilation, output: string): Destination {
	const folder = compilation.getPath(compilation.compiler.outputPath);
	const chunk = { name: 'assets-manifest', id: '', hash: '' };
	const file = path.resolve(folder, compilation.getPath(output, { chunk, filename: `${chunk.name}.json` }));
	const name = toPosix(path.relative(folder, file));
	return { file, name, isOutside: name.startsWith('../') || path.isAbsolute(name) };
}

export function isDevServer(compiler: Compiler | undefined): boolean {
	const [, command = '', subcommand] = process.argv;
	return (
		memoryOf(compiler) !== undefined ||
		/^(?:webpack serve|rspack (?:serve|dev))$/.test(`${path.parse(command).name} ${subcommand}`) ||
		process.argv.some((argument) => argument.includes('webpack-dev-server'))
	);
}

/** Whether the dev server is set to copy an asset at this path to disk. */
export function devServerWrites(compilation: Compilation, file: string): boolean {
	const options = (compilation.options.devServer || {}) as DevServerOptions;
	const setting = options.devMiddleware?.writeToDisk ?? options.writeToDisk;
	return typeof setting === 'function' ? setting(file) : setting === true;
}

/** Makes `output.clean` leave the files alone for which `isOurs`, given an absolute path, is true. */
export function spareFromCleaning(compiler: Compiler, isOurs: (file: string) => boolean): void {
	const { output } = compiler.options;
	const absolute = (file: string) => path.resolve(compiler.outputPath, file);
	const { CleanPlugin } = compiler.webpack as Partial<Compiler['webpack']>;
	if (CleanPlugin) {
		compiler.hooks.thisCompilation.tap(PLUGIN_NAME, (compilation) => {
			const isKept = (file: string) =>
				isOurs(path.resolve(compilation.getPath(compiler.outputPath), file));
			CleanPlugin.getCompilationHooks(compilation).keep.tap(
				PLUGIN_NAME,
				(file) => isKept(file) || undefined,
			);
		});
	} else if (output.clean) {
		// Rspack has no hook for it, so the user's own rule is extended.
		const keep = output.clean === true ? undefined : output.clean.keep;
		const isTheirs = (file: string) =>
			typeof keep === 'string'
				? (absolute(file) + path.sep).startsWith(absolute(keep) + path.sep)
				: keep instanceof RegExp
					? file.search(keep) >= 0
					: typeof keep === 'function' && keep(file);
		output.clean = { keep: (file: string) => isOurs(absolute(file)) || Boolean(isTheirs(file)) };
	}
}
