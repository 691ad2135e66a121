import { normalizeWritten } from '../input/paths.js';
import { type Problem, suggest } from '../input/problem.js';

/** How WordPress puts a script or style on the page. */
export interface Loading {
	strategy?: 'defer' | 'async';
	in_footer?: boolean;
	fetchpriority?: 'auto' | 'low' | 'high';
	inline?: boolean;
	position?: 'before' | 'after';
}

const booleans = { true: true, false: false, 1: true, 0: false, '': true };

const parameters: { [Key in keyof Loading]-?: Record<string, Loading[Key]> } = {
	strategy: { defer: 'defer', async: 'async' },
	in_footer: booleans,
	fetchpriority: { auto: 'auto', low: 'low', high: 'high' },
	inline: booleans,
	position: { before: 'before', after: 'after' },
};

function isParameter(key: string): key is keyof Loading {
	return Object.hasOwn(parameters, key);
}

/** Splits `site/menu.ts?inline=true` into its path and its loading options. */
export function parsePathQuery(written: string, place: string) {
	const [path = '', ...rest] = written.split('?');
	const loading: Loading = {};
	const problems: Problem[] = [];
	for (const [key, value] of new URLSearchParams(rest.join('?'))) {
		if (!isParameter(key)) {
			const fix = suggest(key, Object.keys(parameters));
			problems.push({ place, cause: `Unknown query parameter "${key}".`, fix });
		} else if (key in loading) {
			problems.push({ place, cause: `The query gives "${key}" twice.`, fix: 'Keep one.' });
		} else if (Object.hasOwn(parameters[key], value)) {
			Object.assign(loading, { [key]: parameters[key][value] });
		} else {
			const allowed = Object.keys(parameters[key]).filter((name) => /^[a-z]/.test(name));
			const fix = `Use ${allowed.map((name) => `${key}=${name}`).join(' or ')}.`;
			problems.push({ place, cause: `Invalid value "${value}" for "${key}" in the query.`, fix });
		}
	}
	return { path: normalizeWritten(path), loading, problems };
}
