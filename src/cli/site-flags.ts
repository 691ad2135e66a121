import { type Command, Option } from 'commander';
import { UserError } from '../input/problem.js';
import type { Build } from '../site/project-site.js';
import { phpVersions } from '../site/php-wasm.js';

/** The flags of the commands that start a site. */
export function withSiteFlags(command: Command): Command {
	return command
		.option('--wp <version|folder|zip>', 'the WordPress to run, which is never changed', 'latest')
		.addOption(new Option('--php <version>', 'the PHP to run it on').choices(phpVersions).default('8.3'))
		.option(
			'--plugin <slug|folder|zip>',
			'activate a further plugin; can be given several times',
			(plugin: string, earlier: string[] = []) => [...earlier, plugin],
		)
		.option('--theme <slug|folder|zip>', "the theme to use, or the parent of the project's")
		.option('-y, --yes', 'install what is needed without asking')
		.option('-c, --config <file>', 'the config file (default: webpack.config.js)');
}

/** What each call of the factory in the config would build. */
export async function loadBuilds(config: string | undefined): Promise<[Build, ...Build[]]> {
	const { locateConfig, explainingConfig } =
		require('./build-config.js') as typeof import('./build-config.js');
	const { discover } = require('../discovery/index.js') as typeof import('../discovery/index.js');
	const { loadSettings } =
		require('../options/load-settings.js') as typeof import('../options/load-settings.js');
	const file = locateConfig(config);
	const all = await explainingConfig(file, () => loadSettings(file));
	const [first, ...rest] = all.map((settings) => ({ settings, plan: discover(settings) }));
	if (!first) {
		throw new UserError({
			place: file,
			cause: 'This config does not use wp-autopack.',
			fix: 'Run "wp-autopack init" to write one that does.',
		});
	}
	return [first, ...rest];
}
