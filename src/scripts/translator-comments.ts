// A minifier moves code and leaves its comments behind, so that they are lost or land on another string.
// Here they are read before, by the string that they explain, and put back after.
import type { Comment, Expression, Program, Super } from 'acorn';
import { simple } from 'acorn-walk';
import { translationFunctions } from './markers.js';
import { parseBuilt } from './parse.js';

interface TranslationCall {
	start: number;
	/** Where its text starts. A comment may stand within the brackets. */
	textStart: number;
	key: string;
}

function calledName(callee: Expression | Super | undefined): unknown {
	switch (callee?.type) {
		case 'Identifier':
			return callee.name;
		case 'SequenceExpression':
			return calledName(callee.expressions.at(-1));
		case 'MemberExpression':
			return callee.property.type === 'Literal'
				? callee.property.value
				: calledName(callee.property as Expression);
		default:
			return undefined;
	}
}

function textOf(node: Expression | undefined): string | undefined {
	switch (node?.type) {
		case 'Literal':
			return typeof node.value === 'string' ? node.value : undefined;
		case 'TemplateLiteral':
			return node.expressions.length === 0 ? (node.quasis[0]?.value.cooked ?? undefined) : undefined;
		case 'BinaryExpression': {
			const parts = [textOf(node.left as Expression), textOf(node.right)];
			return parts.includes(undefined) ? undefined : parts.join('');
		}
		default:
			return undefined;
	}
}

function translationCalls(program: Program): TranslationCall[] {
	const calls: TranslationCall[] = [];
	simple(program, {
		CallExpression({ callee, arguments: parameters, start }) {
			const name = calledName(callee);
			if (typeof name === 'string' && translationFunctions.includes(name) && parameters[0]) {
				const contextIndex = { _x: 1, _nx: 3 }[name] ?? -1;
				const [text, context] = [parameters[0], parameters[contextIndex]].map((each) =>
					textOf(each as Expression),
				);
				calls.push({
					start,
					textStart: parameters[0].start,
					key: JSON.stringify([text ?? start, context]),
				});
			}
		},
	});
	return calls.sort((a, b) => a.textStart - b.textStart);
}

/** Consecutive line comments are one text. On one line, since a line break after `return` would end the statement. */
function commentText(comments: Comment[], index: number, code: string): string {
	const [comment, next] = [comments[index], comments[index + 1]];
	const text = (comment?.value ?? '')
		.replace(/^\s*\*+/gm, '')
		.replaceAll('*/', '* /')
		.replace(/\s+/g, ' ')
		.trim();
	const continues =
		comment?.type === 'Line' &&
		next?.type === 'Line' &&
		/^\n[ \t]*$/.test(code.slice(comment.end, next.start));
	return continues && !/translators:/i.test(next.value)
		? `${text} ${commentText(comments, index + 1, code)}`
		: text;
}

/** The comments to insert into `minified`, each with its offset. */
export function translatorComments(original: string, minified: string): [offset: number, text: string][] {
	const comments: Comment[] = [];
	const calls = translationCalls(parseBuilt(original, { onComment: comments }));
	const byKey = new Map<string, Set<string>>();
	comments.forEach(({ value, end }, index) => {
		const key = /translators:/i.test(value) && calls.find(({ textStart }) => textStart >= end)?.key;
		if (key) {
			byKey.set(key, (byKey.get(key) ?? new Set<string>()).add(commentText(comments, index, original)));
		}
	});
	return translationCalls(parseBuilt(minified)).flatMap(({ key, start }) =>
		[...(byKey.get(key) ?? [])].map((text): [number, string] => [start, ` /* ${text} */`]),
	);
}
