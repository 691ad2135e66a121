// `init` in projects that build with wp-scripts. What wp-scripts makes of each is the oracle.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { describeBlock } from '../support/block-types.js';
import {
	emptyProject,
	idlePackageManagers,
	linkDeclared,
	runScript,
	scaffold,
	tryCommand,
} from '../support/command.js';
import { createBlock, slugs } from '../support/create-block.js';
import { bootWithPlugins } from '../support/plugins.js';

describe("create-block's output", () => {
	const projects = {};
	const advice = {};
	let site, original;

	const registration = /wp_register_block_types_from_metadata_collection\(.*\);/;
	const observe = () =>
		site.php(`${describeBlock}
			return array_map(function ($slug) {
				$type = WP_Block_Type_Registry::get_instance()->get_registered("create-block/$slug");
				return [
					'type' => describe_block($type->name),
					'handles' => array_filter(get_object_vars($type), fn ($key) => preg_match('~_(handles|ids)$~', $key), ARRAY_FILTER_USE_KEY),
					'html' => do_blocks("<!-- wp:create-block/$slug /-->"),
				];
			}, ['${slugs.join("', '")}']);`);

	beforeAll(async () => {
		site = await bootWithPlugins({});
		const hasCollections = await site.php(
			`return function_exists('wp_register_block_types_from_metadata_collection');`,
		);
		for (const slug of slugs) {
			const created = await createBlock(slug, { env: idlePackageManagers('npm').env });
			const project = (projects[slug] = linkDeclared(created));
			if (!hasCollections) {
				// create-block's one line needs WordPress 6.8. This is the way that its earlier releases had.
				const loop = `foreach ( array_keys( require __DIR__ . '/build/blocks-manifest.php' ) as $name ) { register_block_type( __DIR__ . "/build/$name" ); }`;
				project.write({
					[`${slug}.php`]: project
						.read(`${slug}.php`)
						.replace(registration, () => loop)
						.replace(/(Requires at least:) .*/, '$1 6.6'),
				});
			}
			await runScript(project, 'build');
			await site.mount(`wp-content/plugins/${slug}`, project.dir);
			await site.activatePlugin(`${slug}/${slug}.php`);
		}
		original = await observe();
	});
	afterAll(() => site?.close());

	test('gives an equal site with its PHP unchanged', async () => {
		for (const [slug, project] of Object.entries(projects)) {
			const [files, sources, php] = [
				project.list('build'),
				project.snapshot('src'),
				project.read(`${slug}.php`),
			];
			advice[slug] = await scaffold(project, 'init', '--yes', '--no-compare');
			project.remove('build');
			expect(await runScript(project, 'build')).not.toMatch(/warning/i);
			expect(project.list('build')).toEqual(expect.arrayContaining([...files, 'unified-loader.php']));
			expect([project.snapshot('src'), project.read(`${slug}.php`)]).toEqual([sources, php]);
		}
		expect(original[0].handles.editor_script_handles).toEqual(['create-block-static-editor-script']);
		expect(await observe()).toEqual(original);
	});

	test('gives an equal site when the PHP is changed as init says', async () => {
		for (const [slug, project] of Object.entries(projects)) {
			const [include] = /require_once .*;/.exec(advice[slug]);
			const [, file, line] = /remove these calls.*\n.* (\S+\.php):(\d+)/.exec(advice[slug]);
			const lines = project
				.read(file)
				.split('\n')
				.toSpliced(line - 1, 1);
			project.write({ [file]: [...lines, include].join('\n') });
			expect(project.read(file)).not.toContain('register_block_type');
		}
		expect(await observe()).toEqual(original);
	});
});

/** Builds with wp-scripts, moves the project, and builds again. Gives what was printed, and both lists of files. */
async function move(files, outputs) {
	const project = linkDeclared(emptyProject().write(files));
	const list = () => outputs.flatMap((folder) => project.list(folder).map((file) => `${folder}/${file}`));
	await runScript(project, 'build');
	const before = list();
	outputs.forEach((folder) => project.remove(folder));
	const output = await scaffold(project, 'init', '--yes', '--no-compare');
	const built = await runScript(project, 'build');
	return { project, output, built, before, after: list() };
}

test('flags, entry arguments and a second output folder keep their paths', async () => {
	const scripts = {
		build: 'wp-scripts build --webpack-src-dir=client --output-path "public/my js" --webpack-copy-php && wp-scripts build admin=tools/page.js tools/help.ts --output-path=admin-build',
		start: 'concurrently "wp-scripts start --source-path=client --output-path=\'public/my js\' --hot" "echo done"',
		lint: 'wp-scripts lint-js',
	};
	const { project, before, after } = await move(
		{
			'package.json': { name: 'acme', scripts },
			'client/index.jsx': `import './style.scss'; import './editor.css'; import classes from './a.module.css'; show(classes);`,
			'client/style.scss': 'a { color: red }',
			'client/editor.css': 'a { color: blue }',
			'client/a.module.css': '.saved { color: green }',
			'client/parts/row.php': '<?php',
			'tools/page.js': 'page();',
			'tools/help.ts': 'help();',
		},
		['public', 'admin-build'],
	);
	expect(before).toEqual(
		expect.arrayContaining([
			'public/my js/style-index.css',
			'public/my js/parts/row.php',
			'admin-build/admin.js',
		]),
	);
	expect(after).toEqual(expect.arrayContaining(before));
	expect(project.readJson('package.json').scripts).toEqual({
		build: 'wp-autopack build && wp-autopack build --config=webpack.admin-build.config.js',
		start: 'concurrently "wp-autopack watch --hot" "echo done"',
		lint: 'wp-scripts lint-js',
		dev: 'wp-autopack dev',
		verify: 'wp-autopack verify',
	});
});

test("a config of the project's own is read and kept, and the advice tells the PHP's calls apart", async () => {
	const own = `const path = require('path');
		const defaults = require('@wordpress/scripts/config/webpack.config');
		class StampPlugin { apply() {} }
		defaults.plugins.push(new StampPlugin());
		module.exports = {
			...defaults,
			entry: async () => ({ ...(await defaults.entry()), 'js/admin': './resources/admin', 'css/site': './resources/site.scss', card: './src/card/index.scss' }),
			resolve: { ...defaults.resolve, alias: { ...defaults.resolve.alias, '@lib': path.resolve('lib') } },
			externals: { charts: 'ChartLib' },
		};`;
	const { project, output, before, after } = await move(
		{
			'package.json': { name: 'acme', scripts: { build: 'wp-scripts build' } },
			'webpack.config.js': own,
			'src/card/block.json': { name: 'acme/card', title: 'Card', editorScript: 'file:./index.js' },
			'src/card/index.js': 'card();',
			'src/card/index.scss': 'a { color: blue }',
			'resources/admin/index.js': `import { draw } from 'charts'; import word from '@lib/word'; draw(word);`,
			'resources/site.scss': 'a { color: red }',
			'lib/word.js': `export default 'aliased';`,
			'acme.php': `<?php
				// register_block_type( 'in a comment' );
				register_block_type( path_to( 'build', 'card' ) );
				register_block_type( __DIR__ . '/build/card', [ 'render_callback' => 'acme_card' ] );
				register_block_type( 'acme/php-only', [] );
				$asset = require __DIR__ . '/build/js/admin.asset.php';
				register_block_type( __DIR__ . '/legacy/card' );`,
		},
		['build'],
	);
	// wp-scripts leaves an empty script beside a style entry.
	expect(before.filter((file) => !after.includes(file))).toEqual(['build/card.js', 'build/css/site.js']);
	expect(project.read('build/js/admin.js')).toMatch(/ChartLib.*aliased/s);
	expect(project.read('webpack.config.old.js')).toBe(own);
	expect(project.read('webpack.config.js')).toMatch(
		/- StampPlugin\s+carryOver: '.\/webpack.config.old.js'/,
	);
	expect(output).toMatch(
		/Nothing was compared.*remove these calls.*acme\.php:3.*of their own.*acme\.php:4.*Keep these.*acme\.php:7.*by hand.*acme\.php:6/s,
	);
	expect(output).not.toMatch(/acme\.php:[25]/);
});

test('nothing changes without consent, and a wp-scripts that is too old is raised', async () => {
	const project = emptyProject().write({
		'package.json': {
			scripts: { build: 'wp-scripts build' },
			devDependencies: { '@wordpress/scripts': '^26.1.0' },
		},
		'src/index.js': '',
	});
	const before = project.snapshot('');
	expect(await tryCommand(project, ['init'])).toEqual({
		status: 1,
		output: expect.stringContaining('Pass --yes'),
	});
	expect(await scaffold(project, 'init', '--dry-run')).toMatch(
		/now +wp-autopack build.*@wordpress\/scripts@\^35/s,
	);
	expect(project.snapshot('')).toEqual(before);
});

test.each([
	[
		'a config that cannot run',
		{ 'webpack.config.js': `require('not-installed');` },
		'The config has to run',
	],
	['a script that builds nothing', {}, 'It builds nothing'],
])('%s is an error', async (_, files, message) => {
	const project = emptyProject().write({
		'package.json': { scripts: { build: 'wp-scripts build' } },
		...files,
	});
	const outcome = await tryCommand(project.link(), ['init', '--yes', '--no-install']);
	expect(outcome).toEqual({ status: 1, output: expect.stringContaining(message) });
});

test('a config of two compilers with many entries and no blocks gives one that builds without a warning', async () => {
	const sheets = ['list', 'quote', 'table', 'index'].map((name) => `scss/core/${name}.scss`);
	const entry = {
		...Object.fromEntries(
			sheets.map((file) => [file.replace(/^scss(.*)\.scss/, 'css$1'), `./src/${file}`]),
		),
		admin: './src/admin/index.js',
		site: './src/site/index.js',
	};
	const { project, before, after, built } = await move(
		{
			'package.json': { name: 'acme', scripts: { build: 'wp-scripts build --experimental-modules' } },
			'webpack.config.js': `const [scripts, modules] = require('@wordpress/scripts/config/webpack.config');
				const plugins = scripts.plugins.filter((plugin) => plugin.constructor.name !== 'RtlCssPlugin');
				module.exports = [{ ...scripts, plugins, entry: ${JSON.stringify(entry)} }, { ...modules, entry: { view: './src/view.js' } }];`,
			...Object.fromEntries(sheets.map((file) => [`src/${file}`, 'a { color: red }'])),
			'src/admin/index.js': 'admin();',
			'src/site/index.js': 'site();',
			'src/view.js': 'export const view = 1;',
			'src/built-elsewhere/block.json': { name: 'acme/other', editorScript: 'file:./index.js' },
			'src/built-elsewhere/index.js': 'other();',
		},
		['build'],
	);
	expect(built).not.toMatch(/warning/i);
	expect(after).toEqual(expect.arrayContaining(before.filter((file) => !/css\/.*\.js$/.test(file))));
	expect(after.filter((file) => file.endsWith('-rtl.css'))).toEqual([]);
	expect(after).not.toContain('build/built-elsewhere/index.js');
	expect(project.read('build/view.js')).toMatch(/export\s*\{/);
	expect(project.read('webpack.config.js')).toContain("'scss/core/*.scss'");
});
