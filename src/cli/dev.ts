import { type Command, InvalidArgumentError } from 'commander';
import { dev, type DevFlags } from '../site/dev.js';
import { loadBuilds, withSiteFlags } from './site-flags.js';

function parsePort(text: string): number {
	if (!/^[1-9]\d*$/.test(text) || Number(text) > 65535) {
		throw new InvalidArgumentError('A port is a number from 1 to 65535.');
	}
	return Number(text);
}

export function register(program: Command): void {
	withSiteFlags(
		program.command('dev').description('start a local WordPress with the project, and watch --hot'),
	)
		.option('--port <number>', "the site's port (default: the last one, at first 8400)", parsePort)
		.option('--reset', "delete the site's posts, settings and uploads first")
		.action(async (flags: DevFlags & { config?: string }) => {
			const builds = await loadBuilds(flags.config);
			await dev(require.resolve('./index.js'), builds, flags).catch((error: unknown) => {
				// Once the error is printed. The site and watch may be running by now.
				setImmediate(() => process.exit());
				throw error;
			});
		});
}
