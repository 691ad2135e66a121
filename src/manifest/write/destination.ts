import path from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import { toPosix } from '../utils.js';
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
		(path.parse(command).name === 'webpack' && subcommand === 'serve') ||
		process.argv.some((argument) => argument.includes('webpack-dev-server'))
	);
}

/** Whether the dev server is set to copy an asset at this path to disk. */
export function devServerWrites(compilation: Compilation, file: string): boolean {
	const options = (compilation.options.devServer || {}) as DevServerOptions;
	const setting = options.devMiddleware?.writeToDisk ?? options.writeToDisk;
	return typeof setting === 'function' ? setting(file) : setting === true;
}
