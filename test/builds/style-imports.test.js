import { beforeAll, describe, expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { png, seeded } from '../support/sources.js';

const random = seeded(5 + Number(process.env.SEED ?? 0));
const range = (length) => [...Array(length).keys()];
/** For each file, the earlier ones that it imports. */
const graphs = {
	// With every copy, this would be a thousand million rules.
	dense: range(31).map(range),
	...Object.fromEntries(
		range(4).map((seed) => [
			`random${seed}`,
			range(8).map((file) => range(Math.min(file, 3)).map(() => Math.floor(random() * file))),
		]),
	),
};
const kinds = ['css', 'pcss'];

function filesOf(kind) {
	const imports = (...names) => names.map((name) => `@import './_${name}.${kind}';`).join('');
	const generated = Object.entries(graphs).flatMap(([name, graph]) => [
		...graph.map((list, file) => [
			`_${name}-${file}`,
			`${imports(...list.map((each) => `${name}-${each}`))} .f${file}{top:0}`,
		]),
		[name, imports(`${name}-${graph.length - 1}`)],
	]);
	const written = {
		layers: imports('low', 'high', 'low', 'high', 'low'),
		_low: '/*! Licence */ @layer low { a { order: 1 } }',
		_high: '@layer high { a { order: 2 } }',
		conditions: ['print', 'screen', 'print', 'layer(x)', 'print']
			.map((each) => `@import './_rule.${kind}' ${each};`)
			.join(''),
		_rule: 'a { top: 0 }',
		flipped: imports('kept', 'turned', 'kept'),
		_kept: '/*rtl:ignore*/ a { left: 0 }',
		_turned: 'a { left: 0 }',
	};
	return [...generated, ...Object.entries(written)].map(([name, css]) => [
		`src/${kind}/${name}.${kind}`,
		css,
	]);
}

let project;

beforeAll(async () => {
	const theme = (order) => [
		[`src/pcss/_theme${order}.pcss`, `@import './_set${order}.pcss'; @import './_button.pcss';`],
		[`src/pcss/_set${order}.pcss`, `$order: ${order};`],
	];
	project = createProject({
		'webpack.config.js': config(
			`src: { css: { directoryLayout: 'plain' }, pcss: { directoryLayout: 'plain' }, 'all.js': true }`,
		),
		...Object.fromEntries([...kinds.flatMap(filesOf), ...[1, 2, 3].flatMap(theme)]),
		'src/pcss/themes.pcss': [1, 2, 3].map((order) => `@import './_theme${order}.pcss';`).join(''),
		'src/pcss/_button.pcss': '.b$(order) { top: 0 }',
		'src/pcss/circle.pcss': `@import './_back.pcss'; a { top: 0 }`,
		'src/pcss/_back.pcss': `@import './circle.pcss'; b { top: 0 }`,
		'src/all.js': `import './a.scss'; import './b.scss';`,
		'src/a.scss': `@use 'tokens'; a { top: 0 }`,
		'src/b.scss': `@use 'tokens'; b { top: 0 }`,
		'src/_tokens.scss': ':root { gap: 1rem }',
	});
	await project.build();
});

describe.each(kinds)('a .%s file that is imported several times', (kind) => {
	const built = (name) => project.read(`dist/${kind}/${name}.css`);

	test.each(Object.keys(graphs))('ships once, where a browser would read it last: %s', (name) => {
		const lastCopies = (list) => list.filter((file, index) => list.lastIndexOf(file) === index);
		const orders = [];
		for (const [file, list] of graphs[name].entries()) {
			orders.push(lastCopies([...list.flatMap((each) => orders[each]), file]));
		}
		expect(built(name)).toBe(
			orders
				.at(-1)
				.map((file) => `.f${file}{top:0}`)
				.join(''),
		);
	});

	test('keeps the rank of its layers, and a copy for each condition', () => {
		expect(built('layers')).toBe(
			'/*! Licence */@layer low;@layer high;@layer high{a{order:2}}@layer low{a{order:1}}',
		);
		expect(built('conditions')).toBe('@media screen{a{top:0}}@layer x{a{top:0}}@media print{a{top:0}}');
	});

	test('is no repeat of a rule that is flipped otherwise', () => {
		expect(built('flipped-rtl')).toBe('a{right:0}a{left:0}');
	});
});

test('a file whose variables differ ships for each value, and one that imports its importer ships once', () => {
	expect(project.read('dist/pcss/themes.css')).toBe('.b1{top:0}.b2{top:0}.b3{top:0}');
	expect(project.read('dist/pcss/circle.css')).toBe('b{top:0}a{top:0}');
});

test("what a script's Sass sheets all load ships once", () => {
	expect(project.read('dist/all.css')).toBe('a{top:0}:root{gap:1rem}b{top:0}');
});

test('below a folder with "#" in its name, the command that the message names builds every kind of style', async () => {
	const odd = createProject(
		{
			'webpack.config.js': config(`variables: { order: 1 }, src: { '{a,b,c}.*': true }`),
			'src/a.pcss': `@import './parts/_part.css'; @import 'kit/kit.css';`,
			'src/b.css': `@import './parts/_part.css'; @import 'kit/kit.css';`,
			'src/c.scss': `@use 'parts/sass'; @use 'kit/kit';`,
			'src/parts/_part.css': 'a { src: url(../dot.png) }',
			'src/parts/_sass.scss': 'a { src: url(dot.png) }',
			'src/dot.png': png(),
			'node_modules/kit/kit.css': 'b { top: 0 }',
		},
		'c#/acme',
	);
	expect((await odd.tryBuild({ engine: 'rspack' })).output).toContain('"wp-scripts build"');
	await odd.build({ engine: 'webpack' });
	expect(Object.keys(odd.readJson('dist/assets-manifest.json'))).toContain('dot.png');
	for (const name of ['a', 'b', 'c']) {
		expect(odd.read(`dist/${name}.css`)).toMatch(/^a\{src:url\(\S*dot\.\w+\.png\)\}b\{top:0\}$/);
	}
});
