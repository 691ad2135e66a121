import type { Node } from '@babel/types';
import { parseSource, walk } from '../../scripts/parse-source.js';
import { scriptFunctions } from '../../translations/functions.js';
import { type Call, stringsOfCalls } from './calls.js';
import type { Found, Source } from './found.js';

/** Without what only TypeScript sees, and without the `0,` of compiled code. */
function bare(node: Node): Node {
	switch (node.type) {
		case 'TSAsExpression':
		case 'TSSatisfiesExpression':
		case 'TSNonNullExpression':
		case 'TSTypeAssertion':
			return bare(node.expression);
		case 'SequenceExpression':
			return bare(node.expressions.at(-1) as Node);
		default:
			return node;
	}
}

function textOf(written: Node): string | null {
	const node = bare(written);
	if (node.type === 'StringLiteral') {
		return node.value;
	}
	if (node.type === 'TemplateLiteral' && node.expressions.length === 0) {
		return node.quasis[0]?.value.cooked ?? null;
	}
	if (node.type === 'BinaryExpression' && node.operator === '+') {
		const parts = [node.left, node.right].map(textOf);
		return parts.includes(null) ? null : parts.join('');
	}
	return null;
}

/** `__` of `__( … )` and of `wp.i18n.__( … )`. */
function nameOf(written: Node): string {
	const node = bare(written);
	if (node.type === 'MemberExpression' || node.type === 'OptionalMemberExpression') {
		return node.computed ? (textOf(node.property) ?? '') : nameOf(node.property);
	}
	return node.type === 'Identifier' ? node.name : '';
}

export function stringsOfScript(source: Source, textDomain: string): Found {
	const file = parseSource(source.text, source.place);
	const aliases = new Map<string, string>();
	const calls: Call[] = [];
	walk(file.program, (node) => {
		if (node.type === 'ImportSpecifier' && scriptFunctions.has(nameOf(node.imported))) {
			aliases.set(node.local.name, nameOf(node.imported));
		} else if (node.type === 'CallExpression' || node.type === 'OptionalCallExpression') {
			const name = nameOf(node.callee);
			const alias = node.callee.type === 'Identifier' ? aliases.get(name) : undefined;
			const parameters = scriptFunctions.get(alias ?? name);
			const offset = node.arguments[0]?.start;
			if (parameters && offset) {
				calls.push({
					line: node.loc?.start.line ?? 0,
					offset,
					parameters,
					values: node.arguments.map(textOf),
				});
			}
		}
	});
	const comments = (file.comments ?? []).map(({ start = 0, end = 0 }) => ({
		text: source.text.slice(start, end),
		start,
		end,
	}));
	return stringsOfCalls({ calls, comments }, source, textDomain, 'js-format');
}
