// Seeded JSX and TypeScript, made of the constructs on which compilers disagree. Each file passes values to `report()`.
import vm from 'node:vm';

function randomFrom(seed) {
	let state = seed;
	const below = (limit) => {
		state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
		return Math.floor((state / 2 ** 32) * limit);
	};
	const pick = (...choices) => choices[below(choices.length)];
	const some = (most, make) => Array.from({ length: below(most + 1) }, (_, index) => make(index));
	const shuffled = (list) =>
		list
			.map((item) => [below(1000), item])
			.sort(([a], [b]) => a - b)
			.map(([, item]) => item);
	return { below, pick, some, shuffled };
}

const plainPieces = [
	...[
		'word',
		'two words',
		' ',
		'  ',
		'é',
		'😀',
		'\\n',
		'\\',
		'/',
		'//',
		'=',
		'`',
		'$',
		';',
		'\u00a0',
		'\u3000',
	],
	...[
		'&nbsp;',
		'&amp;',
		'&lt;',
		'&quot;',
		'&apos;',
		'&hellip;',
		'&ensp;',
		'&amp;nbsp;',
		'&check;',
		'&',
		'& a;',
	],
];
const lineBreaks = ['\n', '\n\t\t', '\n    ', ' \n ', '\n\n\t', '\n  \n', '\r\n', '\r\n\t'];
const oddPieces = [
	...['\t', ' \t ', '\t\n', '\r', '\f', '\v', '\u0085', '\u2028', '\u2029', '\ufeff', '\u200b', '>'],
	...['&#32;', '&#x20;', '&#9;', '&#10;', '&#13;', '&#160;', '&#x1F600;', '&#8217;', '&#;'],
];

/** Most files have at most one odd thing, so that none is mended only because another drew attention to the file. */
function jsxFile({ pick, some, below }, isTypeScript) {
	const odd = pick([], [pick(...oddPieces)], [pick(...oddPieces)], oddPieces);
	const piece = (breaks) =>
		pick(...pick(plainPieces, [...plainPieces.slice(0, 4), ...breaks], odd.length ? odd : ['x']));
	const attributeBreaks = pick([], [], lineBreaks);
	const tags = ['p', 'svg', 'my-tag', 'Box', 'ui.Box', '_Box', '', ...(below(8) ? [] : ['My-Tag'])];
	const attribute = (depth) => {
		const quote = pick('"', "'");
		const name = pick('d', 'title', 'className', 'data-x', 'aria-label', 'children');
		const text = `${name}${pick('=', '=', '=', '=', ' = ', '= ', ' =', '=\n')}${quote}${some(5, () => piece(attributeBreaks)).join('')}${quote}`;
		const nested = depth > 0 ? `icon={${element(depth - 1)}}` : 'hidden';
		return pick(text, text, text, nested, '{...rest}', '{...{ d: 1 }}', 'n={1}', '/* note */');
	};
	const child = (depth) => {
		const text = some(6, () => piece(lineBreaks)).join('');
		const other = pick('{" "}', '{/* note */}', '{rest.a}', '{`a\n b`}', '{[1, 2]}');
		return pick(text, text, other, depth > 0 ? element(depth - 1) : text);
	};
	const element = (depth) => {
		const tag = pick(...tags);
		const attributes = tag ? some(3, () => attribute(depth)) : [];
		if (tag && below(5) === 0) {
			attributes.splice(below(attributes.length + 1), 0, 'key="k"');
		}
		const opening = [tag, ...attributes].join(pick(' ', '\n\t'));
		const children = some(4, () => child(depth));
		return tag && children.length === 0 ? `<${opening} />` : `<${opening}>${children.join('')}</${tag}>`;
	};
	const comment = (text) =>
		pick(`/** ${text} */`, `/* ${text} */`, `// ${text}`, `/**\n * About.\n * ${text}\n */`);
	const pragma = pick(
		...Array(8).fill(''),
		comment('@jsxImportSource other-jsx'),
		comment('Do not write @jsx h here.'),
		`${comment('@jsxRuntime classic')}\n${comment('@jsx h')}\n${comment('@jsxFrag Group')}\nimport { h, Group } from 'other-jsx';`,
	);
	// With the classic runtime, a spread needs @babel/runtime, which wp-scripts does not bring.
	const values = [element(2), element(1)].map((each) =>
		pragma.includes('classic') ? each.replace(/\{\.\.\.(rest|\{ d: 1 \})\}/g, '') : each,
	);
	return `${pragma}
const rest${isTypeScript ? ': Record<string, number>' : ''} = { a: 1, title: 2 };
const Box = 'Box', _Box = '_Box', ui = { Box: 'ui.Box' };
report(${values.join(',\n')});`;
}

function classFile({ pick, some, shuffled, below }) {
	const names = () => shuffled(['a', 'b', 'c', 'd', 'e', 'f', 'break']);
	const field = (name) =>
		pick('', '', '', '/** Note. */ ', '// Note.\n', '/**\n * Note.\n */\n') +
		pick('', '', 'private ', 'readonly ', 'static ') +
		pick(name, name, name, `'${name}'`, `['${name}']`) +
		pick(': number', '!: number', '?: string', '', ` = ${below(9)}`, ' = this.a', ': any = undefined') +
		pick(';', ';', '; // Note.');
	const declaration = (name, parent) => {
		const free = names();
		const parameters = some(2, () => free.pop()).filter((each) => each !== 'break');
		const written = parameters.map(
			(each) =>
				`${pick('public', 'private', 'readonly', 'protected readonly')} ${each}${pick(': any', ' = 7')}`,
		);
		const call = parent ? `${pick('', 'log.push(0);')} super('p', 'q');` : '';
		const members = [
			...some(3, () => field(free.pop())),
			pick('', `set ${free.pop()}(value: unknown) { log.push(value); }`),
			pick('', '#own: number; #count = 1; own() { return [this.#own, this.#count]; }'),
			pick('', 'over(a: string): void; over(a: unknown) {}', '[key: string]: unknown;'),
			`setUp() { this.${names()[0]} = '${name}'; }`,
			`constructor(${written.join(', ')}) { ${call} ${pick('', 'this.setUp();')} log.push(this.b); }`,
		];
		const head = `${pick('', '<T>')}${parent ? ` extends ${parent}` : ''}${pick('', ' implements Shape')}`;
		return `${pick(`class ${name}`, `abstract class ${name}`, `const ${name} = class`)}${head} {\n${shuffled(members).join('\n')}\n};`;
	};
	return `interface Shape {}
const log: unknown[] = [];
${declaration('Base')}
${declaration('Child', pick('Base', '((type) => type)(Base)'))}
const statics = (type: object) => ['a', 'b', 'c'].map((name) => name in type);
report(new Base(1), new Child(2, 3), log, statics(Child), \`class Sample {
    kept;
}\`);`;
}

function enumFile({ pick, some, below }) {
	const members = (prefix) => {
		let isCounting = true;
		return [
			`${prefix} = 2`,
			...some(5, (index) => {
				const number = pick(
					`${below(9)}`,
					'-1',
					'0.5',
					`${prefix} << 2`,
					`~${prefix} | 4`,
					'two',
					'two ** 3',
					'1 / 0',
					"'abc'.length",
					'count()',
				);
				const string = pick("'text'", 'word', "word + '!'", '`a${word}`', '`${count()}`');
				const value = pick(number, string, isCounting ? '' : number);
				isCounting = value !== string && !/\(|length/.test(value);
				return `${pick(`${prefix}${index}`, `'${prefix}-${index}'`)}${value && ` = ${value}`}`;
			}),
		].join(', ');
	};
	const kind = pick('enum', 'const enum', 'export enum', 'export const enum');
	return `const two = 2, word = 'word';
let calls = 0;
const count = () => ++calls;
${kind} Size { ${members('A')} }
${pick('', `${kind} Size { ${members('B')} }`)}
function local() { enum Inner { ${members('C')} } return Inner; }
${kind.includes('const') ? '' : pick('', '(Size as any).A = 9;')}
report(Size, Size.A, Size[2], local(), calls);`;
}

function namespaceFile({ pick, some }) {
	const body = (depth) =>
		some(4, (index) =>
			pick(
				`export const v${index} = ${index}, w${index} = v${index} + 1;`,
				`const hidden${index} = 1; export function f${index}() { return hidden${index}; }`,
				`export class C${index} { static s = ${index}; }`,
				`export enum E${index} { A, B }`,
				`export type T${index} = string;`,
				`export declare const d${index}: number;`,
				depth > 0
					? `export namespace N${index}${pick('', '.Deep')} { export const own = 1; ${body(depth - 1)} }`
					: '',
			),
		).join('\n');
	return `${pick('', 'function Space() {}', 'class Space {}', 'enum Space { First }')}
namespace Space { export const first = 1; ${body(2)} ${pick('', 'export const { p, q = 4 } = { p: 3 } as any;')} }
${pick('', 'namespace Space { export const second = Space.first + 1; }')}
declare namespace Ambient { const a: number; }
import alias = Space.first;
report({ ...Space }, alias);`;
}

/** Whether an import stays shows in whether its file runs. */
function importFile({ pick, some }, id, files) {
	const statements = some(4, (index) => {
		const [from, name] = [`'./_${id}-${index}'`, `A${index}`];
		files[`_${id}-${index}.ts`] =
			`report('ran ${index}'); export const ${name} = ${index}; export default 'default';`;
		return pick(
			`import { ${name} } from ${from};`,
			`import { ${name} } from ${from}; let a${index}: typeof ${name};`,
			`import { ${name} } from ${from}; report(${name});`,
			`import { ${name} } from ${from}; report(((${name}: number) => ${name})(8));`,
			`import { ${name} } from ${from}; export { ${name} };`,
			`import { ${name} } from ${from}; export type { ${name} };`,
			`import { type ${name} } from ${from};`,
			`import type { ${name} } from ${from};`,
			`import * as ${name} from ${from};`,
			`import ${name}, { type Other${index} } from ${from}; report(${name});`,
			`import {} from ${from};`,
			`import ${from};`,
			`export {} from ${from};`,
			`export { type ${name} } from ${from};`,
			`export type * from ${from};`,
			`export * from ${from};`,
			index === 0 ? `import React from ${from}; let b: React.FC;` : '',
		);
	});
	return `${statements.join('\n')}\nreport('end');`;
}

function expressionFile({ pick, some }) {
	const expression = (depth) => {
		if (depth === 0) {
			return pick(
				'0',
				'2',
				"'3'",
				"''",
				'null',
				'undefined',
				'box.n',
				'box.none?.n',
				'next()',
				'box.self()',
				'1_000',
			);
		}
		const [a, b] = [expression(depth - 1), expression(depth - 1)];
		return pick(
			`(${a} ${pick('+', '-', '*', '??', '||', '&&', '===', '<', '|', ',')} ${b})`,
			`(${a} ${pick('as any', 'satisfies unknown', 'as unknown as string')})`,
			`(${a})!`,
			`same<unknown>(${a})`,
			`(box.n ${pick('??=', '||=', '&&=', '+=')} ${a})`,
			`(${a} ? ${b} : next())`,
			`\`\${${a}}-\${${b}}\``,
			`(box.self as any)(${a})`,
			// No effects within the default: wp-scripts' minifier would drop them.
			`(({ a = 5, ...others }: any) => a + others.b)({ a: ${a}, b: ${b} })`,
			`[...[${a}], ${b}][1]`,
			`typeof (${a})`,
		);
	};
	return `let calls = 0;
const next = () => ++calls;
const same = <T,>(value: T): T => value;
const box: any = { n: 1, self(this: any) { return this === box; } };
report(${[expression(3), ...some(3, () => expression(3))].join(', ')}, calls, box.n);`;
}

function warningFile({ pick, some }) {
	const name = pick('warning', 'warn');
	const call = `${name}('DEVONLY ' + ++calls)`;
	const statements = some(4, () =>
		pick(
			call,
			`if (calls < 9) ${call}; else calls--`,
			`calls < 9 && ${call}`,
			`(() => ${call})()`.replace(/^/, ';'),
			`${call}, calls++`,
		),
	);
	return `import ${name} from '@wordpress/warning'\nlet calls = 0\n${[call, ...statements].join('\n')}\nreport(calls)`;
}

const otherJsx = `export const jsx = (...all) => ['other', ReactJSXRuntime.jsx(...all)], jsxs = jsx, Fragment = 'Other';
export const createElement = (...all) => ['other', React.createElement(...all)];
export const h = (...all) => ['h', ...all], Group = 'Group';`;

/** A project's files. `src/index.js` runs `count` generated sources, each after a report of its name. */
export function generateScripts(seed, count) {
	const random = randomFrom(seed);
	const kinds = [
		['js', () => jsxFile(random, false)],
		['jsx', () => jsxFile(random, false)],
		['tsx', () => jsxFile(random, true)],
		['ts', () => classFile(random)],
		['tsx', () => classFile(random)],
		['ts', () => enumFile(random)],
		['ts', () => namespaceFile(random)],
		[random.pick('ts', 'tsx'), (id) => importFile(random, id, sources)],
		['ts', () => expressionFile(random)],
		['js', () => warningFile(random)],
	];
	const sources = {};
	const names = Array.from({ length: count }, (_, id) => {
		const [extension, generate] = kinds[id % kinds.length];
		sources[`case-${id}.${extension}`] = generate(id);
		return `case-${id}.${extension}`;
	});
	sources['index.js'] = names.map((name) => `run('${name}', () => require('./${name}'));`).join('\n');
	return {
		...Object.fromEntries(Object.entries(sources).map(([name, code]) => [`src/${name}`, code])),
		'node_modules/other-jsx/index.js': otherJsx,
		'node_modules/other-jsx/jsx-runtime.js': otherJsx,
	};
}

/** With the order of keys, and with those whose value is undefined. */
function describeValue(value) {
	if (typeof value === 'function' || (typeof value === 'object' && value !== null)) {
		return Object.entries(value).map(([key, each]) => [key, describeValue(each)]);
	}
	return typeof value === 'string' ? JSON.stringify(value) : String(value);
}

// Which of the two a compiler calls for an element with a key makes no difference to React.
const jsx = (type, props, key) => ({ type, key, props });
const createElement = (type, { key, ...props }, ...children) =>
	jsx(
		type,
		children.length > 0 ? { ...props, children: children.length > 1 ? children : children[0] } : props,
		key,
	);

/** Runs a built `index.js`, and gives what each source reported. */
export function reportsOf(code) {
	const reports = {};
	let current;
	const window = vm.createContext({
		run(name, load) {
			current = reports[name] = [];
			load();
		},
		report: (...values) => current.push(describeValue(values)),
		ReactJSXRuntime: { jsx, jsxs: jsx, Fragment: 'Fragment' },
		React: { createElement },
		wp: { warning: (message) => current.push(message) },
	});
	vm.runInContext(code, Object.assign(window, { window, self: window }));
	return reports;
}
