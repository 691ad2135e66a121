import { type Parameter, scriptFunctions } from '../../translations/functions.js';
import { parsePhp, type PhpNode, phpNodes, phpText } from '../../translations/php-syntax.js';
import { type Call, stringsOfCalls } from './calls.js';
import type { Found, Source } from './found.js';

const named = (names: string, parameters: Parameter[]) =>
	names.split(' ').map((name) => [name, parameters] as const);

const functions: ReadonlyMap<string, readonly Parameter[]> = new Map([
	...scriptFunctions,
	...named('_e esc_attr__ esc_attr_e esc_html__ esc_html_e esc_xml__ esc_xml_e _c', ['text', 'domain']),
	...named('_ex esc_attr_x esc_html_x esc_xml_x', ['text', 'context', 'domain']),
	...named('_nc __ngettext', ['text', 'plural', 'number', 'domain']),
	...named('_n_noop __ngettext_noop', ['text', 'plural', 'domain']),
	...named('_nx_noop', ['text', 'plural', 'context', 'domain']),
]);

/** Saves parsing the many files that have no string. */
export const phpCall = new RegExp(`\\b(${[...functions.keys()].join('|')})\\s*\\(`, 'i');

function callOf(node: PhpNode): Call | [] {
	const { name } = node.what as PhpNode;
	const parameters = typeof name === 'string' && functions.get(name.replace(/^\\/, '').toLowerCase());
	const written = node.arguments as PhpNode[];
	if (!parameters || !written[0]) {
		return [];
	}
	const values: Call['values'] = [];
	for (const [position, argument] of written.entries()) {
		const isNamed = argument.kind === 'namedargument';
		const label = String(argument.name).replace(/^(single|singular)$/, 'text') as Parameter;
		values[isNamed ? parameters.indexOf(label) : position] =
			phpText(isNamed ? argument.value : argument) ?? null;
	}
	return {
		line: (node.what as PhpNode).loc.start.line,
		offset: written[0].loc.start.offset,
		parameters,
		values,
	};
}

export function stringsOfPhp(source: Source, textDomain: string): Found {
	const program = parsePhp(source.text);
	const comments = program.comments.map(({ value, loc }) => {
		const text = (value as string).trimEnd();
		return { text, start: loc.start.offset, end: loc.start.offset + text.length };
	});
	const calls = phpNodes(program, 'call').flatMap(callOf);
	return stringsOfCalls({ calls, comments }, source, textDomain, 'php-format');
}
