// The wp-autopack command, and what it has in common with wp-scripts.
import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { autopack, config, createProject, packageRoot, run } from '../support/project.js';
import { block, execute, png, stackFrame, svg } from '../support/sources.js';
import { Running, startWatch } from '../support/watch.js';

const command = (project, ...args) => run(process.execPath, [autopack, ...args], { cwd: project.dir });
const simple = (options = '', files = {}) =>
	createProject({
		'webpack.config.js': config(`src: { 'a.js': true }, ${options}`),
		'src/a.js': 'a();',
		...files,
	});

test('--help and --version answer, and a wrong word exits with 1', async () => {
	const project = simple();
	const { version } = JSON.parse(fs.readFileSync(`${packageRoot}/package.json`, 'utf8'));
	expect(await command(project, '--version')).toEqual({ status: 0, output: `${version}\n` });
	expect((await command(project, '--help')).output).toMatch(/init .*add .*types .*build .*watch/s);
	expect((await command(project, 'build', '--help')).output).toMatch(/--config .*--blocks-manifest /s);
	expect(await command(project, 'biuld')).toEqual({
		status: 1,
		output: expect.stringContaining('Did you mean build?'),
	});
	expect(await command(project, 'build', '--modee=x')).toEqual({
		status: 1,
		output: expect.stringContaining('Did you mean --mode?'),
	});
	expect(project.exists('dist')).toBe(false);
});

test.each([
	['no config', undefined, /webpack.config.js: There is no such config file/],
	[
		'a config that throws',
		'\nmissing();',
		/webpack.config.js:2: The config cannot be loaded: missing is not defined/,
	],
	['a config that exports nothing', '', /The file exports \{\}/],
])('%s is an error without a stack', async (_, text, message) => {
	const project = createProject(text === undefined ? {} : { 'webpack.config.js': text });
	for (const verb of ['build', 'watch']) {
		const { status, output } = await command(project, verb);
		expect([status, output]).toEqual([1, expect.stringMatching(message)]);
		expect(output).not.toMatch(stackFrame);
	}
});

test("it takes wp-scripts' flags, also after pnpm's --", async () => {
	const project = createProject({
		'other.config.js': `module.exports = (env) => { ${config(`src: { [env.entry]: true }`).replace('module.exports =', 'return')} };`,
		'src/a.js': `import { select } from '@wordpress/data'; select(SCRIPT_DEBUG);`,
		'src/inc/helper.php': '<?php',
	});
	const flags = [
		'--config',
		'other.config.js',
		'--env',
		'entry=a.js',
		'--webpack-copy-php',
		'--webpack--devtool=source-map',
		'--experimental-modules',
		'--no-cache',
		'--json=stats.json',
	];
	expect((await command(project, 'build', '--', ...flags)).status).toBe(0);
	expect(project.list()).toEqual(expect.arrayContaining(['a.js', 'a.js.map', 'inc/helper.php']));
	expect(project.read('dist/a.js')).toContain('(!1)');
	expect(project.readJson('stats.json').assets.map(({ name }) => name)).toContain('a.js');
});

describe('what only webpack can run', () => {
	const inline = (body) => `webpack: { plugins: [new (class Special { apply(compiler) { ${body} } })()] }`;

	test.each([
		[
			"webpack's own plugin",
			`webpack: { plugins: [new (require('webpack').ProvidePlugin)({ $: 'jquery' })] }`,
			'ProvidePlugin: Only webpack',
		],
		[
			'a plugin that taps a hook of the compiler',
			inline(`compiler.hooks.readRecords.tap('a', () => {});`),
			'Special: This plugin has failed',
		],
		[
			'a plugin that taps a hook of the compilation',
			inline(
				`compiler.hooks.compilation.tap('a', (compilation) => compilation.hooks.renderManifest.tap('a', (files) => files));`,
			),
			'Special: This plugin has failed',
		],
		[
			'an option',
			`webpack: { resolve: { plugins: [{ apply() {} }] } }`,
			'webpack.resolve.plugins: Only webpack',
		],
	])('%s is named, and builds with wp-scripts', async (_, options, message) => {
		const project = simple(options).link('webpack');
		const { status, output } = await command(project, 'build');
		expect([status, output]).toEqual([1, expect.stringContaining(message)]);
		expect(output).toContain('"wp-scripts build"');
		expect(output).not.toMatch(stackFrame);
		expect(project.exists('dist')).toBe(false);
		await project.build({ engine: 'webpack' });
	});
});

test('a project folder with # in its path is refused, and builds with wp-scripts', async () => {
	const project = createProject(
		{ 'webpack.config.js': config(`src: { 'a.css': true }`), 'src/a.css': 'a { top: 0 }' },
		'site #1/acme',
	);
	expect(await command(project, 'build')).toEqual({
		status: 1,
		output: expect.stringContaining('whose path holds "#"'),
	});
	await project.build({ engine: 'webpack' });
	expect(project.read('dist/a.css')).toBe('a{top:0}');
});

describe('both engines', () => {
	const files = {
		...block(
			'a',
			{
				editorScript: 'file:./index.js',
				style: 'file:./style-index.css',
				viewScriptModule: 'file:./view.js',
			},
			{
				'index.js': `import './style.scss'; import classes from './card.module.scss'; import { __ } from '@wordpress/i18n'; import dot from './dot.png';
				import icon from '../../icon.svg'; globalThis.seen = { classes, dot, icon }; globalThis.open = () => [import('./lazy.js'), import('library'), __('a', 'acme')];`,
				'lazy.js': `import './lazy.css'; import { select } from '@wordpress/data'; select();`,
				'lazy.css': 'a { float: left }',
				'style.scss': 'a { background: url(dot.png); src: url(font.woff2) }',
				'card.module.scss': '.main-div { top: 0 } .é { top: 1px }',
				'view.js': `import { store } from '@wordpress/interactivity'; store(import('./part.js'), () => import('@wordpress/interactivity-router'));`,
				'part.js': 'part();',
				'dot.png': png(),
				'font.woff2': 'font',
			},
		),
		'src/icon.svg': svg,
		'node_modules/library/index.js': `module.exports = '${'x'.repeat(30_000)}';`,
	};
	const withoutHashes = (text) => text.replace(/\b[0-9a-f]{20}\b|sha384-[\w+/=]+/g, '');
	const described = (project) =>
		Object.entries(project.snapshot()).map(([name, text]) => [
			name,
			/\.(js|css)$/.test(name) ? '' : withoutHashes(text),
		]);
	const classesOf = (project, folder = 'dist') => ({
		...execute(project.read(`${folder}/blocks/a/index.js`), {
			wp: {},
			document: { currentScript: { tagName: 'SCRIPT', src: 'http://localhost/a.js' } },
		}).seen.classes,
	});

	test.each([true, false])(
		'give the same paths, PHP and class names, with resource filtering %s',
		async (filtering) => {
			const project = createProject({
				...files,
				'webpack.config.js': config(
					`useWebpackResourceFiltering: ${filtering}, textDomain: 'acme', src: { blocks: true }`,
				),
			});
			const other = project.copy();
			await project.build({ engine: 'rspack' });
			await other.build({ engine: 'webpack' });
			expect(described(project)).toEqual(described(other));
			// As the first release named them. Saved posts hold these.
			const released = { 'main-div': 'gibqASEOhTcGNn6pzIlt', é: 'k3IRNPfcjQKoZIyTALuJ' };
			expect([classesOf(project), classesOf(other)]).toEqual([released, released]);
		},
	);

	test("give wp-scripts' own class names when asked to", async () => {
		const plain = createProject(files).link('@wordpress/browserslist-config');
		await plain.build({ args: ['build', '--experimental-modules'] });
		const moved = plain
			.copy()
			.write({ 'webpack.config.js': config(`cssModuleNames: 'wp-scripts', src: { blocks: true }`) });
		for (const engine of ['rspack', 'webpack']) {
			await moved.build({ engine });
			expect(classesOf(moved)).toEqual(classesOf(plain, 'build'));
		}
	});
});

test('wp-autopack watch restarts when a config file changes, and waits for a broken one to be mended', async ({
	onTestFinished,
}) => {
	const project = simple(`webpack: require('./settings.js')`, {
		'settings.js': 'module.exports = {};',
		'src/b.js': 'b();',
	});
	const watch = await startWatch(project);
	onTestFinished(() => watch.stop());
	await watch.after(
		() => project.write({ 'settings.js': 'module.exports = { devtool: false };' }),
		/settings.js has changed. Restarting.*Watching for changes/s,
	);
	expect(project.exists('dist/a.js.map')).toBe(false);
	await watch.after(
		() => project.write({ 'webpack.config.js': config('sorc: {}') }),
		/Did you mean "src".*Waiting for a change/s,
	);
	await watch.after(
		() => project.write({ 'webpack.config.js': config(`src: { 'b.js': true }`) }),
		/Watching for changes/,
	);
	expect(project.list().filter((file) => file.endsWith('.js'))).toEqual(['b.js']);

	// The process that builds must not outlive the one that the user started.
	watch.child.kill('SIGTERM');
	await watch.ended;
});

test('wp-scripts start says to restart it', async ({ onTestFinished }) => {
	const project = Object.assign(simple(), { engine: 'webpack' });
	const watch = new Running(project);
	onTestFinished(() => watch.stop());
	await watch.after(() => {}, /Watching for changes/);
	expect(await watch.after(() => project.write({ '.browserslistrc': 'chrome 100' }), /Restart/)).toContain(
		'.browserslistrc has changed',
	);
});
