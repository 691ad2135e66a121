// `init` and `add` with linked packages. test/journey does it all with a real install.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import {
	command,
	emptyProject,
	idlePackageManagers,
	linkDeclared,
	runScript,
	scaffold,
	succeed,
	tryCommand,
	tryScript,
	userEnv,
} from '../support/command.js';
import { config, packageRoot, Project, run } from '../support/project.js';
import { bootWordPress } from '../support/wordpress.js';

const specIn = (project) => project.readJson('package.json').devDependencies['wp-autopack'];

describe('a plugin and a theme whose names are full of quotes', () => {
	const title = `Zoë's "Café" \\ $1 $& {{slug}} */ ?> <b>`;
	const plugin = emptyProject("Zoë's Café");
	const theme = emptyProject('3D Thème');
	let site;

	beforeAll(async () => {
		await scaffold(plugin, 'init', '--title', title);
		await scaffold(plugin, 'add', 'block', 'Über uns', '--title', title, '--kind', 'interactive');
		await scaffold(plugin, 'add', 'extension', 'quote', 'setup');
		await scaffold(theme, 'init', '--theme', '--js', '--title', title);
		await scaffold(theme, 'add', 'admin-page', 'Größe', '--title', title);
		const mounts = {
			'wp-content/plugins/zoes-cafe': plugin.dir,
			'wp-content/themes/3d-theme': theme.dir,
		};
		site = await bootWordPress({ php: '7.4', mounts });
		await site.activatePlugin('zoes-cafe/zoes-cafe.php');
		await site.switchTheme('3d-theme');
	});
	afterAll(() => site?.close());

	const notices = () =>
		site.php(
			`ob_start(); do_action('admin_notices'); return html_entity_decode(ob_get_clean(), ENT_QUOTES);`,
			{ admin: true },
		);

	test('before a build, the site works and administrators are told', async () => {
		expect((await site.get('/')).status).toBe(200);
		expect((await notices()).split(`${title} has not been built yet. Run "npm run build"`)).toHaveLength(
			3,
		);
	});

	test('WordPress reads the names, but for the two marks that would end a header', async () => {
		const code = `return [get_plugin_data(WP_PLUGIN_DIR . '/zoes-cafe/zoes-cafe.php', false, false)['Name'], get_file_data(get_stylesheet_directory() . '/style.css', ['Theme Name'])[0]];`;
		const expected = title.replace('*/ ?>', '* / ? >');
		expect(await site.php(code, { admin: true })).toEqual([expected, expected]);
	});

	test('both type-check before any build, and build without a warning', async () => {
		await scaffold(theme, 'add', 'block', 'note', '--kind', 'static');
		for (const project of [plugin, theme]) {
			await runScript(linkDeclared(project), 'typecheck');
			expect(await runScript(project, 'build')).not.toMatch(/warning/i);
		}
		expect(theme.list('src/blocks')).toContain('note/save.js');
		expect(await notices()).not.toContain('has not been built');
		const [registeredTitle, html, hasNote, styles] =
			await site.php(`$types = WP_Block_Type_Registry::get_instance();
			return [
				$types->get_registered('zoes-cafe/uber-uns')->title,
				do_blocks('<!-- wp:zoes-cafe/uber-uns /-->'),
				$types->is_registered('block-3d-theme/note'),
				array_keys(WP_Block_Styles_Registry::get_instance()->get_registered_styles_for_block('core/quote')),
			];`);
		expect(registeredTitle).toBe(title);
		expect(html).toContain('&lt;b&gt;</button>');
		expect(hasNote).toBe(true);
		expect(styles).toContain('zoes-cafe-outlined');
	});

	test('an admin page has its script to itself, and a setting that only administrators save', async () => {
		const code = `$save = function ($message) {
				$request = new WP_REST_Request('POST', '/wp/v2/settings');
				$request->set_body_params(['block_3d_theme_grosse' => compact('message')]);
				return rest_do_request($request)->get_status();
			};
			wp_set_current_user(1);
			$GLOBALS['admin_page_hooks']['options-general.php'] = 'settings';
			do_action('admin_menu');
			[$title, $capability, $slug] = end($GLOBALS['submenu']['options-general.php']);
			$loads = [];
			foreach (['index.php', get_plugin_page_hookname($slug, 'options-general.php')] as $page) {
				do_action('admin_enqueue_scripts', $page);
				$loads[] = wp_script_is($slug);
			}
			$statuses = [$save('<b>Hello</b>'), $save([])];
			wp_set_current_user(0);
			return [html_entity_decode($title, ENT_QUOTES), $capability, $loads, [...$statuses, $save('No')], get_option('block_3d_theme_grosse')];`;
		expect(await site.php(code, { admin: true })).toEqual([
			title,
			'manage_options',
			[false, true],
			[200, 400, 401],
			{ message: 'Hello' },
		]);
	});

	test('a renamed attribute is a type error, and a package without types gets its install command', async () => {
		const file = 'src/blocks/welcome/block.json';
		plugin.write({
			[file]: plugin.read(file).replace('"heading"', '"headline"'),
			'src/posts.ts': `export { store } from '@wordpress/core-data';\n// import '@wordpress/editor';`,
		});
		const { status, output } = await tryScript(plugin, 'typecheck');
		expect(status).not.toBe(0);
		expect(output).toMatch(/welcome\/edit\.tsx.*'heading'/);
		expect(output.match(/npm install [^"]*/g)).toEqual(['npm install --save-dev @wordpress/core-data']);
	});
});

describe("a user's files", () => {
	test('a dry run lists what it would write, and neither writes nor installs', async () => {
		const project = emptyProject();
		const { env, log } = idlePackageManagers('npm');
		expect(await succeed(tryCommand(project, ['init', 'sub', '--dry-run'], env))).toMatch(
			/create +sub\.php/,
		);
		expect(fs.readdirSync(project.dir)).toEqual([]);
		expect(fs.existsSync(log)).toBe(false);
	});

	test('one that is in the way stops the command, even with --yes, until --force', async () => {
		const project = emptyProject().write({ 'tsconfig.json': '{}', '.gitignore': 'secret\r\ndist' });
		const { status, output } = await tryCommand(project, ['init', '--yes', '--no-install']);
		expect(status).toBe(1);
		expect(output).toMatch(/tsconfig\.json: A file of yours is in the way.*--force/s);
		expect(project.list('')).toEqual(['.gitignore', 'tsconfig.json']);

		await scaffold(project, 'init', '--force');
		expect(project.read('tsconfig.json')).toContain('wp-autopack/presets');
		expect(project.read('.gitignore')).toBe('secret\r\ndist\r\nnode_modules/\r\n/*.zip\r\n');

		project.write({ 'src/blocks/welcome/edit.tsx': 'mine' });
		const before = project.snapshot('');
		expect((await tryCommand(project, ['add', 'block', 'welcome', '--yes'])).status).toBe(1);
		expect(await scaffold(project, 'init')).toContain('uses wp-autopack already');
		expect(project.snapshot('')).toEqual(before);
	});

	test('a classic theme stays one, and an ES module package gets configs that load', async () => {
		const own = { 'style.css': '/*\nTheme Name: Old\nText Domain: olden\n*/', 'functions.php': '<?php' };
		const project = emptyProject().write({
			...own,
			'package.json': '{\n  "name": "kept",\n  "type": "module",\n  "scripts": { "lint": "mine" }\n}',
		});
		const output = await scaffold(project, 'init');
		expect(output).toContain('Add this line to functions.php');
		expect(output).toContain('Your "lint" script stays');
		expect(project.snapshot('')).toMatchObject(own);
		expect(project.exists('templates')).toBe(false);
		expect(project.read('package.json')).toMatch(/^\{\n {2}"name": "kept".*"lint": "mine"/s);
		await runScript(linkDeclared(project), 'build');
		expect(project.list()).toContain('site/main.css');
	});
});

describe('installing', () => {
	test.each([
		['npm by default', {}, {}, 'npm'],
		['the one that started the command', {}, { npm_config_user_agent: 'pnpm/12.0.0 npm/?' }, 'pnpm'],
		["the project's", { 'yarn.lock': '' }, { npm_config_user_agent: 'npm/11.0.0' }, 'yarn'],
	])('takes %s', async (_, files, variables, expected) => {
		const project = emptyProject().write(files);
		const { env, log } = idlePackageManagers('npm', 'pnpm', 'yarn');
		const output = await succeed(tryCommand(project, ['init'], { ...env, ...variables }));
		expect(fs.readFileSync(log, 'utf8')).toBe(`${expected} install\n`);
		expect(output).toContain(`${expected} run watch`);
		expect(project.exists('pnpm-workspace.yaml')).toBe(expected === 'pnpm');
		expect(project.exists('.yarnrc.yml')).toBe(expected === 'yarn');
	});

	test.each([
		['gets node_modules', 'enableTelemetry: false\n', 'nodeLinker: node-modules\n'],
		['keeps the linker that it has chosen', 'nodeLinker: pnpm\n', ''],
	])('a Yarn workspace %s', async (_, settings, added) => {
		const workspace = emptyProject().write({ 'yarn.lock': '', '.yarnrc.yml': settings });
		await scaffold(workspace, 'init', 'plugins/shop');
		expect(workspace.read('.yarnrc.yml')).toBe(settings + added);
		expect(workspace.exists('plugins/shop/.yarnrc.yml')).toBe(false);
	});

	test('in a pnpm workspace, the setting goes into the file of the workspace', async () => {
		const workspace = emptyProject().write({ 'pnpm-workspace.yaml': 'packages: [plugins/*]' });
		await scaffold(workspace, 'init', 'plugins/shop');
		expect(workspace.read('pnpm-workspace.yaml')).toBe('packages: [plugins/*]\nstrictDepBuilds: false\n');
		expect(workspace.exists('plugins/shop/pnpm-workspace.yaml')).toBe(false);
	});

	test('a failed install fails the command, and says how to go on', async () => {
		const { env } = idlePackageManagers('npm');
		const { status, output } = await tryCommand(emptyProject(), ['init'], {
			...env,
			INSTALL_STATUS: '1',
		});
		expect(status).toBe(1);
		expect(output).toMatch(/could not be installed.*run "npm install"/s);
	});

	test("wp-autopack's spec is the one asked for, else the project's, else that of the running copy", async () => {
		const parent = emptyProject().write({
			'own/package.json': { dependencies: { 'wp-autopack': 'file:a.tgz' } },
		});
		const sub = (name) => new Project(parent.path(name));
		await scaffold(parent, 'init', 'asked', '--from', 'packed.tgz');
		expect(specIn(sub('asked'))).toBe('file:../packed.tgz');
		await scaffold(parent, 'init', 'own');
		expect(specIn(sub('own'))).toBeUndefined();
		await scaffold(parent, 'init', 'checkout');
		expect(path.resolve(parent.path('checkout'), specIn(sub('checkout')).replace('file:', ''))).toBe(
			packageRoot,
		);

		// What npx leaves in its cache.
		const cache = sub('cache/1').write({
			'package.json': { dependencies: { 'wp-autopack': 'file:../../b.tgz' } },
		});
		const copy = cache.link().install().path('node_modules/wp-autopack');
		fs.cpSync(path.join(packageRoot, 'templates'), path.join(copy, 'templates'), { recursive: true });
		const args = [path.join(copy, path.relative(packageRoot, command)), 'init', 'by-npx', '--no-install'];
		await succeed(run(process.execPath, args, { cwd: parent.dir }));
		expect(specIn(sub('by-npx'))).toBe('file:../b.tgz');
	});
});

describe('add', () => {
	const withConfig = (code, files) =>
		emptyProject().write({ 'webpack.config.js': code, 'package.json': { name: 'acme' }, ...files });

	test("follows the project's folder, namespace and language, from any folder in it", async () => {
		const project = withConfig(
			config(`srcDir: 'assets', src: { 'main.js': true, './editor/parts': true }`),
			{
				'assets/editor/parts/a/block.json': { name: 'shop/a', textdomain: 'shop-texts' },
				'assets/main.js': '',
			},
		);
		await scaffold(new Project(project.path('assets/editor')), 'add', 'block', 'b');
		expect(project.readJson('assets/editor/parts/b/block.json')).toMatchObject({
			name: 'shop/b',
			textdomain: 'shop-texts',
			editorScript: 'file:./index.js',
		});
		expect(project.readJson('package.json').devDependencies).toHaveProperty('@wordpress/blocks');
	});

	test('gives a bare config the entries and the types that it needs', async () => {
		const project = withConfig(config('src: {}'));
		await scaffold(project, 'add', 'block', 'other/b', '--ts');
		await scaffold(project, 'add', 'extension', 'my-shop/price-tag', 'view-script-module');
		await runScript(
			linkDeclared(
				project.write({
					'package.json': {
						...project.readJson('package.json'),
						scripts: { check: 'wp-autopack build && tsc' },
					},
				}),
			),
			'check',
		);
		expect(project.list()).toEqual(
			expect.arrayContaining([
				'blocks/b/index.js',
				'extensions/my-shop-price-tag-view-script-module.js',
			]),
		);
	});

	test.each([
		['namespace Acme;', true],
		['require "a.php"; ?>', false],
		['namespace Acme { }', false],
		['return 1;', false],
	])('an admin page after "%s" is included, or else the line is printed', async (code, isAdded) => {
		const project = withConfig(config('src: {}'), { 'a.php': `<?php /* Plugin Name: A */\n${code}\n` });
		const output = await scaffold(project, 'add', 'admin-page', 'a');
		expect(project.read('a.php').includes('a-page.php')).toBe(isAdded);
		expect(output.includes('Add this line to a.php')).toBe(!isAdded);
	});

	test('asks for --folder when the config is not written out', async () => {
		const project = withConfig(`module.exports = require('./shared')();`);
		expect((await tryCommand(project, ['add', 'block', 'a'])).output).toContain('--folder src/blocks');
		await scaffold(project, 'add', 'block', 'a', '--folder', 'parts');
		expect(project.exists('parts/a/block.json')).toBe(true);
	});

	test.each([
		['block', 'Name the block'],
		['block 3d', 'does not start with a letter'],
		['block ../..', 'does not start with a letter'],
		['block taken', 'There is a block acme/taken already'],
		['block a --kind dinamic', 'dynamic, static, interactive'],
		['admin-page', 'Name the page'],
		['admin-page ..', 'has no letter'],
		['extension core/quote', 'Name the block and the type'],
		['extension ../x style', 'is not the name of a block'],
		['extension core/quote style', 'core/quote has its style already'],
		['extension shop/list-view script', 'view-script of another block'],
	])('refuses "add %s"', async (words, message) => {
		const project = withConfig(
			config(`src: { blocks: true, extensions: { directoryLayout: 'extensions' } }`),
			{
				'src/blocks/deep/er/block.json': { name: 'acme/taken' },
				'src/extensions/core-quote-style.pcss': '',
			},
		);
		const before = project.snapshot('');
		const { status, output } = await tryCommand(project, ['add', ...words.split(' '), '--no-install']);
		expect(status).not.toBe(0);
		expect(output).toContain(message);
		expect(output).not.toMatch(/^\s+at /m);
		expect(project.snapshot('')).toEqual(before);
	});
});

describe('on a terminal', () => {
	const asTerminal = `data:text/javascript,process.stdin.isTTY = process.stdout.isTTY = true; process.stdin.setRawMode = () => {}`;
	const down = '\u001b[B';

	/** Types each answer when its question has appeared. */
	async function converse(project, args, answers) {
		const options = { cwd: project.dir, env: { ...process.env, ...userEnv } };
		const child = spawn(
			process.execPath,
			['--import', asTerminal, command, ...args, '--no-install'],
			options,
		);
		const waiting = Object.entries(answers);
		let output = '';
		child.stdout.on('data', (data) => {
			output += stripVTControlCharacters(String(data));
			if (waiting.length > 0 && output.includes(waiting[0][0])) {
				child.stdin[waiting.length > 1 ? 'write' : 'end'](waiting.shift()[1]);
			}
		});
		const [status] = await once(child, 'close');
		expect(waiting, output).toEqual([]);
		return status;
	}

	test('the answers decide what is made', async () => {
		const project = emptyProject();
		await converse(project, ['init'], {
			'to make?': `${down}\r`,
			'its name?': 'Field Notes\r',
			'language?': `${down}\r`,
		});
		expect(project.read('style.css')).toContain('Theme Name: Field Notes');
		await converse(project, ['add', 'block'], {
			'the block?': 'Price table\r',
			'What kind': `${down}\r`,
			'language?': '\r',
		});
		expect(project.list('src/blocks')).toContain('price-table/save.js');
	});

	test('Ctrl+C, or Enter when asked to replace a file, writes nothing', async () => {
		const project = emptyProject().write({ 'variables.js': 'mine' });
		expect(await converse(project, ['init'], { 'to make?': '\u0003' })).toBe(130);
		expect(
			await converse(project, ['init', '--plugin', '--ts', '--title', 'A'], {
				'Replace variables.js?': '\r',
			}),
		).toBe(1);
		expect(project.snapshot('')).toEqual({ 'variables.js': 'mine' });
	});
});
