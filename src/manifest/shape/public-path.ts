import path from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import { joinWithSlash, toPosix } from '../utils.js';

const isAbsoluteUrl = (text: string) => /^[a-z][a-z\d+.-]*:\/\//i.test(text);

/** webpack's `output.publicPath`. Only a compilation can fill in a `[fullhash]` or call a function. */
export function webpackPublicPath(compiler?: Compiler, compilation?: Compilation): string {
	const publicPath = compiler?.options.output.publicPath ?? '';
	if (compilation) {
		return compilation.getPath(publicPath);
	}
	return typeof publicPath === 'string' ? publicPath : '';
}

export function withPublicPath(publicPath: string, file: string): string {
	// With `auto` the browser works the prefix out from the script's URL, so there is none to write down.
	if (publicPath === '' || publicPath === 'auto' || isAbsoluteUrl(file)) {
		return file;
	}
	const url = joinWithSlash(publicPath, file);
	return isAbsoluteUrl(url) && URL.canParse(url) ? new URL(url).href : url;
}

/** The way from the web root to the output folder. */
export function folderBelowWebRoot(compilation: Compilation, webRoot: string): string {
	const { context, outputPath } = compilation.compiler;
	return toPosix(path.relative(path.resolve(context, webRoot), compilation.getPath(outputPath)));
}
