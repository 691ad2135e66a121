import { isJsonObject } from '../input/json.js';
import { escapesFolder, normalizeWritten } from '../input/paths.js';
import { type Problem, show } from '../input/problem.js';
import type { EntryOptions, Locations } from './entry-schema.js';
import { type Loading, parsePathQuery } from './path-query.js';
import type { ParsedOptions } from './schema.js';
import { optionPath } from './schema-problems.js';

/** One key of `src`, with the short forms written out. */
export interface Entry extends Omit<EntryOptions, 'locations'> {
	/** How messages name the entry. */
	place: string;
	/** From `srcDir`, without the query. */
	path: string;
	query: Loading;
	locations?: Locations;
}

const placeOf = (key: string) => optionPath(['src', key]);

function destinationProblem(
	key: string,
	path: string,
	value: unknown,
	outputDir: unknown,
): Problem | undefined {
	const destination = isJsonObject(value) ? value.destination : value === true ? undefined : value;
	const place = placeOf(key);
	if (destination === undefined && !outputDir) {
		return {
			place,
			cause: `${show(value)} gives no destination, and outputDir is empty.`,
			fix: "Set outputDir: 'dist', or give this entry a destination.",
		};
	}
	const output = destination ?? path;
	if (typeof output === 'string' && escapesFolder(normalizeWritten(output))) {
		return {
			place,
			cause: `The destination ${show(output)} is outside the output folder.`,
			fix: 'Give the entry a destination that is a relative path inside outputDir.',
		};
	}
	return undefined;
}

/** What the schema cannot see. Takes unchecked options, so that these are reported along with its findings. */
export function entryProblems(options: unknown): Problem[] {
	if (!isJsonObject(options) || !isJsonObject(options.src)) {
		return [];
	}
	return Object.entries(options.src).flatMap(([key, value]) => {
		const { path, problems } = parsePathQuery(key, placeOf(key));
		return problems.concat(destinationProblem(key, path, value, options.outputDir) ?? []);
	});
}

export function expandEntries(src: ParsedOptions['src']): Entry[] {
	return Object.entries(src).map(([key, value]) => {
		const place = placeOf(key);
		const { path, loading } = parsePathQuery(key, place);
		const { locations, ...options }: EntryOptions =
			value === true ? {} : typeof value === 'string' ? { destination: value } : value;
		return {
			...options,
			place,
			path,
			query: loading,
			locations:
				typeof locations === 'object' || locations === undefined ? locations : { handle: locations },
		};
	});
}

export { globalSegments } from './externals.js';
