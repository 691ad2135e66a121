// What a built script gives to the page, and what it takes from it.
import { type AnyNode, parse, type Program } from 'acorn';
import { simple } from 'acorn-walk';
import { orNothing } from '../input/problem.js';
import { lacking, saying } from './findings.js';
import type { Probed } from './run-builds.js';

type Entry = Probed['entries'][number];

/** `window.acme.tools` as `['acme', 'tools']`, also where it is written `(window.acme = window.acme || {}).tools`. */
function globalPath(node: AnyNode): string[] | undefined {
	if (node.type === 'Identifier') {
		return /^(window|self|globalThis)$/.test(node.name) ? [] : undefined;
	}
	if (node.type === 'AssignmentExpression') {
		return globalPath(node.left);
	}
	if (node.type !== 'MemberExpression') {
		return undefined;
	}
	const { object, property, computed } = node;
	const name =
		property.type === 'Literal'
			? String(property.value)
			: !computed && property.type === 'Identifier' && property.name;
	const holder = globalPath(object);
	return holder && name ? [...holder, name] : undefined;
}

function parsed(code: string): Program | undefined {
	const as = (sourceType: 'script' | 'module') =>
		orNothing(() => parse(code, { ecmaVersion: 'latest', sourceType }));
	return as('script') ?? as('module');
}

/** The globals that a classic script sets, and the exports of a module. */
function published(code: string): string[] {
	const program = parsed(code);
	const names: string[] = [];
	for (const node of program?.body ?? []) {
		// Minifiers leave short names at the top of a script that has no wrapper.
		if (node.type === 'VariableDeclaration' && node.kind === 'var' && program?.sourceType === 'script') {
			names.push(
				...node.declarations.flatMap(({ id }) =>
					id.type === 'Identifier' && id.name.length > 2 ? `window.${id.name}` : [],
				),
			);
		} else if (node.type === 'ExportNamedDeclaration') {
			names.push(
				...node.specifiers.map(
					({ exported }) =>
						`the export ${exported.type === 'Identifier' ? exported.name : exported.raw}`,
				),
			);
		}
	}
	if (program) {
		simple(program, {
			AssignmentExpression: ({ left }) =>
				void names.push(['window', ...(globalPath(left) ?? [])].join('.')),
		});
	}
	return names.filter((name) => name !== 'window' && !/webpackChunk|webpackJsonp|__webpack/.test(name));
}

export function globalChanges(old: string, fresh: string[]): string[] {
	if (parsed(old) && !fresh.every(parsed)) {
		return ['is no valid script now'];
	}
	return saying('no longer publishes', lacking(published(old), fresh.flatMap(published)));
}

export function packageChanges(old: Entry, fresh: Entry): string[] {
	const bundles = ({ sources }: Entry, request: string) => {
		const name = /^(@[^/]+\/)?[^/]+/.exec(request)?.[0];
		return sources.some((source) => source.includes(`node_modules/${name}/`));
	};
	const turned = (external: Entry, bundling: Entry) =>
		lacking(external.externals, bundling.externals).filter((request) => bundles(bundling, request));
	return [
		...saying('now bundles what it took from the page:', turned(old, fresh)),
		...saying('now takes from the page what it bundled:', turned(fresh, old)),
	];
}
