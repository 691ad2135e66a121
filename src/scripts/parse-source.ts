import { parse, type ParseResult, type ParserPlugin } from '@babel/parser';
import type { Node } from '@babel/types';
import { languageOf } from './language.js';

/** Parses a source as Babel does. Faults that leave the tree usable are listed in `errors`, and others are thrown. */
export function parseSource(source: string, file: string): ParseResult {
	const { typescript, jsx } = languageOf(file);
	const plugins: ParserPlugin[] = [
		'importAttributes',
		'deprecatedImportAssert',
		'explicitResourceManagement',
	];
	return parse(source, {
		sourceType: 'unambiguous',
		errorRecovery: true,
		attachComment: false,
		plugins: plugins.concat(typescript ? ['typescript'] : [], jsx ? ['jsx'] : []),
	});
}

function isNode(value: unknown): value is Node {
	return typeof (value as Partial<Node> | null | undefined)?.type === 'string';
}

/** Visits a node and then all within it, in the order of the source's statements. */
export function walk(node: Node, visit: (node: Node) => void): void {
	visit(node);
	for (const child of (Object.values(node) as unknown[]).flat()) {
		if (isNode(child)) {
			walk(child, visit);
		}
	}
}
