#!/usr/bin/env node
import { Command } from 'commander';
import { checkNode } from '../input/node-support.js';
import { UserError } from '../input/problem.js';

type CommandFile = { register(program: Command): void };

/** Each file with the commands that it registers, in the order of the help. */
const commandFiles: Record<string, string[]> = {
	'./init.js': ['init'],
	'./compare.js': ['compare'],
	'./add.js': ['add'],
	'./dev.js': ['dev'],
	'./verify.js': ['verify'],
	'./types.js': ['types'],
	'./i18n.js': ['i18n'],
	'./build.js': ['build', 'watch', 'start'],
};

const { version, description } = require('../../package.json') as Record<'version' | 'description', string>;
const program = new Command('wp-autopack')
	.description(description)
	.version(version)
	.showHelpAfterError('Run with --help for the usage.');

async function run(words: string[]): Promise<void> {
	checkNode();
	// Most of a small build is start-up, so a command loads no other. The help, and a mistyped name, need them all.
	const files = Object.keys(commandFiles);
	const chosen = files.find((file) => commandFiles[file]?.includes(words[0] ?? ''));
	for (const file of chosen ? [chosen] : files) {
		(require(file) as CommandFile).register(program);
	}
	await program.parseAsync(words, { from: 'user' });
}

// pnpm passes on the `--` of `pnpm run watch -- --hot`, which would turn every flag after it into an entry.
run(process.argv.slice(2).filter((word) => word !== '--')).catch((error: unknown) => {
	console.error(error instanceof UserError ? error.message : error);
	process.exitCode = 1;
});
