// The object that a block is registered with: finding it, and adding a deprecation to it.
import path from 'node:path';
import type { NodePath } from '@babel/traverse';
import type * as t from '@babel/types';
import { UserError } from '../input/problem.js';
import { type Edit, Module, nameOf, placeOf } from './module.js';
import type { Version } from './versions.js';

export type Member = NodePath<t.ObjectProperty | t.ObjectMethod>;

export interface BlockSettings {
	module: Module;
	object: NodePath<t.ObjectExpression>;
}

export function memberOf({ object }: BlockSettings, key: string): Member | undefined {
	return object
		.get('properties')
		.findLast(
			({ node }) => node.type !== 'SpreadElement' && !node.computed && nameOf(node.key) === key,
		) as Member | undefined;
}

/** Whether it takes members from elsewhere than block.json. */
export function hasOtherSpread({ module, object }: BlockSettings): boolean {
	return object.node.properties.some(
		(node) =>
			node.type === 'SpreadElement' &&
			!module.importOf(nameOf(node.argument) ?? '')?.request.endsWith('.json'),
	);
}

function registeringCall({ module, object }: BlockSettings): t.CallExpression | undefined {
	const { node } = object.findParent((parent) => !parent.type.startsWith('TS')) ?? {};
	const isIt =
		node?.type === 'CallExpression' && module.text(placeOf(node.callee)).endsWith('registerBlockType');
	return isIt ? node : undefined;
}

/**
 * Every block has an `edit`, and no deprecation has. Many projects export the object and register it elsewhere, so the
 * call only helps to choose among several.
 */
export function findSettings(name: string, files: string[], version: Version): BlockSettings {
	const found: BlockSettings[] = [];
	for (const file of files) {
		const code = version.read(file);
		const module = code !== undefined && /\bedit\b/.test(code) ? new Module(file, code) : undefined;
		module?.program.traverse({ ObjectExpression: (object) => void found.push({ module, object }) });
	}
	const nameIn = (each: BlockSettings) => {
		const [first] = registeringCall(each)?.arguments ?? [];
		return first?.type === 'StringLiteral' ? first.value : undefined;
	};
	const candidates = found.filter((each) => memberOf(each, 'edit') && (nameIn(each) ?? name) === name);
	const [settings] =
		[nameIn, registeringCall, (each: BlockSettings) => memberOf(each, 'save'), () => true]
			.map((test) => candidates.filter((each) => test(each)))
			.find(({ length }) => length === 1) ?? [];
	if (!settings) {
		const places = [
			...new Set(candidates.map(({ module }) => path.relative(process.cwd(), module.file))),
		];
		throw new UserError({
			place: version.commit ? `${name} in commit ${version.commit}` : name,
			cause:
				candidates.length > 0
					? `Several objects could be the block's settings, in ${places.join(', ')}.`
					: `No script of the block has its settings, an object with "edit".`,
			fix: `Register it with registerBlockType( '${name}', { edit, save } ), or write the deprecation by hand.`,
		});
	}
	return settings;
}

/** The module's code with the deprecation imported, and first in the list: the editor tries them in order. */
export function withDeprecation(settings: BlockSettings, name: string, request: string): string {
	const { module, object } = settings;
	const space = /\w\( /.test(module.code) ? ' ' : '';
	const list = (items: string) => `[${space}${items}${space}]`;
	const after = (position: number, text: string): Edit => ({ start: position, end: position, text });
	const lastImport = module.imports.at(-1);
	const statement = `import ${name} from '${request}';`;
	const edits = [
		lastImport
			? after(placeOf(lastImport).end, `\n${statement}`)
			: after(placeOf(module.program.node.body[0] ?? object.node).start, `${statement}\n\n`),
	];
	const breakBefore = (node: t.Node) => /\n[ \t]*$/.exec(module.code.slice(0, placeOf(node).start))?.[0];

	const member = memberOf(settings, 'deprecated')?.node;
	const value = member?.type === 'ObjectProperty' ? member.value : undefined;
	const { properties } = object.node;
	const last = properties.at(-1) ?? object.node;
	if (value?.type === 'ArrayExpression' && value.elements[0]) {
		edits.push(
			after(placeOf(value.elements[0]).start, `${name},${breakBefore(value.elements[0]) ?? ' '}`),
		);
	} else if (member && value) {
		const earlier = value.type === 'ArrayExpression' ? '' : `, ...${module.text(placeOf(value))}`;
		edits.push({ ...placeOf(member), text: `deprecated: ${list(name + earlier)}` });
	} else if (breakBefore(last)) {
		// After a comment on the same line, if there is one.
		const { end } = placeOf(last);
		const rest = /^,[ \t]*\/\/.*/.exec(module.code.slice(end))?.[0];
		const text = `${breakBefore(last)}deprecated: ${list(name)}`;
		edits.push(rest ? after(end + rest.length, `${text},`) : after(end, `,${text}`));
	} else {
		// One member to a line, which Prettier leaves as it is.
		const indent = /[ \t]*(?=.*$)/.exec(module.code.slice(0, placeOf(object.node).start))?.[0] ?? '';
		const members = [
			...properties.map((node) => module.text(placeOf(node))),
			`deprecated: ${list(name)}`,
		];
		const lines = members.map((text) => `${indent}\t${text},\n`);
		edits.push({ ...placeOf(object.node), text: `{\n${lines.join('')}${indent}}` });
	}
	return module.text({ start: 0, end: module.code.length }, edits);
}
