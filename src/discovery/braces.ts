// fast-glob writes out every form of a pattern's braces before it reads a folder, so they are counted first.
import { limits } from '../input/limits.js';
import { show, UserError } from '../input/problem.js';

/** For `1..20`, `a..z` or `0..100..5`. Other text stands for itself. */
function valuesInRange(text: string): number {
	const [from = '', to, step] = text.split('..');
	if (to === undefined) {
		return 1;
	}
	const areNumbers = Number.isInteger(Number(from)) && Number.isInteger(Number(to));
	const areLetters = from.length === 1 && to.length === 1;
	const span = areNumbers
		? Number(to) - Number(from)
		: areLetters
			? to.charCodeAt(0) - from.charCodeAt(0)
			: 0;
	return Math.floor(Math.abs(span / (Number(step) || 1))) + 1;
}

/** How many patterns the braces stand for, and the most values in one range. */
export function measureBraces(pattern: string): { forms: number; range: number } {
	// `closed` counts the forms of the choices before the last comma, and `forms` those of the choice after it.
	let group = { start: 0, closed: 0, forms: 1 };
	const outer: (typeof group)[] = [];
	let range = 0;
	for (const { 0: sign, index } of pattern.matchAll(/\\.|[{},]/gs)) {
		const parent = outer.at(-1);
		if (sign === '{') {
			outer.push(group);
			group = { start: index + 1, closed: 0, forms: 1 };
		} else if (sign === ',' && parent) {
			group = { start: group.start, closed: group.closed + group.forms, forms: 1 };
		} else if (sign === '}' && parent) {
			const values = group.closed === 0 ? valuesInRange(pattern.slice(group.start, index)) : 1;
			range = Math.max(range, values);
			parent.forms *= group.closed + group.forms * values;
			group = parent;
			outer.pop();
		}
	}
	// A brace that is never closed is text.
	return { forms: outer.reduce((count, { forms }) => count * forms, group.closed + group.forms), range };
}

export function checkBraces(pattern: string, place: string): void {
	const { forms, range } = measureBraces(pattern);
	const excess = (
		[
			[pattern.length, limits.patternLength, 'has', 'characters'],
			[range, limits.rangeValues, 'has a range of', 'values'],
			[forms, limits.patternForms, 'has braces that stand for', 'patterns'],
		] as const
	).find(([count, limit]) => count > limit);
	if (excess) {
		const [, limit, verb, unit] = excess;
		throw new UserError({
			place,
			cause: `The pattern ${show(pattern)} ${verb} more than ${limit.toLocaleString('en')} ${unit}, which is the limit.`,
			fix: 'Use a wildcard, such as * or [0-9], in place of the braces.',
		});
	}
}
