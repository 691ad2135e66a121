import browserslist from 'browserslist';
import { messageOf, UserError } from '../input/problem.js';
import { swcTargets } from '../scripts/targets.js';
import type { BaseConfig } from './base-config.js';

/** The browsers to build for: those of an entry's own query, else the project's list, else that of WordPress. */
export function resolveBrowsers(projectDir: string, base: BaseConfig, query?: string[]): string[] {
	try {
		const options = { path: projectDir, env: process.env.BROWSERSLIST_ENV ?? base.mode };
		const queries =
			query ??
			browserslist.loadConfig(options) ??
			(base.require('@wordpress/browserslist-config') as string[]);
		// Opera Mini has no version to compare, and would make every tool fall back to its oldest syntax.
		return browserslist(queries, options).filter((browser) => browser !== 'op_mini all');
	} catch (error) {
		throw new UserError({
			place: query ? `browsers: '${query.join(', ')}'` : 'browserslist',
			cause: messageOf(error).split('\n')[0] ?? '',
			fix: query
				? "Use a browserslist query, such as 'ie 11' or 'last 2 versions'."
				: 'Correct the list in .browserslistrc or package.json, and install any config that it extends.',
		});
	}
}

/** The first release of each browser that reads all of ES2015, and of ES2020. */
const firstReleases: Record<string, [es2015: number, es2020: number]> = {
	android: [51, 80],
	chrome: [51, 80],
	edge: [18, 80],
	firefox: [54, 80],
	ios: [11, 14],
	node: [7, 14],
	opera: [38, 67],
	opera_mobile: [41, 57],
	safari: [11, 14],
	samsung: [5, 13],
};

/**
 * The syntax of the bundler's own runtime. Neither engine is given the browserslist itself: webpack takes a list of
 * browsers for a section's name once the project has a config, and Rspack has other data.
 */
export function runtimeSyntax(browsers: string[]): 'es5' | 'es2015' | 'es2020' {
	const oldest = Object.entries(swcTargets(browsers));
	const allRead = (edition: 0 | 1) =>
		oldest.every(
			([name, version]) => parseFloat(version) >= (firstReleases[name]?.[edition] ?? Infinity),
		);
	return allRead(1) ? 'es2020' : allRead(0) ? 'es2015' : 'es5';
}
