// When a bundler joins modules into one scope, it renames what two of them declare. After `const { __ } = wp.i18n`
// in each, one calls `edit_('Text')`, and extractors lose its strings. The name of a property is never changed.
import { applyEdits, type Edit } from './edits.js';
import { bareTranslationCall, translationFunctions } from './markers.js';

/** Functions imported from WordPress's package become properties anyway, and a classic script is joined with nothing. */
function mayBeRenamed(code: string): boolean {
	const called = new Set(code.match(new RegExp(bareTranslationCall, 'g')));
	if (called.size === 0 || !/(?:^|\*\/ )(?:import|export)\b/m.test(code)) {
		return false;
	}
	const imported = [...code.matchAll(/\bimport \{([^}]*)\} from ["']@wordpress\/i18n["']/g)].flatMap(
		([, names = '']) => names.trim().split(/\s*,\s*/),
	);
	return [...called].some((name) => !imported.includes(name));
}

/** Makes `({ __ }).__('Text')` of `__('Text')`, in a module that has the function from elsewhere. */
export function withLastingTranslationCalls(code: string): string {
	if (!mayBeRenamed(code)) {
		return code;
	}
	const { parseBuilt, simple } = require('./parse.js') as typeof import('./parse.js');
	const edits: Edit[] = [];
	simple(parseBuilt(code), {
		CallExpression({ callee }) {
			if (callee.type === 'Identifier' && translationFunctions.includes(callee.name)) {
				edits.push([callee.start, callee.start, `({ ${callee.name} }).`]);
			}
		},
	});
	return applyEdits(code, edits);
}
