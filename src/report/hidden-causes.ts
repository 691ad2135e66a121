// Faults that a bundler reports as something else, such as a missing package.
import fs from 'node:fs';
import path from 'node:path';
import { bundlerPathProblem } from '../input/bundler-path.js';
import { scriptExtensions } from '../input/file-kinds.js';
import { relativePath } from '../input/paths.js';
import type { Problem } from '../input/problem.js';
import { unreadableConfig } from '../input/unreadable-config.js';

/** Both resolvers give the file's path, and the words of their JSON parser. */
export function unreadablePackage(message: string, projectDir: string): Problem | undefined {
	const file = /(?:JSON parse error.* in '|SyntaxError: )(.*?[/\\]package\.json)(?:'| \(directory)/.exec(
		message,
	)?.[1];
	return file ? unreadableConfig(file, relativePath(projectDir, file)) : undefined;
}

/** Of `./a!b.js`, a bundler misses the loader `./a` or the package `b.js`, which is then `request`. */
export function splitRequest(request: string, file: string, projectDir: string): Problem | undefined {
	const lines = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n') : [];
	const namesFile = (written: string) =>
		['', ...scriptExtensions].some((end) =>
			fs.existsSync(path.resolve(path.dirname(file), written + end)),
		);
	for (const [index, line] of lines.entries()) {
		const written = (line.includes('!') ? line.split(/["'`]|url\(|\)/) : []).find(
			(part) => part !== request && part.split('!').includes(request) && namesFile(part),
		);
		if (written) {
			return bundlerPathProblem(written, `${relativePath(projectDir, file)}:${index + 1}`);
		}
	}
	return undefined;
}
