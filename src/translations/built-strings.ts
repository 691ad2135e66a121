// Strings are read from the built file, so they are right whatever the references in a .po file say, and whichever
// loader or package they came through. Only the arguments of the calls are tokenized, as a bundle may have megabytes.
import { type Token, tokenizer, tokTypes } from 'acorn';
import { keyOf } from './catalogue.js';
import { scriptFunctions } from './functions.js';

/** Also as the bundlers write it: `(0, i18n.__)(` and `i18n["__"](`. */
const call = /(?<![\w$])(__|_x|_n|_nx)(?:["']\])?\)?\s*\(/g;
/** A module under one of the `eval` devtools. */
const evaluated = /\beval\((?=")/g;

const textTokens = [tokTypes.string, tokTypes.template];
const opening = [tokTypes.parenL, tokTypes.bracketL, tokTypes.braceL, tokTypes.dollarBraceL];
const closing = [tokTypes.parenR, tokTypes.bracketR, tokTypes.braceR];

/** The arguments of the call whose bracket ends at `start`: each one's text, or nothing if it is no constant. */
function argumentsAt(code: string, start: number): (string | undefined)[] {
	const values: (string | undefined)[] = [];
	let value: string | undefined = '';
	let depth = 0;
	try {
		for (const token of tokenizer(code.slice(start), { ecmaVersion: 'latest' })) {
			const { type, value: text } = token as Token & { value: unknown };
			depth += Number(opening.includes(type)) - Number(closing.includes(type));
			if (depth < 0) {
				return [...values, value];
			}
			if (depth === 0 && type === tokTypes.comma) {
				values.push(value);
				value = '';
			} else if (value !== undefined && textTokens.includes(type)) {
				value += String(text);
			} else if (text !== '+' && type !== tokTypes.backQuote) {
				value = undefined;
			}
		}
	} catch {
		// What looked like a call stands in a comment or a string.
	}
	return [];
}

/** The keys of the strings that a built script may ask this text domain for. */
export function keysIn(code: string, textDomain: string): string[] {
	const own = [...code.matchAll(call)].flatMap(({ index, 0: head, 1: name = '' }) => {
		const parameters = scriptFunctions.get(name) ?? [];
		const values = argumentsAt(code, index + head.length);
		const [msgid, msgctxt, domain] = (['text', 'context', 'domain'] as const).map(
			(parameter) => values[parameters.indexOf(parameter)],
		);
		const isOwn = values.length >= parameters.length && (domain ?? textDomain) === textDomain;
		return msgid && isOwn ? keyOf({ msgctxt, msgid }) : [];
	});
	const inner = [...code.matchAll(evaluated)].flatMap(({ index, 0: head }) =>
		keysIn(argumentsAt(code, index + head.length)[0] ?? '', textDomain),
	);
	return [...new Set([...own, ...inner])].sort();
}
