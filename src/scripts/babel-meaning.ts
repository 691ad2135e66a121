// SWC reads a few things otherwise than wp-scripts' Babel preset. The rare source that has one of them is parsed,
// and reworded so that SWC gives Babel's result. Every line stays where it was.
import type { File, Node } from '@babel/types';
import { applyEdits, blanked, type Edit } from './edits.js';
import { mayHaveJsx } from './language.js';

/** A tab within a line, an entity that may be white space, or a line break that only one of the two knows. */
const unusualSpace = /[^ \t\r\n] *\t|&#|\r(?!\n)|[\x85\u2028\u2029]/;
const multilineAttribute = /(?:=|\*\/)\s*(?:"[^"\n]*|'[^'\n]*)\n/;
/** After `a = `, with a space, SWC reads a JavaScript string: escapes count, and entities do not. */
const spacedAttribute = /(?:\s=|=\s|\*\/)\s*(?:"[^"\n]*|'[^'\n]*)[&\\]/;
const capitalisedCustomElement = /<[^\sa-z!<>=][\w$]*-/;
const jsxSigns = [unusualSpace, multilineAttribute, spacedAttribute, capitalisedCustomElement, /@jsx/];
const otherSigns = [/@wordpress\/warning/, /\bexport\s*\{\s*\}\s*from/];

/** SWC takes `<My-Tag>` for a subtraction. This goes before such a name, and is removed from the output. */
export const tagPrefix = 'wp-autopack-tag-';

/** A quick look, which may say yes where nothing needs rewording. */
export function mayDifferFromBabel(source: string, file: string): boolean {
	return [...(mayHaveJsx(source, file) ? jsxSigns : []), ...otherSigns].some((sign) => sign.test(source));
}

/** Babel decodes entities first. Then tabs are spaces, and a line break with the space around it is one or none. */
function jsxTextValue(decoded: string): string {
	const lines = decoded.replaceAll('\t', ' ').split(/ *(?:\r\n|\n|\r) */);
	return lines.filter(Boolean).join(' ');
}

function asExpression(value: string, raw: string): string {
	const laterLines = blanked(raw).replace(/^ +| $/g, '');
	return `{${value ? JSON.stringify(value) : ''}${laterLines}}`;
}

function jsxEdits(node: Node, source: string): Edit[] {
	const text = node.type === 'JSXAttribute' ? node.value : node;
	const [start, end] = [text?.start ?? 0, text?.end ?? 0];
	if (text?.type === 'JSXText') {
		const raw = source.slice(start, end);
		// SWC also refuses a bare `>` or `}`.
		const differs = unusualSpace.test(`>${raw}`) || /[>}]/.test(raw);
		return differs ? [[start, end, asExpression(jsxTextValue(text.value), raw)]] : [];
	}
	if (node.type === 'JSXAttribute' && text?.type === 'StringLiteral') {
		const raw = source.slice(start, end);
		const differs = unusualSpace.test(raw) || /[\n&\\]/.test(raw);
		return differs ? [[start, end, asExpression(text.value.replace(/\n\s+/g, ' '), raw)]] : [];
	}
	if (node.type === 'JSXOpeningElement' || node.type === 'JSXClosingElement') {
		const { name } = node;
		const isAffected = name.type === 'JSXIdentifier' && /^[^a-z].*-/.test(name.name);
		return isAffected ? [[name.start ?? 0, name.start ?? 0, tagPrefix]] : [];
	}
	return [];
}

/** Babel reads a pragma from a line of its own in any comment, and SWC from any block comment before a statement. */
function pragmaEdits({ comments, program }: File, source: string): Edit[] {
	const pragma = /^\s*(?:\*\s*)?(@jsx(?:ImportSource|Runtime|Frag)?)\s+(\S+)\s*$/gm;
	const pragmas = new Map<string | undefined, string | undefined>();
	const edits: Edit[] = [];
	for (const { value, start = 0, end = 0 } of comments?.filter((each) => each.value.includes('@jsx')) ??
		[]) {
		[...value.matchAll(pragma)].reverse().forEach(([, name, setting]) => pragmas.set(name, setting));
		edits.push([start, end, source.slice(start, end).replaceAll('@jsx', ' jsx')]);
	}
	const top = (program.directives[0] ?? program.body[0])?.start ?? 0;
	return [[top, top, [...pragmas].map((each) => `/** ${each.join(' ')} */`).join('')], ...edits];
}

/** Calls of `@wordpress/warning` run only under SCRIPT_DEBUG, so production drops them along with their messages. */
function warningEdits(nodes: Node[]): Edit[] {
	const name = nodes
		.flatMap((node) =>
			node.type === 'ImportDeclaration' && node.source.value.includes('@wordpress/warning')
				? node.specifiers
				: [],
		)
		.findLast(({ type }) => type === 'ImportDefaultSpecifier')?.local.name;
	const statementStarts = new Set(nodes.map(({ type, start }) => type === 'ExpressionStatement' && start));
	return nodes.flatMap((node): Edit[] => {
		if (
			node.type !== 'CallExpression' ||
			node.callee.type !== 'Identifier' ||
			node.callee.name !== name
		) {
			return [];
		}
		const [start, end] = [node.start ?? 0, node.end ?? 0];
		// A statement that began with a bracket would continue a line that has no semicolon.
		const opening = statementStarts.has(start) ? '0, (' : '(';
		return [
			[start, start, `${opening}globalThis.SCRIPT_DEBUG === true ? `],
			[end, end, ' : void 0)'],
		];
	});
}

/** From TypeScript, SWC drops `export {} from './a'` and with it the effects of that file. */
function emptyExportEdits(node: Node): Edit[] {
	const isEmpty =
		node.type === 'ExportNamedDeclaration' && node.exportKind !== 'type' && !node.specifiers.length;
	return isEmpty && node.source ? [[node.start ?? 0, node.source.start ?? 0, 'import ']] : [];
}

export function withBabelsMeaning(source: string, file: string): string {
	const { parseSource, walk } = require('./parse-source.js') as typeof import('./parse-source.js');
	const tree = parseSource(source, file);
	const nodes: Node[] = [];
	walk(tree.program, (node) => nodes.push(node));
	return applyEdits(source, [
		...pragmaEdits(tree, source),
		...nodes.flatMap((node) => [...jsxEdits(node, source), ...emptyExportEdits(node)]),
		...warningEdits(nodes),
	]);
}
