import type { Compilation } from 'webpack';

/** What webpack and loaders put around a message: where in their own code it arose. */
const noise = [
	/^\s+at (?!\S+\.(p?css|s[ac]ss)\b).*(:\d+:\d+\)?|<anonymous>\)?|\(index \d+\))$\n?/gm,
	/^(HookWebpackError: )?Module (build failed|Warning|Error)( \(from .*\))?:\s*/gm,
	/^-- inner error --.*/ms,
];

/** Leaves each message once, without stack traces. They are about a user's files, and those say nothing of them. */
export function tidyMessages(compilation: Compilation): void {
	for (const level of ['errors', 'warnings'] as const) {
		const seen = new Set<string>();
		compilation[level] = compilation[level].filter((error) => {
			error.message = noise
				.reduce((text, pattern) => text.replace(pattern, ''), error.message)
				.trimEnd();
			// A fault in a partial is met once for each style that imports it. Only the package's messages name their file.
			const isRepeat = error.message.includes('[wp-autopack]') && seen.has(error.message);
			seen.add(error.message);
			return !isRepeat;
		});
	}
}
