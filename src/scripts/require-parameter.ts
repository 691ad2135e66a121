// Where a script uses the global `require`, SWC renames a parameter of that name to `require1`. But the bundlers know
// the parameter in `require.ensure([], (require) => …)` and in AMD's callbacks by its name.
import { applyEdits, type Edit } from './edits.js';

const renamed = /(?<![\w$])require\d+(?![\w$])/g;

/** `code` is SWC's output for `source`. */
export function withRequireParameters(code: string, source: string): string {
	const made = [...code.matchAll(renamed)].filter(([name]) => !source.match(renamed)?.includes(name));
	if (made.length === 0) {
		return code;
	}
	const { parseBuilt, simple } = require('./parse.js') as typeof import('./parse.js');
	const uses = new Set<RegExpExecArray>();
	simple(parseBuilt(code), {
		Function({ params, start, end }) {
			const names = params.map((each) => each.type === 'Identifier' && each.name);
			made.filter(
				({ 0: name, index }) => names.includes(name) && index >= start && index < end,
			).forEach((use) => uses.add(use));
		},
	});
	const edits = [...uses].map(({ 0: { length }, index }): Edit => [
		index,
		index + length,
		'require'.padEnd(length),
	]);
	return applyEdits(code, edits);
}
