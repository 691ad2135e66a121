import type { Compilation, WebpackError } from 'webpack';

/** What webpack and loaders put around a message: where in their own code it arose. */
const noise = [
	/^\s+at (?!\S+\.(p?css|s[ac]ss)\b).*(:\d+:\d+\)?|\.[cm]?js\)|<anonymous>\)?|\(index \d+\))$\n?/gm,
	/^(HookWebpackError: )?Module (build failed|Warning|Error)( \(from .*\))?:\s*/gm,
	/^-- inner error --.*/ms,
];

/** A style that css-loader cannot build is reported twice: with its fault, and as one that could not be run. */
const couldNotRun = /Execution of module code from module graph/;

function tidy(error: WebpackError, compilation: Compilation): void {
	error.message = noise.reduce((text, pattern) => text.replace(pattern, ''), error.message).trimEnd();
	// The name of such a module holds its whole chain of loaders, and its positions are those of generated code.
	const file = error.module?.identifier().includes('!') && error.module.nameForCondition();
	if (file && /\.(p?css|s[ac]ss)$/.test(file)) {
		Object.assign(error, { file: compilation.requestShortener.shorten(file), module: null, loc: null });
	}
}

/** Leaves each message once, without stack traces. They are about a user's files, and those say nothing of them. */
export function tidyMessages(compilation: Compilation): void {
	for (const level of ['errors', 'warnings'] as const) {
		const all = compilation[level] as WebpackError[];
		all.forEach((error) => tidy(error, compilation));
		const hasCause = all.some(({ message }) => !couldNotRun.test(message));
		const seen = new Set<string>();
		compilation[level] = all.filter(({ message }) => {
			// A fault in a partial is met once for each style that imports it. Only the package's messages name their file.
			const isRepeat = message.includes('[wp-autopack]') && seen.has(message);
			seen.add(message);
			return !isRepeat && !(hasCause && couldNotRun.test(message));
		});
	}
}
