import path from 'node:path';
import traverse, { type NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { messageOf, UserError } from '../input/problem.js';
import { parseSource } from '../scripts/parse-source.js';

export type Statement = NodePath<t.Statement>;

export interface Edit {
	start: number;
	end: number;
	text: string;
}

export const placeOf = (node: t.Node) => ({ start: node.start ?? 0, end: node.end ?? 0 });

export function nameOf(node: t.Node | null | undefined): string | undefined {
	return node?.type === 'Identifier' ? node.name : node?.type === 'StringLiteral' ? node.value : undefined;
}

/** The name that an import has in the module that it comes from. `*` stands for all. */
export function importedName(specifier: t.ImportDeclaration['specifiers'][number]): string {
	if (specifier.type === 'ImportSpecifier') {
		return nameOf(specifier.imported) ?? '';
	}
	return specifier.type === 'ImportDefaultSpecifier' ? 'default' : '*';
}

/** Types too, which Babel's scopes leave out. */
export function namesDeclaredBy(statement: Statement): string[] {
	const declaration =
		'declaration' in statement.node ? (statement.get('declaration') as NodePath) : statement;
	const { node } = declaration;
	if (node?.type === 'VariableDeclaration') {
		return Object.keys(declaration.getOuterBindingIdentifiers());
	}
	return node && 'id' in node && node.id?.type === 'Identifier' ? [node.id.name] : [];
}

/** One parsed script. */
export class Module {
	readonly program: NodePath<t.Program>;
	readonly statements: Statement[];

	constructor(
		readonly file: string,
		readonly code: string,
	) {
		let found: NodePath<t.Program> | undefined;
		try {
			traverse(parseSource(code, file), { Program: (program) => void (found = program).stop() });
		} catch (error) {
			const place = path.relative(process.cwd(), file);
			throw new UserError({ place, cause: messageOf(error), fix: 'Mend the file first.' });
		}
		this.program = found as NodePath<t.Program>;
		// Stopping has marked the path, and would end the next traversal too.
		this.program.shouldStop = this.program.shouldSkip = false;
		this.statements = this.program.get('body');
	}

	get isTyped(): boolean {
		return /\.[cm]?tsx?$/.test(this.file);
	}

	get imports(): t.ImportDeclaration[] {
		return this.program.node.body.filter((node) => node.type === 'ImportDeclaration');
	}

	importOf(name: string): { request: string; imported: string } | undefined {
		for (const { specifiers, source } of this.imports) {
			const specifier = specifiers.find(({ local }) => local.name === name);
			if (specifier) {
				return { request: source.value, imported: importedName(specifier) };
			}
		}
		return undefined;
	}

	declarationsOf(name: string): Statement[] {
		return this.statements.filter((statement) => namesDeclaredBy(statement).includes(name));
	}

	has(name: string): boolean {
		return this.importOf(name) !== undefined || this.declarationsOf(name).length > 0;
	}

	/** A part of the code, with those of the edits that lie within it. */
	text({ start, end }: Pick<Edit, 'start' | 'end'>, edits: Edit[] = []): string {
		return edits
			.filter((edit) => edit.start >= start && edit.end <= end)
			.sort((a, b) => b.start - a.start)
			.reduce(
				(code, edit) => code.slice(0, edit.start - start) + edit.text + code.slice(edit.end - start),
				this.code.slice(start, end),
			);
	}
}
