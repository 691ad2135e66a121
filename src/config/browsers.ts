import browserslist from 'browserslist';
import { messageOf, UserError } from '../input/problem.js';
import type { BaseConfig } from './base-config.js';

/** The browsers to build for: the project's own list, else that of WordPress. */
export function resolveBrowsers(projectDir: string, base: BaseConfig): string[] {
	try {
		const options = { path: projectDir, env: process.env.BROWSERSLIST_ENV ?? base.mode };
		const queries =
			browserslist.loadConfig(options) ?? (base.require('@wordpress/browserslist-config') as string[]);
		// Opera Mini has no version to compare, and would make every tool fall back to its oldest syntax.
		return browserslist(queries, options).filter((browser) => browser !== 'op_mini all');
	} catch (error) {
		throw new UserError({
			place: 'browserslist',
			cause: messageOf(error).split('\n')[0] ?? '',
			fix: 'Correct the list in .browserslistrc or package.json, and install any config that it extends.',
		});
	}
}
