// In TypeScript, Babel takes a field without a value for a mere type, and declares no field for a parameter property.
// SWC declares both, which resets to undefined what a base class has set. Here they are taken out of its output.
import { applyEdits, blanked, type Edit } from './edits.js';

/** SWC prints a member on each line, and parameter properties first. */
const leadingFields = /(\bclass(?: [\w$]+)?(?: extends [\w$.]+)? \{\n)((?: +[\w$]+;\n)+)/g;
const possibleField = /(?:^ +|\*\/ +)(?:static )?([\p{ID_Continue}$]+|["'[].*["'\]])(?:;| \/[*/])/gmu;
const statementKeywords = ['return', 'break', 'continue', 'debugger'];

function withoutParsedFields(code: string): string {
	const { parseBuilt, simple } = require('./parse.js') as typeof import('./parse.js');
	const edits: Edit[] = [];
	simple(parseBuilt(code), {
		PropertyDefinition({ key, value, start, end }) {
			if (!value && key.type !== 'PrivateIdentifier') {
				edits.push([start, end, blanked(code.slice(start, end))]);
			}
		},
	});
	return applyEdits(code, edits);
}

/** `code` is SWC's output for `source`, with its class fields not yet lowered. */
export function withoutEmptyFields(code: string, source: string): string {
	// The usual class needs no parser. Text that the source holds too may be part of a template or a comment.
	const rest = code.replace(leadingFields, (all, head: string, fields: string) =>
		source.includes(all) ? all : head + blanked(fields),
	);
	const mayBeField = ([, name = '']: RegExpMatchArray) =>
		!statementKeywords.includes(name) || new RegExp(`\\b${name}[?!]?\\s*:`).test(source);
	return [...rest.matchAll(possibleField)].some(mayBeField) ? withoutParsedFields(rest) : rest;
}
