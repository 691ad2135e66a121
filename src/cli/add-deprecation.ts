import { intro } from '@clack/prompts';
import type { Command } from 'commander';
import type { DeprecationFlags } from '../deprecation/index.js';
import { loadBuilds } from './site-flags.js';

export function registerDeprecation(add: Command): void {
	add.command('deprecation')
		.description("freeze a block's save, attributes and supports, so that saved posts go on opening")
		.argument('<block>', 'such as card or acme/card')
		.option('--from <commit>', 'freeze the block as it was in this commit, tag or branch')
		.addOption(
			add
				.createOption('--present', 'freeze it as it is, even if it has changed since the last commit')
				.conflicts('from'),
		)
		.option('-y, --yes', 'ask nothing: a block that has changed is frozen as in the last commit')
		.option('--dry-run', 'show what would be written, and write nothing')
		.option('-c, --config <file>', 'the config file (default: webpack.config.js)')
		.action(async (block: string, flags: DeprecationFlags & { config?: string }) => {
			const { addDeprecation } =
				require('../deprecation/index.js') as typeof import('../deprecation/index.js');
			intro('wp-autopack add deprecation');
			await addDeprecation(block, await loadBuilds(flags.config), flags);
		});
}
