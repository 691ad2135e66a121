import type * as z from 'zod/mini';
import { valueAt } from '../input/json.js';
import { type Problem, show, suggest } from '../input/problem.js';

type Issue = z.core.$ZodIssue;

/** `src["site/menu.ts"].locations` */
export function optionPath(keys: readonly PropertyKey[]): string {
	const step = (key: PropertyKey) =>
		typeof key === 'string' && /^[a-z_]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
	return keys.map(step).join('').replace(/^\./, '') || 'options';
}

function rejectsTheType({ code, path }: Issue): boolean {
	return path.length === 0 && ['invalid_type', 'invalid_value'].includes(code);
}

/** Words zod's issues. Of a union's forms, only the one that the user evidently meant is reported. */
export function schemaProblems(issues: readonly Issue[], root: unknown, base: PropertyKey[] = []): Problem[] {
	return issues.flatMap((issue) => {
		const keys = [...base, ...issue.path];
		if (issue.code === 'unrecognized_keys') {
			return issue.keys.map((key) => ({
				place: optionPath([...keys, key]),
				cause: `Unknown option, set to ${show(valueAt(root, [...keys, key]))}.`,
				fix: suggest(key, issue.message.split(' ')),
			}));
		}
		const meant =
			issue.code === 'invalid_union' && issue.errors.find((form) => !form.some(rejectsTheType));
		if (meant && meant.some(({ message }) => message !== 'an object')) {
			return schemaProblems(meant, root, keys);
		}
		const value = valueAt(root, keys);
		const cause = value === undefined ? 'A value is required.' : `Invalid value ${show(value)}.`;
		return [{ place: optionPath(keys), cause, fix: `Use ${issue.message}.` }];
	});
}
