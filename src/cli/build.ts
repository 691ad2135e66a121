import type { Command } from 'commander';
import { applyToEnvironment, type BuildFlags, withBuildFlags } from './build-flags.js';

function run(defaultMode: string) {
	return (entries: string[], flags: BuildFlags): Promise<void> => {
		applyToEnvironment(entries, flags, defaultMode);
		return flags.watch
			? (require('./watch.js') as typeof import('./watch.js')).watch(flags)
			: (require('./build-once.js') as typeof import('./build-once.js')).buildOnce(flags);
	};
}

export function register(program: Command): void {
	withBuildFlags(program.command('build').description('build for production, with Rspack'))
		.option('-w, --watch', 'build again on every change')
		.action(run('production'));
	withBuildFlags(
		program
			.command('watch')
			.alias('start')
			.description('build for development, and again on every change'),
	)
		.option('--hot', 'update React components in the open page')
		.option('--no-watch', 'build once')
		.action(run('development'));
}
