import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Compilation, WebpackError } from 'webpack';
import { relativePath, withoutExtension, withoutQuery } from '../input/paths.js';
import { describeProblem, nearest } from '../input/problem.js';
import { installCommand } from '../input/install-command.js';
import { splitRequest, unreadablePackage } from './hidden-causes.js';
import { pluginName } from './problems.js';

/** What the bundlers and loaders put around a message: where in their own code it arose. */
const noise = [
	// Rspack draws a tree beside the lines.
	/^ {2}(?:[×⚠] |[├╰]─▶ {3}[×⚠] |[├╰]─▶ |│? {6}│ ?|│ ?)/gm,
	/^\s+at (?!\S+\.(p?css|s[ac]ss)\b).*(:\d+:\d+\)?|\.[cm]?js\)|<anonymous>\)?|\(index \d+\))$\n?/gm,
	/^(HookWebpackError: )?Module(Error| build failed| Warning| Error|Warning)( \(from .*\))?:\s*/gm,
	/^-- inner error --.*/ms,
	/^.*?(?=\[wp-autopack\])/,
];

/** A style that css-loader cannot build is reported twice: with its fault, and as one that could not be run. */
const isEcho = ({ message, module }: WebpackError) =>
	/Execution of module code from module graph|Cannot find module '[^']*(css-loader|\.(p?css|s[ac]ss))/.test(
		message,
	) ||
	(!module && /Can't resolve.*___CSS_LOADER_/s.test(message));

/** `file:line` and that line, from the source as it was saved. The bundlers count lines in transpiled code. */
export function findImport(
	file: string,
	request: string,
	projectDir: string,
): { place: string; line?: string } {
	const lines = fs.existsSync(file) ? fs.readFileSync(file, 'utf8').split('\n') : [];
	const index = lines.findIndex(
		(line) => [...`"'\`(`].some((quote) => line.includes(quote + request)) && !/^\s*(\/\/|\*)/.test(line),
	);
	return {
		place: relativePath(projectDir, file) + (index === -1 ? '' : `:${index + 1}`),
		line: lines[index]?.trim().slice(0, 160),
	};
}

function fixForUnresolved(request: string, file: string, projectDir: string): string {
	const packageName = /^~?((?:@[\w.-]+\/)?\w[\w.-]*)(\/|$)/.exec(request)?.[1];
	const isUrl =
		/\.(p?css|s[ac]ss)$/.test(file) && !request.startsWith('~') && path.extname(withoutQuery(request));
	if (packageName && !isUrl) {
		const isInstalled = fs.existsSync(path.join(projectDir, 'node_modules', packageName));
		return isBuiltin(request)
			? 'This module is part of Node, and browsers lack it. Use a package that is made for browsers.'
			: isInstalled
				? `Correct the path within the package ${packageName}.`
				: `Run: ${installCommand(projectDir, packageName)}`;
	}
	const target = path.resolve(path.dirname(file), withoutQuery(request));
	const siblings = fs.existsSync(path.dirname(target)) ? fs.readdirSync(path.dirname(target)) : [];
	const guess = nearest(
		path.basename(target),
		path.extname(target) ? siblings : siblings.map(withoutExtension),
	);
	return `Create the file or correct the path.${guess ? ` Did you mean "${guess}"?` : ''}`;
}

/** The message anew, if the package can say it better than the bundler has. */
function reworded({ message, module }: WebpackError, projectDir: string): string | undefined {
	const text = noise
		.reduce((rest, pattern) => rest.replace(pattern, ''), stripVTControlCharacters(message))
		.trim();
	const file = module?.nameForCondition();
	const request = /Can't resolve '(.*?)' in '/.exec(text)?.[1];
	const hidden =
		file && request ? splitRequest(request, file, projectDir) : unreadablePackage(text, projectDir);
	if (hidden) {
		return `[${pluginName}] ${describeProblem(hidden)}`;
	}
	if (file && request) {
		const { place, line } = findImport(file, request, projectDir);
		const cause = `Can't resolve '${request}'.${line ? `\n    ${line}` : ''}`;
		return `[${pluginName}] ${describeProblem({ place, cause, fix: fixForUnresolved(request, file, projectDir) })}`;
	}
	if (text.startsWith(`[${pluginName}]`)) {
		// The bundler follows an error out of `externals` with the transpiled lines.
		return text.replace(/\n\s*╭─.*/s, '');
	}
	// The name of a style's module holds its whole chain of loaders, and its positions are those of generated code.
	if (file && /\.(p?css|s[ac]ss)$/.test(file)) {
		return `${relativePath(projectDir, file)}\n${text}`;
	}
	return /^\s*(│ )?\s*at .*:\d+:\d+\)?$/m.test(message)
		? [file && relativePath(projectDir, file), text].filter(Boolean).join('\n')
		: undefined;
}

/** Leaves each message once, without stack traces. They are about a user's files, and those say nothing of them. */
export function tidyMessages(compilation: Compilation, projectDir: string): void {
	const { WebpackError } = compilation.compiler.webpack;
	for (const level of ['errors', 'warnings'] as const) {
		const all = [...compilation[level]] as WebpackError[];
		const hasCause = !all.every(isEcho);
		const seen = new Set<string>();
		const tidy = all.flatMap((error) => {
			const message = reworded(error, projectDir);
			// A fault in a partial is met once for each style that imports it.
			const isRepeat = message !== undefined && seen.size === seen.add(message).size;
			if (isRepeat || (hasCause && isEcho(error))) {
				return [];
			}
			return message === undefined ? error : new WebpackError(message);
		});
		if (all.length > 0) {
			compilation[level] = tidy;
		}
	}
}
