import fs from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { config, createProject, differences } from '../support/project.js';
import { block, png } from '../support/sources.js';

const entries = `verbose: true, textDomain: 'acme', src: { blocks: true, site: { directoryLayout: 'plain' }, media: { directoryLayout: 'assets' } }`;
const card = (slug) =>
	block(
		slug,
		{
			editorScript: 'file:./index.js',
			style: 'file:./style-index.css',
			viewScriptModule: 'file:./view.js',
		},
		{
			'index.tsx': `import { __ } from '@wordpress/i18n'; import { useState } from '@wordpress/element'; import './style.scss';
		import { label } from './label'; import metadata from './block.json';
		register(metadata.title, () => <p>{__('Text', 'acme')}{useState(label)}{window.a?.b}</p>);`,
			'label.tsx': `export const label = String('${slug}');`,
			'style.scss': `@use '../shared'; .${slug} { color: shared.$ink; order: $size; user-select: none; background: url(../../images/dot.png) }`,
			'view.js': `import { store } from '@wordpress/interactivity'; store('${slug}');`,
		},
	);
const counts = (output, kind = 'Scripts and styles') =>
	new RegExp(`${kind}: (\\d+) built, (\\d+) unchanged`).exec(output).slice(1).map(Number);

describe('a build that follows another gives what a first build gives', () => {
	let project;
	const write = (files) => () => project.write(files);
	const link = (version) => () => {
		fs.rmSync(project.path('node_modules/library'), { force: true });
		fs.symlinkSync(`../store/${version}`, project.path('node_modules/library'), 'junction');
	};

	beforeAll(async () => {
		project = createProject({
			'webpack.config.js': config(entries),
			...card('a'),
			...card('b'),
			'src/blocks/_shared.scss': '$ink: red;',
			'src/variables.js': 'module.exports = { size: 1 };',
			'src/images/dot.png': png(),
			'src/media/a.png': png('a'),
			'src/site/one.js': `import { first } from './_parts.js'; first(require('@wordpress/i18n'));`,
			'src/site/_parts.js': 'export const first = (a) => one(a); export const second = (a) => more(a);',
			'src/site/two.js': `import library from 'library'; two(library);`,
			'src/site/lazy.js': `import('./_chunk.js');`,
			'src/site/_chunk.js': 'chunk();',
			'src/site/theme.pcss': `@import './_part.pcss'; .a { background: url(/late.png) }`,
			'src/site/_part.pcss': '.part { color: red }',
			'store/1/index.js': 'module.exports = 1;',
			'store/2/index.js': 'module.exports = 2;',
		}).install();
		link(1)();
		await project.build();
	});

	async function expectFreshOutput() {
		const output = await project.build();
		const fresh = project.copy();
		expect(counts(await fresh.build())[1]).toBe(0);
		expect(differences(project.snapshot(), fresh.snapshot())).toEqual([]);
		return output;
	}

	test('with no change, nothing is built, even if the output is gone', async () => {
		project.remove('dist');
		const output = await expectFreshOutput();
		expect([counts(output), counts(output, 'Modules')]).toEqual([
			[0, 6],
			[0, 2],
		]);
	});

	// With each change, how many scripts and styles it takes to build.
	test.each([
		['an edited import', write({ 'src/blocks/a/label.tsx': `export const label = String('A');` }), 1],
		[
			'an edit that keeps the size and the time',
			() => {
				const file = project.path('src/blocks/a/label.tsx');
				const { atime, mtime } = fs.statSync(file);
				fs.writeFileSync(file, `export const label = String('Z');`);
				fs.utimesSync(file, atime, mtime);
			},
			1,
		],
		['an edited module', write({ 'src/blocks/a/view.js': 'view();' }), 0],
		['an edited Sass partial', write({ 'src/blocks/_shared.scss': '$ink: blue;' }), 2],
		['an edited PostCSS import', write({ 'src/site/_part.pcss': '.part { color: blue }' }), 1],
		['an edited image', write({ 'src/images/dot.png': png('other') }), 2],
		['a file that a root-relative URL now finds', write({ 'late.png': png('late') }), 1],
		['an added template', write({ 'src/blocks/a/template.php': '<p></p>' }), 0],
		[
			'an entry that comes to share a module',
			write({
				'src/site/two.js': `import library from 'library'; import { second } from './_parts.js'; second(library);`,
			}),
			2,
		],
		[
			'an entry that stops sharing it',
			write({ 'src/site/two.js': `import library from 'library'; two(library);` }),
			2,
		],
		[
			'an entry that comes to share a lazy chunk',
			write({ 'src/site/one.js': `import('./_chunk.js');` }),
			2,
		],
		['a removed entry that shared one', () => project.remove('src/site/lazy.js'), 1],
		['an added block', write(card('c')), 1],
		[
			'a file that an import now finds first',
			write({ 'src/blocks/b/label.jsx': `export const label = String('nearer');` }),
			6,
		],
		['a package that is linked to another version', link(2), 6],
		['edited variables', write({ 'src/variables.js': 'module.exports = { size: 2 };' }), 6],
		['a browserslist', write({ '.browserslistrc': 'chrome 60' }), 6],
		[
			'an edited config',
			write({
				'webpack.config.js': config(`${entries}, fingerprint: true, externals: { library: 'lib' }`),
			}),
			6,
		],
		[
			'an edit with fingerprints',
			write({ 'src/blocks/c/label.tsx': `export const label = String('C');` }),
			1,
		],
	])('after %s', async (_, change, built) => {
		const before = project.snapshot();
		change();
		expect(counts(await expectFreshOutput())[0]).toBe(built);
		expect(differences(project.snapshot(), before)).not.toEqual([]);
	});

	test("after a change of the package's version, everything is built", async () => {
		const manifest = 'node_modules/wp-autopack/package.json';
		project.write({ [manifest]: { ...project.readJson(manifest), version: '99.0.0' } });
		expect(counts(await project.build())).toEqual([6, 0]);
	});

	test('with a damaged cache, or --no-cache, everything is built', async () => {
		for (const name of project.list('node_modules/.cache')) {
			fs.truncateSync(project.path(`node_modules/.cache/${name}`), 500);
		}
		expect(counts(await expectFreshOutput())).toEqual([6, 0]);
		expect(counts(await project.build({ args: ['build', '--no-cache'] }))).toEqual([6, 0]);
	});

	test('a deleted import is an error, and a warning is given every time', async () => {
		project.remove('src/site/_chunk.js');
		expect((await project.tryBuild()).status).not.toBe(0);
		project.write({
			'src/site/_chunk.js': '',
			'src/blocks/c/style.scss': '@warn "Mind this"; a { top: 0 }',
		});
		expect(await project.build()).toContain('Mind this');
		expect(await project.build()).toContain('Mind this');
	});
});

test.each([
	['an alias', `webpack: { resolve: { alias: { parts: __dirname } } }`, {}, 1],
	['a plugin', `webpack: (config) => (config.plugins.push({ apply() {} }), config)`, {}, 0],
	['a loader', `webpack: { module: { rules: [{ test: /\\.txt$/, type: 'asset/source' }] } }`, {}, 0],
	['manifest options', `manifest: { entrypoints: true }`, {}, 0],
	['a PostCSS config', '', { 'postcss.config.js': 'module.exports = { plugins: [] };' }, 0],
])(
	'with %s, entries are reused only if nothing else needs to see them',
	async (_, options, files, unchanged) => {
		const project = createProject({
			'webpack.config.js': config(`verbose: true, src: { 'a.js': true }, ${options}`),
			'src/a.js': 'a();',
			...files,
		});
		await project.build();
		expect(counts(await project.build())[1]).toBe(unchanged);
	},
);

test('the types of a CSS module are written again when they are gone', async () => {
	const project = createProject({
		'webpack.config.js': config(`cssModuleTypes: true, src: { 'a.js': true }`),
		'src/a.js': `import classes from './a.module.css'; show(classes);`,
		'src/a.module.css': '.a { color: red }',
	});
	await project.build();
	await project.build();
	project.remove('src/a.module.css.d.ts');
	await project.build();
	expect(project.read('src/a.module.css.d.ts')).toContain('"a"');
});

test('a source that is saved while the build runs is built again', async () => {
	// Saves as the output is put in place: after the source was read, and before the cache is written.
	const saveLate = `if (process.env.SAVE) {
		const fs = require('node:fs'), { renameSync } = fs;
		fs.renameSync = (...paths) => (fs.writeFileSync(__dirname + '/src/a.js', 'second();'), renameSync(...paths));
	}`;
	const project = createProject({
		'webpack.config.js': saveLate + config(`src: { 'a.js': true }`),
		'src/a.js': 'first();',
	});
	await project.build({ env: { SAVE: '1' } });
	expect(project.read('dist/a.js')).toContain('first');
	await project.build();
	expect(project.read('dist/a.js')).toContain('second');
});
