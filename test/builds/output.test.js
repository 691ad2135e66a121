import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { block, png, stackFrame, versionOf } from '../support/sources.js';

const record = 'dist/wp-autopack-output.json';
const site = (options = '') => config(`src: { site: { directoryLayout: 'plain' } }, ${options}`);

describe('pruning', () => {
	test('removes what an earlier build wrote, and nothing else', async () => {
		const project = createProject({
			'webpack.config.js': config(`src: { blocks: true, site: { directoryLayout: 'plain' } }`),
			...block('kept', { viewScriptModule: 'file:./view.js' }, { 'view.js': 'view();' }),
			...block('gone', { script: 'file:./index.js' }, { 'index.js': 'gone();' }),
			'src/site/a.js': 'a();',
			'src/site/edited.js': 'edited();',
			'dist/images/logo.png': png(),
			'dist/site/a.js': 'left by another tool',
			'dist/site/other.js': 'left by another tool',
		});
		await project.build();
		expect(project.read('dist/site/a.js')).toContain('a()');
		project.remove('src/blocks/gone');
		project.remove('src/site/edited.js');
		project.write({ 'dist/site/edited.js': "now the user's" });
		await project.build();
		expect(project.exists('dist/blocks/gone')).toBe(false);
		expect(project.list('dist/site')).toEqual(['a.asset.php', 'a.js', 'edited.js', 'other.js']);
		expect(project.list()).toEqual(expect.arrayContaining(['images/logo.png', 'blocks/kept/view.js']));
	});

	test('leaves the project whole when that is the output folder', async () => {
		const sources = {
			'src/a.js': 'a();',
			'src/b.js': 'b();',
			'plugin.php': '<?php',
			'js/own.js': 'own();',
		};
		const project = createProject({
			...sources,
			'webpack.config.js': config(`outputDir: '', src: { 'a.js': 'js/a.js', 'b.js': 'js/b.js' }`),
		});
		await project.build();
		project.write({ 'webpack.config.js': config(`outputDir: '', src: { 'a.js': 'js/a.js' }`) });
		await project.build();
		expect(project.list('js')).toEqual(['a.asset.php', 'a.js', 'own.js']);
		expect(Object.keys(sources).map((file) => project.read(file))).toEqual(Object.values(sources));
	});

	test('cannot be led out of the output folder by its record', async () => {
		const project = createProject({
			'webpack.config.js': site(),
			'src/site/a.js': 'a();',
			'outside/precious.txt': 'precious',
		});
		await project.build();
		fs.symlinkSync(project.path('outside'), project.path('dist/link'), 'junction');
		const names = [
			'../outside/precious.txt',
			'..\\outside\\precious.txt',
			'site/../../outside/precious.txt',
			project.path('outside/precious.txt'),
			'link/precious.txt',
			'link',
			'',
			'.',
		];
		project.write({
			[record]: {
				format: 1,
				unfinished: true,
				files: Object.fromEntries(names.map((name) => [name, [versionOf('precious')]])),
			},
		});
		expect(await project.build()).toContain('The record of written files is damaged');
		expect(project.read('outside/precious.txt')).toBe('precious');
	});

	test.each([
		['cut short', '{ "format": 1, "files": { "old.js": ["', 'damaged'],
		['of another shape', { format: 1, files: ['old.js'] }, 'damaged'],
		['of a later format', { format: 3, files: { 'old.js': [versionOf('old')] } }, 'from a newer release'],
	])('deletes nothing by a record that is %s, and says so', async (_, content, state) => {
		const project = createProject({
			'webpack.config.js': site(),
			'src/site/a.js': 'a();',
			'dist/old.js': 'old',
			[record]: content,
		});
		expect(await project.build()).toContain(`The record of written files is ${state}`);
		expect(project.read('dist/old.js')).toBe('old');
		expect(project.readJson(record).format).toBe(2);
	});

	test('reads a record of format 1', async () => {
		const project = createProject({
			'webpack.config.js': site(),
			'src/site/a.js': 'a();',
			'dist/stale/old.js': 'old',
			// Literal on purpose: this is what users have on disk.
			'dist/.wp-autopack.json':
				'{\n\t"format": 1,\n\t"files": {\n\t\t"stale/old.js": ["cba06b5736faf67e54b0"]\n\t}\n}\n',
		});
		expect(await project.build()).not.toContain('WARNING');
		expect(project.exists('dist/stale')).toBe(false);
	});
});

test.each([
	['its own source', `srcDir: '', outputDir: '', src: { 'src/a.js': 'src/a.js' }`],
	['a file that it imports', `outputDir: '', src: { 'a.js': 'src/imported.js' }`],
	['the blocks themselves', `outputDir: 'src', src: { blocks: true }`],
	['a source behind a link', `outputDir: 'link', src: { 'a.js': true }`],
])('a destination that would overwrite %s is refused before anything is written', async (_, options) => {
	const project = createProject({
		'webpack.config.js': config(options),
		'src/a.js': `import './imported.js';`,
		'src/imported.js': 'imported( );',
		...block('a'),
	});
	fs.symlinkSync(project.path('src'), project.path('link'), 'junction');
	const state = () => [project.snapshot('src'), fs.readdirSync(project.dir)];
	const before = state();
	const { status, output } = await project.tryBuild();
	expect(status).not.toBe(0);
	expect(output).toMatch(/would overwrite .*\s+Fix: /);
	expect(state()).toEqual(before);
});

test.each([
	['a script', { 'src/site/b.js': 'b(' }],
	['a module', { 'src/module.js': 'module(' }],
	[
		'the disk',
		{
			'src/deep/c.js': '',
			'dist/deep': 'a file where a folder must be',
			'webpack.config.js': config(`src: { site: { directoryLayout: 'plain' }, 'deep/c.js': true }`),
		},
	],
])('a build that fails in %s leaves the last good output as it was', async (_, fault) => {
	const project = createProject({
		'webpack.config.js': config(
			`src: { site: { directoryLayout: 'plain' }, 'module.js': { module: true } }`,
		),
		'src/site/a.js': 'first();',
		'src/module.js': 'first();',
	});
	await project.build();
	project.write({ 'src/site/a.js': 'second();', 'src/module.js': 'second();', ...fault });
	const before = project.snapshot();
	const { status, output } = await project.tryBuild();
	expect(status).not.toBe(0);
	expect(output).not.toMatch(stackFrame);
	expect(project.snapshot()).toEqual(before);
});

test.each([
	['production', ['build']],
	['development', ['start', '--no-watch']],
])('the same sources give the same bytes from any path, in %s', async (_, args) => {
	const project = createProject({
		'webpack.config.js': config(`src: { blocks: true, site: { directoryLayout: 'plain' } }`),
		...block(
			'a',
			{
				editorScript: 'file:./index.js',
				style: 'file:./style-index.css',
				viewScriptModule: 'file:./view.js',
			},
			{
				'index.js': `import './style.scss'; import classes from './a.module.css'; import variables from 'wp-autopack/variables'; show(classes, variables, import('./lazy.js'));`,
				'lazy.js': `import './lazy.css'; import icon from './icon.png'; show(icon, require('./common.js'));`,
				'common.js': 'module.exports = 1;',
				'lazy.css': 'a { background: url(icon.png) }',
				'style.scss': 'a { float: left }',
				'a.module.css': '.a { color: red }',
				'icon.png': png(),
				'view.js': `import('./common.js');`,
			},
		),
		'src/site/a.pcss': '.a { & .b { color: red } }',
	});
	// webpack names modules by the way to their loaders, which here lie outside the project. So both are equally deep.
	const [here, elsewhere] = [project.copy('here'), project.copy('Déjà vu (2)')];
	for (const each of [here, elsewhere]) {
		each.install();
		await each.build({ args });
	}
	expect(elsewhere.snapshot()).toEqual(here.snapshot());
});

describe('files as people save them', () => {
	const sources = {
		'composer.json': '{\n\t"name": "acme/café"\n}\n',
		'package.json': '{\n\t"name": "acme"\n}\n',
		'src/variables.js': 'module.exports = {\n\tsize: 2,\n};\n',
		'src/blocks/a/block.json': JSON.stringify(
			{
				name: 'acme/a',
				title: 'Grüße',
				editorScript: 'file:./index.ts',
				style: ['file:./a.scss', 'file:./b.pcss', 'file:./c.css'],
			},
			null,
			'\t',
		),
		'src/blocks/a/index.ts':
			'//ADDITIONAL_DEPENDENCIES: jquery\nimport metadata from "./block.json";\nshow(metadata.title, `é\n`);\n',
		'src/blocks/a/a.scss': '@use "part";\n.a { order: $size }\n',
		'src/blocks/a/_part.scss': '.part::after {\n\tcontent: "é";\n}\n',
		'src/blocks/a/b.pcss': '@import "./part.css";\n.b { order: $size }\n',
		'src/blocks/a/c.css': '@import "./part.css";\n.c { color: red }\n',
		'src/blocks/a/part.css': '.part::after {\n\tcontent: "é";\n}\n',
		'src/blocks/a/template.php': '<?php\necho "é";\n',
	};
	const build = async (save) => {
		const saved = Object.entries(sources).map(([file, text]) => [file, save(text, file)]);
		const project = createProject({
			'webpack.config.js': config('src: { blocks: true }'),
			...Object.fromEntries(saved),
		});
		await project.build();
		return project.snapshot();
	};
	let clean;
	// wp-scripts reads package.json before any config runs, and refuses a byte-order mark.
	const marked = (encode) => (text, file) => (file === 'package.json' ? text : encode(`\ufeff${text}`));

	test.each([
		['a byte-order mark', marked((text) => text)],
		['CRLF', (text) => text.replaceAll('\n', '\r\n')],
		['UTF-16 LE', marked((text) => Buffer.from(text, 'utf16le'))],
		['UTF-16 BE', marked((text) => Buffer.from(text, 'utf16le').swap16())],
		['paths without ./', (text) => text.replaceAll('file:./', 'file:')],
		['backslashes', (text) => text.replaceAll('file:./', 'file:.\\\\')],
	])('%s gives the same output', async (_, save) => {
		expect(await build(save)).toEqual(await (clean ??= build((text) => text)));
	});

	test('spaces, accents and linked folders work in paths', async () => {
		const project = createProject(
			{
				'webpack.config.js': config(
					`srcDir: 'my sources', src: { 'blöcke': true, 'sïte\\\\my menu.ts': true }`,
				),
				'shared/carte é/block.json': {
					name: 'acme/carte',
					style: 'file:./mon style é.scss',
					render: 'file:./rendu é.php',
				},
				// As macOS spells it.
				['shared/carte é/' + 'mon style é.scss'.normalize('NFD')]: 'a { color: red }',
				'shared/carte é/rendu é.php': '<p></p>',
				'my sources/sïte/my menu.ts': 'menu();',
			},
			'mön plugin',
		);
		fs.symlinkSync(project.path('shared'), project.path('my sources/blöcke'), 'junction');
		fs.symlinkSync(project.path('shared'), project.path('shared/loop'), 'junction');
		await project.build();
		expect(project.list()).toEqual(
			expect.arrayContaining([
				'blöcke/carte é/mon style é.css',
				'blöcke/carte é/rendu é.php',
				'sïte/my menu.js',
			]),
		);
		expect(project.read('dist/plain-entrypoints-loader.php')).toContain('s%C3%AFte/my%20menu.js');
	});
});
