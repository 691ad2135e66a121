// Projects whose own configs and scripts `init` must take over untouched. Its comparison with wp-scripts is the oracle.
import vm from 'node:vm';
import { expect, test } from 'vitest';
import { emptyProject, linkDeclared, runScript, scaffold } from '../support/command.js';
import { differences } from '../support/project.js';

const base = `const base = require('@wordpress/scripts/config/webpack.config');
	const without = (...names) => base.plugins.filter((plugin) => !names.includes(plugin.constructor.name));`;

async function move(files, scripts = { build: 'wp-scripts build' }, packages = []) {
	const devDependencies = Object.fromEntries(packages.map((name) => [name, '*']));
	const project = linkDeclared(
		emptyProject().write({ 'package.json': { name: 'acme', scripts, devDependencies }, ...files }),
	);
	const output = await scaffold(project, 'init', '--yes');
	expect(output).toContain('No difference was found');
	expect(project.read('webpack.config.js')).not.toContain('TODO');
	return { project, output, built: await runScript(project, 'build') };
}

/** Gives the window, with what the script has logged. */
function runInPage(project, file) {
	const window = { logged: [] };
	Object.assign(window, { window, self: window, log: (...values) => window.logged.push(...values) });
	vm.runInNewContext(project.read(file), window);
	return window;
}

test('entries, rules, plugins and names of its own, in three configs', async () => {
	const { project, built } = await move(
		{
			'webpack.config.js': `${base}
				const webpack = require('webpack');
				const Copy = require('copy-webpack-plugin');
				const Extract = require('mini-css-extract-plugin');
				const Dependencies = require('@wordpress/dependency-extraction-webpack-plugin');
				const into = (folder, more) => ({ ...base.output, path: __dirname + '/' + folder, ...more });
				const sass = base.module.rules.find((rule) => rule.test.test('a.scss'));
				const withPrelude = { ...sass.use.at(-1), options: { additionalData: '$brand: teal;' } };
				module.exports = [
					{
						...base,
						entry: {
							one: ['./src/setup.js', './src/one.js'],
							two: ['./src/setup.js', './src/two.js', './src/two.scss'],
							tools: { import: './src/tools.js', library: { name: ['acme', 'tools'], type: 'window' } },
							widget: { import: './src/widget.js', filename: 'public/widget.min.js' },
							site: './src/site.scss',
						},
						output: into('build', { filename: 'js/[name].js' }),
						module: {
							rules: [
								...base.module.rules.filter((rule) => rule !== sass && !rule.test.test('a.svg')),
								{ ...sass, use: [...sass.use.slice(0, -1), withPrelude] },
								{ test: /\\.svg$/, type: 'asset/source' },
								{ test: /\\.txt$/, loader: __dirname + '/shout.js' },
							],
						},
						plugins: [
							...without('MiniCssExtractPlugin', 'DependencyExtractionWebpackPlugin'),
							new Extract({ filename: 'css/[name].css' }),
							new Dependencies({ injectPolyfill: true, requestToExternal: (name) => (name === '@wordpress/hooks' ? null : undefined) }),
							new webpack.DefinePlugin({ EDITION: '"pro"' }),
							new Copy({ patterns: [{ from: 'media', to: 'media', filter: (file) => !file.endsWith('.psd') }] }),
						],
					},
					{ ...base, entry: { embed: './src/embed.js' }, output: into('embed'), plugins: without('DependencyExtractionWebpackPlugin') },
					{
						...base,
						entry: { embed: './src/embed.js' },
						output: into('joined'),
						plugins: [...without('DependencyExtractionWebpackPlugin'), new Dependencies({ combineAssets: true })],
					},
				];`,
			'shout.js': `module.exports = (text) => 'export default ' + JSON.stringify(text.toUpperCase());`,
			'media/logo.txt': 'logo',
			'media/logo.psd': 'layers',
			'src/setup.js': `log('setup');`,
			'src/one.js': `log('one');`,
			'src/two.js': `import './style.scss'; log('two');`,
			'src/two.scss': '.two { color: $brand }',
			'src/style.scss': '.split { margin-left: 1px }',
			'src/site.scss': '.site { color: $brand }',
			'src/tools.js': 'export const double = (n) => n * 2;',
			'src/widget.js': `import icon from './icon.svg'; import word from './word.txt'; import { createHooks } from '@wordpress/hooks';
				log(icon, word, EDITION, typeof createHooks());`,
			'src/icon.svg': '<svg/>',
			'src/word.txt': 'hello',
			'src/embed.js': `import { createHooks } from '@wordpress/hooks'; log(typeof createHooks());`,
		},
		undefined,
		[
			'webpack',
			'copy-webpack-plugin',
			'mini-css-extract-plugin',
			'@wordpress/dependency-extraction-webpack-plugin',
			'@wordpress/hooks',
		],
	);
	expect(built).not.toMatch(/warning/i);
	const expectSameSite = () => {
		expect(runInPage(project, 'build/js/one.js').logged).toEqual(['setup', 'one']);
		expect(runInPage(project, 'build/js/two.js').logged).toEqual(['setup', 'two']);
		expect(runInPage(project, 'build/js/tools.js').acme.tools.double(2)).toBe(4);
		expect(runInPage(project, 'build/public/widget.min.js').logged).toEqual([
			'<svg/>',
			'HELLO',
			'pro',
			'object',
		]);
		expect(runInPage(project, 'embed/embed.js').logged).toEqual(['object']);
		expect(project.read('build/css/two.css')).toMatch(/^\.two\{color:teal\}\s*$/);
		expect(project.read('build/css/style-two-rtl.css')).toContain('margin-right');
		expect(project.read('build/js/site.asset.php')).toContain('wp-polyfill');
		expect(project.read('joined/assets.php')).toMatch(/'embed.js'.*'wp-hooks'/s);
		expect(project.list('build/media')).toEqual(['logo.txt']);
	};
	expectSameSite();
	['build', 'embed', 'joined'].forEach((folder) => project.remove(folder));
	await project.build({ engine: 'webpack' });
	expectSameSite();
});

test("an entry from the project's root, sheets beside the output folder, one built twice, and a library of one export", async () => {
	const { project, built } = await move(
		{
			'webpack.config.js': `${base}
				const Extract = require('mini-css-extract-plugin');
				const output = { path: __dirname + '/assets/js', library: 'Menu', libraryExport: 'default' };
				const plugins = [...without('MiniCssExtractPlugin'), new Extract({ filename: '../css/[name].css' })];
				const sheet = (filename) => ({ ...base, entry: { site: './src/site.css' }, output: { path: output.path }, plugins: [new Extract({ filename })] });
				module.exports = [
					{ ...base, entry: { menu: '/src/menu.js' }, output, plugins },
					sheet('../css/[name].css'),
					sheet('../css/[name].min.css'),
				];`,
			'src/menu.js': `import './menu.css'; export default 'open';`,
			'src/menu.css': 'nav { color: teal }',
			'src/site.css': 'main { color: teal }',
		},
		undefined,
		['mini-css-extract-plugin'],
	);
	expect(built).not.toMatch(/warning/i);
	expect(runInPage(project, 'assets/js/menu.js').Menu).toBe('open');
	for (const name of ['menu', 'site', 'site.min']) {
		expect(project.read(`assets/css/${name}.css`)).toContain('teal');
	}
});

test('scripts that call others, that only copy, or that have an escaped space', async () => {
	const stage = 'wp-scripts build --config stage.config.js';
	const { project, output } = await move(
		{
			'src/index.js': `log('main');`,
			'add on/src/index.js': `log('addon');`,
			'stage.config.js': `const Copy = require('copy-webpack-plugin');
				module.exports = { entry: {}, output: { path: __dirname + '/stage' }, plugins: [new Copy({ patterns: ['build/**'] })] };`,
			'block.json': { name: 'acme/note', title: 'Note', editorScript: 'file:./build/index.js' },
			'plugin.php': `<?php register_block_type( __DIR__ );`,
		},
		{
			compile: 'wp-scripts build',
			build: 'npm run compile && npm run compile -- --webpack-src-dir=add\\ on/src --output-path=add\\ on/build',
			stage,
		},
		['copy-webpack-plugin'],
	);
	expect(runInPage(project, 'build/index.js').logged).toEqual(['main']);
	expect(runInPage(project, 'add on/build/index.js').logged).toEqual(['addon']);
	expect(project.readJson('package.json').scripts.stage).toBe(stage);
	expect(output).toMatch(/"stage" stays with wp-scripts.*Keep these calls.*plugin\.php:1/s);
	expect(output).not.toContain('remove these calls');
});

test("a block's sheet keeps its .asset.php, its script its further source, and a file that never rendered does not", async () => {
	const { project, built } = await move({
		'webpack.config.js': `${base}
			module.exports = { ...base, entry: { index: ['./src/setup.js', './src/index.js'], panel: './src/panel.scss' } };`,
		'src/block.json': {
			name: 'acme/note',
			title: 'Note',
			editorScript: 'file:./index.js',
			editorStyle: 'file:./panel.css',
			render: 'helpers.php',
		},
		'src/setup.js': `log('setup');`,
		'src/index.js': `log('note');`,
		'src/panel.scss': '.note { color: teal }',
		'src/helpers.php': '<?php function acme_note_helper() {}',
	});
	expect(project.exists('build/panel.asset.php')).toBe(true);
	expect(runInPage(project, 'build/index.js').logged).toEqual(['setup', 'note']);
	expect(differences(project.readJson('build/block.json'), project.readJson('src/block.json'))).toEqual([
		'render',
	]);
	expect(project.readJson('build/block.json')).not.toHaveProperty('render');
	expect(built).toContain('"helpers.php" is left out');
});
