import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { type Edit, type Module, nameOf, namesDeclaredBy, placeOf, type Statement } from './module.js';

/** What an excerpt asks of the others. */
export interface Neighbours {
	blockName: string;
	/** Freezes an export of what `request` leads to, and gives the request that leads there from the frozen folder. */
	need(from: Module, request: string, name: string): string;
	/** Whether it may have such an export. */
	offers(from: Module, request: string, name: string): boolean;
}

/** The types that follow block.json, and what takes their place. */
const frozenTypes: Record<string, string> = {
	BlockAttributes: 'SavedAttributes',
	BlockSaveProps: 'SavedProps',
};

/** The `a` of `a.b = 1`, `a.push( 1 )` and `Object.assign( a, b )`. */
function changedBy(node: t.Node | undefined): string | undefined {
	switch (node?.type) {
		case 'ExpressionStatement':
			return changedBy(node.expression);
		case 'AssignmentExpression':
			return changedBy(node.left);
		case 'MemberExpression':
			return changedBy(node.object);
		case 'CallExpression': {
			const owner = node.callee.type === 'MemberExpression' ? changedBy(node.callee) : undefined;
			return owner === 'Object' ? changedBy(node.arguments[0]) : owner;
		}
		default:
			return node?.type === 'Identifier' ? node.name : undefined;
	}
}

/** The statements of a module that some of its exports need. The rest may be the editor's, or register things. */
export class Excerpt {
	readonly #names = new Set<string>();
	readonly #exports = new Set<string>();
	readonly #kept = new Set<Statement>();
	readonly #requests = new Map<string, string>();
	readonly #types = new Set<string>();
	readonly #edits: Edit[] = [];
	readonly #added: string[] = [];

	constructor(
		readonly module: Module,
		private readonly neighbours: Neighbours,
	) {}

	#needFrom(request: string, name: string): string {
		const frozen = this.neighbours.need(this.module, request, name);
		this.#requests.set(request, frozen);
		return frozen;
	}

	#needName(name: string): void {
		if (this.#names.has(name)) {
			return;
		}
		this.#names.add(name);
		const imported = this.module.importOf(name);
		if (imported) {
			return void this.#needFrom(imported.request, imported.imported);
		}
		const declarations = this.module.declarationsOf(name);
		const changes = this.module.statements.filter(
			({ node }) => declarations.length > 0 && changedBy(node) === name,
		);
		[...declarations, ...changes].forEach((statement) => this.#keep(statement));
	}

	#keep(statement: Statement): void {
		if (!this.#kept.has(statement)) {
			this.#kept.add(statement);
			this.#follow(statement);
		}
	}

	/** Keeps all that a piece of code refers to. */
	#follow(code: NodePath): void {
		const reference = (found: NodePath<t.Identifier | t.JSXIdentifier>) => {
			if (found.scope.getBinding(found.node.name)?.scope.path.isProgram() !== false) {
				this.#needName(found.node.name);
			}
		};
		if (code.isIdentifier()) {
			return reference(code);
		}
		code.traverse({
			ReferencedIdentifier: reference,
			TSTypeReference: (type) => {
				const { request, imported = '' } =
					this.module.importOf(nameOf(type.node.typeName) ?? '') ?? {};
				const [first] = type.node.typeParameters?.params ?? [];
				const isOwn =
					first?.type === 'TSLiteralType' && nameOf(first.literal) === this.neighbours.blockName;
				const frozen = frozenTypes[imported];
				if (request === 'wp-autopack/blocks' && isOwn && frozen) {
					this.#types.add(frozen);
					this.#edits.push({ ...placeOf(type.node), text: frozen });
					type.skip();
				}
			},
			CallExpression: ({
				node: {
					callee,
					arguments: [first],
				},
			}) => {
				if (
					(callee.type === 'Import' || nameOf(callee) === 'require') &&
					first?.type === 'StringLiteral'
				) {
					this.#edits.push({ ...placeOf(first), text: `'${this.#needFrom(first.value, '*')}'` });
				}
			},
		});
	}

	offers(name: string): boolean {
		return this.module.statements.some((statement) => this.#exportsOf(statement, name).length > 0);
	}

	/** Those of a statement's exports that `wanted` asks for. */
	#exportsOf(statement: Statement, wanted: string): string[] {
		const { node } = statement;
		if (node.type === 'ExportAllDeclaration') {
			return wanted === '*' ||
				(wanted !== 'default' && this.neighbours.offers(this.module, node.source.value, wanted))
				? [wanted]
				: [];
		}
		const named =
			node.type === 'ExportNamedDeclaration'
				? [
						...namesDeclaredBy(statement),
						...node.specifiers.map(({ exported }) => nameOf(exported) ?? ''),
					]
				: [];
		const all = node.type === 'ExportDefaultDeclaration' ? ['default'] : named;
		return all.filter((name) => wanted === '*' || name === wanted);
	}

	/** `*` stands for all. */
	needExport(wanted: string): void {
		if (this.#exports.has(wanted)) {
			return;
		}
		this.#exports.add(wanted);
		const { statements } = this.module;
		const isCommonJs = !statements.some((statement) => statement.isExportDeclaration());
		for (const statement of statements) {
			const { node } = statement;
			const names = this.#exportsOf(statement, wanted);
			if (names.length === 0 && (!isCommonJs || node.type === 'ImportDeclaration')) {
				continue;
			}
			if (node.type === 'ExportAllDeclaration') {
				this.#kept.add(statement);
				this.#needFrom(node.source.value, wanted);
			} else if (node.type === 'ExportNamedDeclaration' && !node.declaration) {
				this.#kept.add(statement);
				for (const specifier of node.specifiers.filter(({ exported }) =>
					names.includes(nameOf(exported) ?? ''),
				)) {
					const local = specifier.type === 'ExportSpecifier' ? specifier.local.name : '*';
					void (node.source ? this.#needFrom(node.source.value, local) : this.#needName(local));
				}
			} else {
				namesDeclaredBy(statement).forEach((name) => this.#needName(name));
				this.#keep(statement);
			}
		}
	}

	/** Exports a member of the block's settings, and gives its name. */
	addExport(key: string, member: NodePath<t.ObjectProperty | t.ObjectMethod>): string {
		const value = member.isObjectProperty() ? (member.get('value') as NodePath) : member;
		if (value.isIdentifier()) {
			const { name } = value.node;
			this.#needName(name);
			if (this.offers(name)) {
				this.needExport(name);
			} else {
				this.#added.push(`export { ${name} };`);
			}
			return name;
		}
		this.#follow(value);
		// Within the settings, the parameter had its type from them.
		const [props] = value.isFunction() ? value.node.params : [];
		if (this.module.isTyped && props && !('typeAnnotation' in props && props.typeAnnotation)) {
			this.#types.add('SavedProps');
			const isBare = !this.module.code
				.slice(placeOf(value.node).start, placeOf(props).start)
				.includes('(');
			const text = `${this.module.text(placeOf(props))}: SavedProps`;
			this.#edits.push({ ...placeOf(props), text: isBare ? `(${text})` : text });
		}
		const name = this.module.has(key) ? `${key}Then` : key;
		const { start, end } = placeOf(value.node);
		this.#added.push(
			value.isObjectMethod()
				? `export function ${name}${this.module.text({ start: placeOf(value.node.key).end, end }, this.#edits)}`
				: `export const ${name} = ${this.module.text({ start, end }, this.#edits)};`,
		);
		return name;
	}

	#importText({ specifiers, source, importKind }: t.ImportDeclaration): string[] {
		const used = specifiers.filter(({ local }) => this.#names.has(local.name));
		const texts = (isNamed: boolean) =>
			used
				.filter(({ type }) => (type === 'ImportSpecifier') === isNamed)
				.map((node) => this.module.text(placeOf(node)));
		const parts = [...texts(false), ...(texts(true).length > 0 ? [`{ ${texts(true).join(', ')} }`] : [])];
		const kind = importKind === 'type' ? 'type ' : '';
		return used.length > 0
			? [`import ${kind}${parts.join(', ')} from '${this.#requests.get(source.value)}';`]
			: [];
	}

	#statementText(statement: Statement): string {
		const { node } = statement;
		const from =
			'source' in node && node.source ? ` from '${this.#requests.get(node.source.value)}'` : '';
		if (node.type === 'ExportAllDeclaration') {
			return `export *${from};`;
		}
		if (node.type === 'ExportNamedDeclaration' && !node.declaration) {
			const list = node.specifiers
				.filter(({ exported }) => this.#exports.has('*') || this.#exports.has(nameOf(exported) ?? ''))
				.map((specifier) => this.module.text(placeOf(specifier)))
				.join(', ');
			return `export ${node.exportKind === 'type' ? 'type ' : ''}${list.startsWith('*') ? list : `{ ${list} }`}${from};`;
		}
		// With the comments on the lines above it.
		const previous = statement.getPrevSibling().node as t.Node | undefined;
		const gap = this.module.code.slice(previous ? placeOf(previous).end : 0, placeOf(node).start);
		const comments = previous ? gap.replace(/^[ \t]*\/\/.*/, '') : gap;
		return (
			comments + this.module.text(placeOf(node), [...this.#edits, ...this.#withoutUnused(node)])
		).trim();
	}

	/** Of `const { a, b } = wp.element`, what the linter would call unused. */
	#withoutUnused(node: t.Statement): Edit[] {
		const pattern = node.type === 'VariableDeclaration' ? node.declarations[0]?.id : undefined;
		const names =
			pattern?.type === 'ObjectPattern'
				? pattern.properties.map((each) => 'value' in each && nameOf(each.value))
				: [];
		if (pattern?.type !== 'ObjectPattern' || pattern.typeAnnotation || !names.every(Boolean)) {
			return [];
		}
		const used = pattern.properties.filter((_, index) => this.#names.has(names[index] || ''));
		return [
			{
				...placeOf(pattern),
				text: `{ ${used.map((each) => this.module.text(placeOf(each))).join(', ')} }`,
			},
		];
	}

	toString(): string {
		const imports = [
			...this.module.imports.flatMap((node) => this.#importText(node)),
			...(this.#types.size > 0
				? [`import type { ${[...this.#types].sort().join(', ')} } from './types';`]
				: []),
		];
		const kept = this.module.statements.filter((statement) => this.#kept.has(statement));
		const parts = [
			imports.join('\n'),
			...kept.map((statement) => this.#statementText(statement)),
			...this.#added,
		];
		return `${parts.filter(Boolean).join('\n\n')}\n`;
	}
}
