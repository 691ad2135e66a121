import type { Command } from 'commander';
import { verify, type VerifyFlags } from '../verify/index.js';
import { loadBuilds, withSiteFlags } from './site-flags.js';

export function register(program: Command): void {
	withSiteFlags(
		program
			.command('verify')
			.description('try the blocks in a real editor, and check that saved posts still open'),
	)
		.argument('[blocks...]', 'only these blocks')
		.option(
			'--accept-loss <block.attribute>',
			"let saved posts lose this attribute's value; can be given several times",
			(loss: string, earlier: string[] = []) => [...earlier, loss],
		)
		.action(async (names: string[], flags: VerifyFlags & { config?: string }) => {
			const builds = await loadBuilds(flags.config);
			process.exitCode = (await verify(require.resolve('./index.js'), builds, names, flags)) ? 0 : 1;
		});
}
