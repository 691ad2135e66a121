#!/usr/bin/env node
import { Command } from 'commander';
import { UserError } from '../input/problem.js';
import { register as registerBuild } from './build.js';

type Commands = { register(program: Command): void };

const { version, description } = require('../../package.json') as Record<'version' | 'description', string>;
const program = new Command('wp-autopack')
	.description(description)
	.version(version)
	.showHelpAfterError('Run with --help for the usage.');

// pnpm passes on the `--` of `pnpm run watch -- --hot`, which would turn every flag after it into an entry.
const words = process.argv.slice(2).filter((word) => word !== '--');

// Most of a small build is start-up, so the other commands are not loaded for it.
if (!['build', 'watch', 'start'].includes(words[0] ?? '')) {
	(require('./init.js') as Commands).register(program);
	(require('./add.js') as Commands).register(program);
	(require('./types.js') as Commands).register(program);
}
registerBuild(program);

program.parseAsync(words, { from: 'user' }).catch((error: unknown) => {
	console.error(error instanceof UserError ? error.message : error);
	process.exitCode = 1;
});
