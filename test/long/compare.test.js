import { expect, test } from 'vitest';
import { emptyProject, linkDeclared, scaffold, tryCommand } from '../support/command.js';

const packageJson = {
	name: 'acme',
	scripts: { build: 'wp-scripts build' },
	devDependencies: { '@wordpress/hooks': '*', '@wordpress/i18n': '*' },
};
const create = (files) => linkDeclared(emptyProject().write({ 'package.json': packageJson, ...files }));

test('before a move it finds no difference, and changes nothing', async () => {
	const project = create({
		'src/index.js': `import './style.scss'; import('./lazy.js').then(use);`,
		'src/style.scss':
			'a::before, b > i:nth-child(4n - 3) { margin-top: 0; margin-left: 0; margin-right: 0; margin-bottom: 0 } @media (min-width: 1px) { a { color: red } }',
		'src/lazy.js': `import './lazy.css';`,
		'src/lazy.css': 'p { color: blue }',
		'build/index.js': 'of an earlier build',
	});
	const before = project.snapshot('');
	const { status, output } = await tryCommand(project, ['compare']);
	expect([status, output]).toEqual([
		0,
		expect.stringMatching(
			/^No difference.*\nAs expected: .*lazy chunks.*\n\nwp-scripts +[\d.]+ s +[\d.]+ kB.*\nwp-autopack +[\d.]+ s +[\d.]+ kB.*\n$/,
		),
	]);
	expect(project.snapshot('')).toEqual(before);
	expect(project.exists('node_modules/.cache')).toBe(false);
});

test('after a move it fails on each kind of difference', async () => {
	const project = create({
		'webpack.config.js': `const base = require('@wordpress/scripts/config/webpack.config');
			const library = { name: ['acme', 'tools'], type: 'window' };
			module.exports = {
				...base,
				externals: { charts: 'Charts' },
				entry: {
					'note/index': './src/note/index.js',
					tools: { import: './src/tools.js', library },
					page: ['./src/setup.js', './src/page.js'],
					gone: './src/gone.js',
					site: './src/site.scss',
				},
			};`,
		'src/note/block.json': { name: 'acme/note', title: 'Note', editorScript: 'file:./index.js' },
		'src/note/index.js': `import './index.css'; note();`,
		'src/note/index.css': 'a { color: red }',
		'src/note/template.php': '<p></p>',
		'src/tools.js': 'export const double = (n) => n * 2;',
		'src/setup.js': 'setUp();',
		'src/page.js': `import './page.css'; import { addAction } from '@wordpress/hooks'; import cut from 'cut'; addAction(cut());`,
		'src/page.css': 'a { color: red }',
		'src/gone.js': 'gone();',
		'src/site.scss':
			'$plain: false !default; a { color: red; @if not $plain { top: 0 } } @if not $plain { @media print { .fancy { top: 0 } } }',
		'node_modules/cut/index.js': 'module.exports = () => window.innerWidth;',
	});
	await scaffold(project, 'init', '--yes', '--no-compare');
	project.write({
		'webpack.config.js': `module.exports = require('wp-autopack')({
			srcDir: 'src',
			outputDir: 'build',
			externals: { '@wordpress/hooks': false, cut: 'Cut' },
			sass: { additionalData: '$plain: true;' },
			src: { note: true, 'tools.js': true, 'page.js': { styleDestination: 'css/page.css' }, 'site.scss': true },
		});`,
	});
	const { status, output } = await tryCommand(project, ['compare', '--json']);
	const { equal, differences, wpScripts, wpAutopack } = JSON.parse(output);
	expect([status, equal]).toEqual([1, false]);
	expect([wpScripts.bytes, wpAutopack.bytes].every((bytes) => bytes > 0)).toBe(true);
	expect(
		differences
			.map(({ kind, file, text }) => `${kind}: ${file} ${text}`)
			.filter((line) => !line.includes('-rtl')),
	).toEqual([
		'file: build/gone.asset.php is missing',
		'file: build/gone.js is missing',
		expect.stringMatching(/^block: build\/note\/block.json has "editorStyle": 'file:.\/index.css'/),
		expect.stringMatching(/^block: build\/note\/block.json has "render": 'file:.\/template.php'/),
		'dependencies: build/page.asset.php no longer lists wp-hooks',
		'file: build/page.css has moved to build/css/page.css',
		'packages: build/page.js now bundles what it took from the page: @wordpress/hooks',
		'packages: build/page.js now takes from the page what it bundled: cut',
		'sources: build/page.js no longer holds src/setup.js',
		'styles: build/site.css has lost the rules for @media print .fancy',
		'styles: build/site.css has lost top of a',
		'file: build/tools.js is empty now',
		'globals: build/tools.js no longer publishes window.acme, window.acme.tools',
	]);
});

test('it tells which of the builds has failed', async () => {
	const project = create({ 'src/index.js': `import './missing.js';` });
	const output = await scaffold(project, 'init', '--yes');
	expect(output).toMatch(/Nothing was compared.*The old build has failed.*missing\.js/s);
	expect(output).not.toContain('No difference');

	project.write({
		'src/index.js': 'run();',
		'webpack.config.js': `module.exports = require('wp-autopack')({ outputDir: 'build', src: { 'nowhere.js': true } });`,
	});
	expect(await tryCommand(project, ['compare'])).toEqual({
		status: 1,
		output: expect.stringMatching(/wp-autopack build has failed.*nowhere\.js/s),
	});
});
