// php-parser's declarations give every node the same `kind`, so the few that are read are described here.
import { isUtf8 } from 'node:buffer';
import { Engine } from 'php-parser';

export interface PhpNode {
	kind: string;
	loc: Record<'start' | 'end', { line: number; offset: number }>;
	[field: string]: unknown;
}

export function isPhpNode(value: unknown): value is PhpNode {
	return typeof (value as Partial<PhpNode> | null | undefined)?.kind === 'string';
}

/** Throws an error that has a `lineNumber`. */
export function parsePhp(code: string): PhpNode & { comments: PhpNode[] } {
	const engine = new Engine({ parser: { extractDoc: true }, ast: { withPositions: true } });
	return engine.parseCode(code, '') as unknown as PhpNode & { comments: PhpNode[] };
}

/** All nodes of one kind within a node. */
export function phpNodes(root: PhpNode, kind: string): PhpNode[] {
	const nodes = new Set([root]);
	for (const node of nodes) {
		Object.values(node)
			.flat()
			.filter(isPhpNode)
			.forEach((child) => nodes.add(child));
	}
	return [...nodes].filter((node) => node.kind === kind);
}

/** php-parser makes a character of each escaped byte, where PHP has them spell UTF-8. */
function withBytesJoined(text: string, raw: unknown): string {
	return /\\(x[89a-f]|[23][0-7]{2})/i.test(String(raw))
		? text.replace(/[\xc2-\xf4][\x80-\xbf]+/g, (run) => {
				const bytes = Buffer.from(run, 'latin1');
				return isUtf8(bytes) ? bytes.toString() : run;
			})
		: text;
}

/** The value of a string with no variable in it, or of several that are joined. */
export function phpText(node: unknown): string | undefined {
	if (!isPhpNode(node)) {
		return undefined;
	}
	const joined = (parts: unknown[]) => {
		const texts = parts.map(phpText);
		return texts.includes(undefined) ? undefined : texts.join('');
	};
	switch (node.kind) {
		case 'string':
			return withBytesJoined(node.value as string, node.raw);
		case 'nowdoc':
			return node.value as string;
		case 'encapsed':
			return joined((node.value as PhpNode[]).map((part) => part.expression));
		case 'bin':
			return node.type === '.' ? joined([node.left, node.right]) : undefined;
		default:
			return undefined;
	}
}
