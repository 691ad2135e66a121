import { type Command, Option } from 'commander';
import { discover } from '../discovery/index.js';
import type { Build } from '../site/project-site.js';
import { phpVersions } from '../site/php-wasm.js';
import { settingsIn } from './build-config.js';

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
	return (await settingsIn(config)).map((settings) => ({ settings, plan: discover(settings) })) as [Build];
}
