// A minifier moves code and leaves its comments behind, so that they are lost or land on another string.
// Here they are read before, by the string that they explain, and put back after.

const literal = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'|`(?:[^`\\$]|\\[^]|\$(?!\{))*`/.source;
const gap = /(?:\s|\/\*(?:[^*]|\*(?!\/))*\*\/|\/\/.*\n)*/.source;
const text = `${gap}((?:${literal})(?:\\s*\\+\\s*(?:${literal}))*)`;
/** A call up to its text, and then the context of `_x` or `_nx`: the last string but for the domain. */
const call = new RegExp(
	`(?<![\\w$])(__|_x|_n|_nx)(?:["']\\])?\\)?\\s*\\((?:${text})?(?=(?:${gap},${text}(?:${gap},[^]{1,200}?,${text})?)?)`,
	'g',
);
/** Consecutive line comments are one text. */
const comment =
	/[/\n][ \t]*\*[\s*!]*(translators:[^]*?)\*+\/|\/\/[ \t]*(translators:.*(?:\r?\n[ \t]*\/\/(?!.*translators:).*)*)/gi;
const escapes: Record<string, string> = {
	b: '\b',
	f: '\f',
	n: '\n',
	r: '\r',
	t: '\t',
	v: '\v',
	0: '\0',
	'\n': '',
};

/** The minifier changes quotes and escapes, and joins `'a' + 'b'`. */
function valueOf(literals = ''): string {
	return (literals.match(new RegExp(literal, 'g')) ?? [])
		.map((each) => each.slice(1, -1))
		.join('')
		.replace(/\\(x..|u\{\w+\}|u....|[^])/g, (_, escape: string) =>
			escape.length > 1
				? String.fromCodePoint(parseInt(escape.replace(/[xu{}]/g, ''), 16))
				: (escapes[escape] ?? escape),
		);
}

function keyOf([, name, first, second, later]: RegExpExecArray): string | undefined {
	const context = { _x: second, _nx: later }[name ?? ''];
	return first && JSON.stringify([valueOf(first), valueOf(context)]);
}

/** A comment explains the next string, which may be that of the call within whose brackets it stands. */
function commentsByKey(code: string): Map<string, Set<string>> {
	const calls = [...code.matchAll(call)];
	const byKey = new Map<string, Set<string>>();
	let next = 0;
	for (const { index, 0: whole, 1: block, 2: lines = '' } of code.matchAll(comment)) {
		const isPassed = (each?: RegExpExecArray) =>
			each && each.index + each[0].length <= index + whole.length;
		while (isPassed(calls[next])) {
			next++;
		}
		const explained = calls[next];
		const key = explained && keyOf(explained);
		const words =
			block?.replace(/^\s*\*+/gm, '') ?? lines.replace(/^\s*\/+/gm, '').replaceAll('*/', '* /');
		if (key) {
			// On one line, since a line break after `return` would end the statement.
			byKey.set(key, (byKey.get(key) ?? new Set<string>()).add(words.replace(/\s+/g, ' ').trim()));
		}
	}
	return byKey;
}

/** Where each call starts, by the offset of its first argument. */
function parsedCallStarts(code: string): Map<number | undefined, number> {
	const { parseBuilt, simple } = require('./parse.js') as typeof import('./parse.js');
	const starts = new Map<number | undefined, number>();
	simple(parseBuilt(code), {
		CallExpression: ({ arguments: [first], start }) => starts.set(first?.start, start),
	});
	return starts;
}

/** The comments to insert into `minified`, each with its offset. */
export function translatorComments(original: string, minified: string): [offset: number, text: string][] {
	const byKey = commentsByKey(original);
	const isMangled = new Map<string, boolean>();
	let parsed: Map<number | undefined, number> | undefined;
	// What looks like a call may be part of a string, where nothing must be put. The usual `(0,t.__)(` needs no
	// parser to rule that out: a name that the minifier has made up is in no string.
	const startOf = ({ index, 0: head, 2: first = '' }: RegExpExecArray): number | undefined => {
		const [opening] = /\(0,[\w$]+\.$/.exec(minified.slice(Math.max(0, index - 10), index)) ?? [];
		if (opening && !isMangled.has(opening)) {
			isMangled.set(opening, !original.includes(`${opening}_`));
		}
		return opening && isMangled.get(opening)
			? index - opening.length
			: (parsed ??= parsedCallStarts(minified)).get(index + head.length - first.length);
	};
	return [...minified.matchAll(call)].flatMap((match) => {
		const texts = [...(byKey.get(keyOf(match) ?? '') ?? [])];
		const start = texts.length > 0 ? startOf(match) : undefined;
		return start === undefined ? [] : texts.map((each): [number, string] => [start, ` /* ${each} */`]);
	});
}
