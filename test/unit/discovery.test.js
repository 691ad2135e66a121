import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { globalSegments } from '../../lib/options/externals.js';
import { resolveSettings } from '../../lib/options/settings.js';
import { planOf } from '../support/plan.js';
import { createProject } from '../support/project.js';
import { block } from '../support/sources.js';

const empty = (...files) => Object.fromEntries(files.map((file) => [`src/${file}`, '']));
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

describe('a pattern as a key', () => {
	const files = empty(
		...['a.ts', 'a.scss', 'b.ts', '_part.scss', 'types.d.ts', 'note.md', '[id].ts'].map(
			(name) => `site/${name}`,
		),
		...['one/index.js', 'two/index.js', 'two/index.test.js', '_lib/index.js'].map(
			(name) => `pages/${name}`,
		),
	);

	test.each([
		[{ 'site/*.{ts,scss}': true }, ['site/[id].js', 'site/a.css', 'site/a.js', 'site/b.js']],
		[{ 'site/*': 'out' }, ['out/[id].js', 'out/a.css', 'out/a.js', 'out/b.js']],
		[{ 'site\\{a,b}.ts?strategy=defer': true }, ['site/a.js', 'site/b.js']],
		[{ 'site/{a,b}.ts': true, 'site/a.ts': 'own.js' }, ['site/b.js', 'own.js']],
		[{ 'site/{a,b}.ts': 'x/', 'site/b*': 'y/' }, ['x/a.js', 'x/b.js']],
		[{ 'site/[id].ts': true }, ['site/[id].js']],
		[{ '{site,none}/b.ts': true }, ['site/b.js']],
		[{ 'pages/**': { ignore: ['**/*.test.js'] } }, ['pages/one/index.js', 'pages/two/index.js']],
		[{ 'pages/o*': { directoryLayout: 'plain', destination: 'p' } }, ['p/one/index.js']],
		[{ '../src/site/b*.ts': 'js' }, ['js/b.js']],
	])('%j', (src, outputs) => {
		expect(planOf(createProject(files), { src })).toMatchObject({ outputs, errors: [], warnings: [] });
	});

	test('names handles after the part that the wildcards match', () => {
		const { handles } = planOf(createProject(files), {
			src: { 'pages/*/index.js': true, 'site/b*': true },
		});
		expect(handles).toEqual(['acme.one-index', 'acme.two-index', 'acme.b']);
	});

	test('reports no match, another letter case and a file as destination, and watches for the folder', () => {
		const project = createProject(files);
		const plan = planOf(project, {
			src: { 'later/*.ts': true, 'Site/*.ts': true, 'site/*.ts': 'all.js' },
		});
		expect(plan.warnings).toEqual(like(/later.*matches no script or style/));
		expect(plan.errors).toEqual(like(/"Site" differs in letter case/, /a pattern needs a folder/));
		expect(plan.inputs.missing).toContain(project.path('src/later'));
	});
});

test.each([
	[{ 'a.ts': 'js', 'b.ts': 'js' }, ['js-ts.js', 'js.js', 'js/a.js', 'js/b.js'], 1],
	[
		{ 'a.ts': 'js', 'b.ts': { destination: './js' }, 'a.scss': 'js' },
		['js.css', 'js-ts.js', 'js.js', 'js/a.js', 'js/b.js', 'js/a.css'],
		1,
	],
	[{ 'a.ts': 'js', 'b*.ts': 'js' }, ['js/a.js', 'js/b.js'], 0],
	[{ 'a.ts': 'js/', 'a.scss': 'css/main.css' }, ['js/a.js', 'css/main.css'], 0],
	[{ 'a.scss': 'css' }, ['css.css'], 1],
	[{ 'b.ts': 'assets', 'a.scss': 'assets' }, ['assets.css', 'assets.js', 'assets/b.js', 'assets/a.css'], 2],
	[{ 'b.ts': 'out/b', 'a.scss': 'out/b' }, ['out/b.js', 'out/b.css'], 2],
])('the destinations %j give %j, with %i warnings', (src, outputs, warnings) => {
	const plan = planOf(createProject(empty('a.ts', 'b.ts', 'a.scss')), { src });
	expect(plan).toMatchObject({ outputs, errors: [], warnings: { length: warnings } });
});

test("the key '.' names srcDir itself", () => {
	const project = createProject({ ...block('a'), 'src/a.txt': '' });
	const plan = planOf(project, { src: { '.': true }, copy: ['.'] });
	expect(plan).toMatchObject({
		errors: [],
		copied: ['a.txt'],
		blocks: [{ items: [{ folder: 'blocks/a' }] }],
	});
});

describe('copy', () => {
	const files = {
		...empty(
			'fonts/a.woff2',
			'fonts/deep/b.woff2',
			'fonts/.DS_Store',
			'fonts/notes.txt',
			'a (1).txt',
			'a.css',
		),
		...block('a', {}, { 'data.json': '{}' }),
	};

	test.each([
		[
			['fonts/**', '!**/*.txt'],
			['fonts/a.woff2', 'fonts/deep/b.woff2'],
		],
		[
			['fonts\\deep', './a (1).txt'],
			['a (1).txt', 'fonts/deep/b.woff2'],
		],
		[['**/*.{json,css}'], []],
	])('%j', (copy, copied) => {
		const plan = planOf(createProject(files), { src: { blocks: true, 'a.css': true }, copy });
		expect(plan).toMatchObject({
			copied: [...copied, 'blocks/a/data.json'].sort(),
			errors: [],
			warnings: [],
		});
	});

	test('reports what it cannot do', () => {
		const project = createProject({ ...files, 'src/a.scss': '' });
		const plan = planOf(project, {
			src: { 'a.scss': true },
			copy: ['font/**', '../*.json', 'Fonts/*', 'a.css'],
		});
		expect(plan.warnings).toEqual(like(/^copy\[0\]: .*matches no file/));
		expect(plan.errors).toEqual(
			like(/^copy\[1\]: .*outside/, /^copy\[2\]: .*letter case/, /Both .* a.css/),
		);
	});

	test('passes over packages and the output when the sources are the project folder', () => {
		const php = ['inc', 'vendor', 'dist', 'inc/node_modules'].map((folder) => [`${folder}/a.php`, '']);
		const plan = planOf(createProject(Object.fromEntries(php)), {
			srcDir: '',
			src: {},
			copy: ['**/*.php'],
		});
		expect(plan.copied).toEqual(['inc/a.php']);
	});

	test.each([
		[{ src: { blocks: true } }, 'inc/a.php'],
		[{ outputDir: '', src: { blocks: 'build/blocks' } }, 'build/inc/a.php'],
		[{ srcDir: '', outputDir: '', src: { src: 'build' } }, 'build/inc/a.php'],
	])('--webpack-copy-php keeps PHP beside the blocks of %j', (options, output) => {
		const project = createProject({ ...block('a'), 'src/inc/a.php': '', 'acme.php': '' });
		expect(planOf(project, options, { copyPhp: true })).toMatchObject({ copied: [output], warnings: [] });
	});
});

describe('a block.json that wp-scripts accepts', () => {
	const faulty = {
		...block('a', { viewScript: 'file:./view.js', style: './a.css', render: 'file:./render.php' }),
		...block('b', { name: 'acme/a' }),
		...block('c', { name: 'Plain' }),
	};
	const problems = like(
		/render.php does not/,
		/also used by/,
		/not a block name/,
		/for a handle/,
		/view.js does not/,
	);

	test('is an error if it is faulty, and a warning without strictBlocks', () => {
		const project = createProject(faulty);
		const strict = planOf(project, { src: { blocks: true } });
		expect(strict.errors).toEqual(problems);
		expect(strict.errors).toEqual(like(...problems.map(() => /strictBlocks: false/)));
		const lenient = planOf(project, { src: { blocks: true }, strictBlocks: false });
		expect(lenient).toMatchObject({
			errors: [],
			warnings: problems,
			blocks: [{ items: [{ name: 'acme/a' }] }],
		});
	});

	test('is no block among tests, ignored folders and deprecations', () => {
		const project = createProject({
			...block('a', { style: false, render: false }),
			...block('a/deprecated/v1', { name: 'acme/a', editorScript: 'file:./index.js' }),
			'src/blocks/a/__fixtures__/block.json': 'not JSON',
			'src/blocks/samples/deep/block.json': 'not JSON',
			...block('test'),
		});
		const plan = planOf(project, { src: { blocks: { ignore: ['samples'] } } });
		expect(plan).toMatchObject({ errors: [], warnings: [] });
		expect(plan.blocks[0].items.map(({ name }) => name)).toEqual(['acme/a', 'acme/test']);
	});

	test('may name what another entry builds', () => {
		const fields = {
			editorScript: 'file:../../app.js',
			style: ['file:../../../dist/style-app.css', 'other'],
		};
		const project = createProject({ ...block('a', fields), 'src/main.js': '' });
		const plan = planOf(project, { src: { blocks: true, 'main.js': 'app.js' } });
		expect(plan).toMatchObject({ errors: [], warnings: [], outputs: ['app.js'] });
		expect(plan.blocks[0].items[0].fields).toMatchObject({
			editorScript: [{ bundle: plan.bundles[0] }],
			style: [{ bundle: { outputs: { splitStyle: 'style-app.css' } }, output: 'splitStyle' }, 'other'],
		});
	});
});

test.each([
	[true, 'blocks/a/template.php', 'blocks/a/setup.php'],
	[{ setup: false }, 'blocks/a/template.php', undefined],
	[{ template: false }, undefined, 'blocks/a/setup.php'],
	[false, undefined, undefined],
])('conventions: %j leaves named files alone', (conventions, render, setup) => {
	const files = { 'template.php': '', 'setup.php': '' };
	const named = { render: 'file:./template.php', setup: 'file:./setup.php' };
	const project = createProject({ ...block('a', {}, files), ...block('b', named, files) });
	expect(planOf(project, { src: { blocks: true }, conventions }).blocks[0].items).toMatchObject([
		{ render, setup },
		{ render: 'blocks/b/template.php', setup: 'blocks/b/setup.php' },
	]);
});

test('among extensions, only code has to fit the pattern', () => {
	const names = [
		'README.md',
		'a.svg',
		'images/b.png',
		'a.d.ts',
		'core-quote-style.css.map',
		'core-quote-style.css',
	];
	const misfits = ['core-quote-style.less', 'helpers.php', 'lib/a.js', 'lib/b.js'];
	const project = createProject(empty(...[...names, ...misfits].map((name) => `extensions/${name}`)));
	const plan = planOf(project, { src: { extensions: { directoryLayout: 'extensions' } } });
	expect(plan.outputs).toEqual(['extensions/core-quote-style.css']);
	expect(plan.errors).toEqual(
		like(/style.less: The name does not fit/, /helpers.php: /, /extensions\/lib: /),
	);
});

test('links are followed but not back up, and their targets are inputs', () => {
	const project = createProject({
		...block('a', { script: 'file:../../lib/a.js' }),
		'src/lib/a.ts': '',
		'shared/b/block.json': { name: 'acme/b', title: 'B' },
		'shared/part.php': '',
		'shared/values.js': 'module.exports = {};',
	});
	const links = {
		'src/blocks/b': 'shared/b',
		'src/blocks/a/part.php': 'shared/part.php',
		'src/variables.js': 'shared/values.js',
		'src/blocks/a/up': 'src/blocks',
		'src/blocks/a/top': '',
		'shared/b/back': 'src/blocks',
	};
	Object.entries(links).forEach(([link, target]) =>
		fs.symlinkSync(project.path(target), project.path(link)),
	);
	const { errors, blocks, copied, inputs, variables } = planOf(project, { src: { blocks: true } });
	expect(errors).toEqual([]);
	expect(blocks[0].items.map(({ name }) => name)).toEqual(['acme/a', 'acme/b']);
	expect(copied).toEqual(['blocks/a/part.php']);
	expect([...inputs.folders]).toEqual([project.path('src/blocks'), project.path('shared/b')]);
	for (const file of ['shared/part.php', 'shared/b/block.json', 'shared/values.js', 'src/lib/a.ts']) {
		expect(inputs.files).toContain(project.path(file));
	}
	expect(inputs.missing).toContain(project.path('src/lib/a.js'));
	expect(variables.files).toContain(project.path('shared/values.js'));
});

test.each([
	['tokens.js', 'module.exports = {\n\ta: 1,\n\tb: ;\n};', /^src\/tokens.js:3: .*Unexpected token/],
	['tokens.js', '\nmodule.exports = absent;', /^src\/tokens.js:2: .*absent is not defined/],
	['tokens.js', 'export default { a: };', /^src\/tokens.js: /],
	['tokens.js', `require('./gone');`, /^src\/tokens.js:1: .*Cannot find module '.\/gone'/],
	[
		'tokens.js',
		`exports.size = () => {\n\tthrow new Error('No size');\n};`,
		/^src\/tokens.js:2: .*No size/,
	],
	['tokens.js', `throw 'text';`, /^src\/tokens.js: .*text/],
	['tokens.json', '{\n"a": 1,\n}', /^src\/tokens.json:3:1: Invalid JSON/],
])(
	'a broken %s that variables.js loads is the file named, and stays watched: %j',
	(name, content, message) => {
		const project = createProject({
			'src/variables.js': `module.exports = { size: require('./tokens').size() };`,
			[`src/${name}`]: content,
		});
		const { errors, variables } = planOf(project, { src: {} });
		expect(errors).toEqual(like(message));
		expect(variables.files).toContain(project.path(`src/${name}`));
	},
);

describe('an external', () => {
	const settingsOf = (options) =>
		resolveSettings({ src: {}, ...options }, createProject({}).path('webpack.config.js'));

	test.each([
		...['var', 'window', 'self', 'global', 'this', 'assign', 'root'].map((type) => `${type} a.b-c`),
		'window.a.b-c',
		`var window.a["b-c"]`,
		`window['a']['b-c']`,
		['window a', 'b-c'],
	])('%j names a global', (value) => {
		expect(globalSegments(settingsOf({ externals: { lib: value } }).externals.lib)).toEqual(['a', 'b-c']);
	});

	test.each(['module', 'import', 'module-import'])('of the type %s names a script module', (type) => {
		expect(settingsOf({ externals: { lib: `${type} @acme/lib` } }).externals.lib).toEqual({
			module: '@acme/lib',
		});
	});

	test.each([
		'commonjs lib',
		'commonjs2 lib',
		'umd lib',
		'promise load()',
		'script https://example.com/a.js',
		'var {}',
		'a || b',
		{ global: 'amd lib' },
		['script https://example.com/a.js', 'Lib'],
	])('%j is refused', (value) => {
		expect(() => settingsOf({ externals: { lib: value } })).toThrow(
			/externals.lib.*\n.*Fix: Use a global's name/,
		);
	});
});
