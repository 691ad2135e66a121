// A built plugin in the situations of real sites, compared with what plain WordPress code would do.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assetsIn, importsIn, tagsIn, tagWithId } from '../support/page-assets.js';
import { bootWithPlugins, buildPlugin, onBlockTheme } from '../support/plugins.js';
import { block, execute, png } from '../support/sources.js';
import { scriptTranslation } from '../support/translations.js';
import { phpValue } from '../support/wordpress.js';

const says = (text) => `import { __ } from '@wordpress/i18n'; console.log(__('${text}', 'acme'));`;
const catalogue = (messages) => `<?php return ${phpValue({ messages })};`;
const on = (hook, code, priority = 10) => `add_action('${hook}', function () { ${code} }, ${priority});`;
const loader = `require WP_PLUGIN_DIR . '/acme/plugin.php';`;
let project, site, post, hasVersion7;

const page = async (muPlugin = '', options) =>
	(await site.get(post, { muPlugin: loader + muPlugin, ...options })).text;
const enqueue = (type, name) => on('wp_enqueue_scripts', `wp_enqueue_${type}('acme.${name}');`);

beforeAll(async () => {
	project = await buildPlugin(
		`externals: { 'acme.library': { module: 'acme.library' } },
		src: {
			blocks: true,
			later: { lazyLoader: 'acme_load_later' },
			extensions: { directoryLayout: 'extensions' },
			'menu.js': true,
			'early.js?inline=true&position=before': true,
			'late.js?inline=true': true,
			'importer.js': true,
			'library.js': { module: true },
			'modern.js': { module: true },
			'global.js': { module: true },
		}`,
		{
			'plugin.php': `<?php
				/* Plugin Name: Acme
				 * Text Domain: acme */
				require_once __DIR__ . '/dist/unified-loader.php';
				acme_load_later();
				require_once __DIR__ . '/functions.php';
				register_activation_hook(__FILE__, 'acme_activate');`,
			'functions.php': `<?php
				function acme_set_up($name) { $GLOBALS['setups'][] = $name; }
				function acme_activate() { register_uninstall_hook(__DIR__ . '/plugin.php', 'acme_uninstall'); }
				function acme_uninstall() { $GLOBALS['uninstalled'] = acme_asset_url('menu.js'); }`,
			...block(
				'hero',
				{ title: 'Hero', textdomain: 'acme', style: 'file:./style.css' },
				{
					'setup.php': `<?php acme_set_up('hero');`,
					'style.css': '.hero { background: url(dot.png) }',
					'dot.png': png(),
					'template.php': '<p class="hero">Hero</p>',
				},
			),
			...block('unused', { style: 'file:./style.css' }, { 'style.css': '.unused { top: 0 }' }),
			'src/later/shop/block.json': { name: 'acme/shop', title: 'Shop' },
			'src/later/shop/setup.php': `<?php acme_set_up('shop');`,
			'src/extensions/core-quote-setup.php': `<?php acme_set_up('quote');`,
			'src/extensions/core-quote-style.css': '.quoted { top: 0 }',
			'src/menu.js': says('Menu'),
			'src/early.js': `${says('Early')} seen.push(data);`,
			'src/late.js': 'seen.push(data);',
			'src/importer.js': `import('acme.library').then(show);`,
			'src/library.js': 'export const value = 1;',
			'src/modern.js': `${says('Modern')} import(/* webpackChunkName: "dialog" */ './dialog.js');`,
			'src/dialog.js': says('Dialog'),
			'src/global.js': `console.log(wp.i18n.__('Global', 'acme'));`,
			'languages/acme-de_DE.l10n.php': catalogue({
				Hello: 'Gebündelt',
				'block title\u0004Hero': 'Held',
			}),
			'lang/acme-de_DE.l10n.php': catalogue({ Hello: 'Hallo' }),
			'lang/acme-fr_FR.l10n.php': catalogue({ Hello: 'Bonjour' }),
			...scriptTranslation('dist/menu.js', { Menu: 'Menü' }),
			...scriptTranslation('dist/early.js', { Early: 'Früh' }),
			...scriptTranslation('dist/modern.js', { Modern: 'Neuzeitlich' }),
			...scriptTranslation('dist/chunks/dialog.module.js', { Dialog: 'Fenster' }),
			...scriptTranslation('dist/global.js', { Global: 'Weltweit' }),
		},
	);
	site = await bootWithPlugins({}, { mounts: { 'wp-content/plugins/acme': project.dir } });
	post = await site.createPost(
		'<!-- wp:acme/hero /--><!-- wp:quote --><blockquote>A</blockquote><!-- /wp:quote -->',
	);
	hasVersion7 = await site.php(`return is_wp_version_compatible('7.0');`);
});
afterAll(() => site?.close());

describe('when core includes the plugin after init', () => {
	const state = `[$GLOBALS['setups'] ?? [], WP_Block_Type_Registry::get_instance()->is_registered('acme/hero')]`;

	test.each([
		['on the Plugins screen', { admin: true }],
		['outside the admin, as WP-CLI does', {}],
	])('activating and uninstalling %s register nothing, and the requests between do', async (_, options) => {
		const manage = (code) =>
			site.php(`require_once ABSPATH . 'wp-admin/includes/plugin.php'; ${code}`, options);

		expect(await manage(`return [activate_plugin('acme/plugin.php'), ${state}];`)).toEqual([
			null,
			[[], false],
		]);
		expect(await site.php(`return ${state};`)).toEqual([['hero', 'quote', 'shop'], true]);
		await site.deactivatePlugins();
		expect(
			await manage(`uninstall_plugin('acme/plugin.php'); return [$GLOBALS['uninstalled'], ${state}];`),
		).toEqual([expect.stringContaining('/dist/menu.js'), [[], false]]);
	});
});

describe('the catalogue', () => {
	const ownPath = on('init', `load_plugin_textdomain('acme', false, 'acme/lang');`);
	const hello = (muPlugin, code = '') => site.php(`${code} return __('Hello', 'acme');`, { muPlugin });
	const pack = 'wp-content/languages/plugins/acme-de_DE.l10n.php';

	afterAll(() => site.setLocale('en_US'));

	test('is the bundled one, for block titles and from the start of init', async () => {
		await site.setLocale('de_DE');

		const texts = await site.php(
			`return [$GLOBALS['early'], WP_Block_Type_Registry::get_instance()->get_registered('acme/hero')->title];`,
			{ muPlugin: loader + on('init', `$GLOBALS['early'] = __('Hello', 'acme');`, 0) },
		);

		expect(texts).toEqual(['Gebündelt', 'Held']);
	});

	test('is in the folder that the project names itself', async () => {
		await site.setLocale('de_DE');
		expect(await hello(ownPath + loader)).toBe('Hallo');
		await site.setLocale('fr_FR');
		expect(await hello(ownPath + loader)).toBe('Bonjour');
	});

	test('is there too when the project names it after its blocks were registered', async () => {
		await site.setLocale('fr_FR');
		await site.activatePlugin('acme/plugin.php');
		const text = await hello(on('plugins_loaded', ownPath));
		await site.deactivatePlugins();

		expect(text).toBe('Bonjour');
	});

	test('follows switch_to_locale() from English and back', async () => {
		await site.setLocale('de_DE');
		await site.setLocale('en_US');

		expect(await hello(loader, `switch_to_locale('de_DE');`)).toBe('Gebündelt');
		expect(await hello(loader, `switch_to_locale('de_DE'); restore_previous_locale();`)).toBe('Hello');
		expect(await hello(ownPath + loader, `switch_to_locale('de_DE');`)).toBe('Hallo');
	});

	test('is the language pack, for PHP and for scripts, where there is one', async () => {
		await site.setLocale('de_DE');
		const scripts = enqueue('script', 'menu') + enqueue('script', 'early');
		const packs = {
			[pack]: catalogue({ Hello: 'Paket' }),
			...scriptTranslation('dist/menu.js', { Menu: 'Paketkarte' }, 'wp-content/languages/plugins'),
			...scriptTranslation('dist/early.js', { Early: 'Paketanfang' }, 'wp-content/languages/plugins'),
		};
		const words = async () => (await page(scripts)).match(/Menü|Früh|Paket\w+/g);
		expect(await words()).toEqual(['Menü', 'Früh']);

		Object.entries(packs).forEach(([file, text]) =>
			site.writeFile(file, typeof text === 'string' ? text : JSON.stringify(text)),
		);
		const result = [await hello(loader), await words()];
		Object.keys(packs).forEach((file) => site.removeFile(file));

		expect(result).toEqual(['Paket', ['Paketkarte', 'Paketanfang']]);
	});
});

test.each(['early', 'late'])(
	'data that is added after the head precedes the inlined %s.js, once',
	async (name) => {
		const add = (code, position) => `wp_add_inline_script('acme.${name}', '${code}', '${position}');`;

		const html = await page(
			enqueue('script', name) +
				on('wp_footer', add('var data = 1;', 'before') + add('seen.push(2);', 'after'), 1),
		);

		const code = tagsIn(html).filter(({ id }) => id?.startsWith(`acme.${name}`));
		const globals = { seen: [], console: { log() {} }, wp: { i18n: { __: String } } };
		expect(execute(code.map(({ text }) => text).join('\n;'), globals).seen).toEqual([1, 2]);
	},
);

describe('a block style that core inlines', () => {
	const imageIn = (html) =>
		/url\("?([^")]+)/.exec(tagWithId(html, 'acme_blocks_hero-style-inline-css').text)[1];

	test("keeps the CDN's host, and what others add to it", async () => {
		const html = await page(`${onBlockTheme}
			add_filter('acme_assets_base_url', fn () => 'https://cdn.test/acme/dist/');
			${on('init', `wp_add_inline_style('acme_blocks_hero-style', '.added{top:0}');`, 20)}`);

		expect(imageIn(html)).toMatch(/^https:\/\/cdn\.test\/acme\/dist\/.*dot\.\w+\.png$/);
		expect(html.match(/\.(hero|added)\{/g)).toEqual(['.hero{', '.added{']);
	});

	test('is left to core on the site itself', async () => {
		expect(imageIn(await page(onBlockTheme))).toMatch(/^\/wp-content\/plugins\/acme\/dist\//);
	});
});

test('a classic theme that loads block styles on demand gets those of the blocks on the page', async () => {
	const html = await page(`add_filter('should_load_separate_core_block_assets', '__return_true');`);

	expect(assetsIn(html)).toEqual([
		'acme_block-extensions_core-quote-style style',
		'acme_blocks_hero-style style',
	]);
	// From 6.9, core moves them from the footer to the head.
	const isMoved = await site.php(`return is_wp_version_compatible('6.9');`);
	expect(tagsIn(html).filter(({ id }) => id?.startsWith('acme'))).toMatchObject([
		{ inHead: isMoved },
		{ inHead: isMoved },
	]);
});

describe('script modules', () => {
	const both = enqueue('script_module', 'modern') + enqueue('script_module', 'global');
	const onCdn = `add_filter('acme_assets_base_url', fn () => 'https://cdn.test/v1');`;

	test.each([
		['a classic theme', ''],
		['a block theme and a CDN', onBlockTheme + onCdn],
	])("get their translations and their chunks', once and after wp-i18n, on %s", async (_, muPlugin) => {
		await site.setLocale('de_DE');
		const html = await page(both + muPlugin);
		const without = await page(muPlugin);
		await site.setLocale('en_US');

		const [first, ...words] = html.match(/wp-i18n-js(?=["'])|Neuzeitlich|Fenster|Weltweit/g);
		expect([first, ...words.sort()]).toEqual(['wp-i18n-js', 'Fenster', 'Neuzeitlich', 'Weltweit']);
		expect(without).not.toMatch(/wp-i18n|Neuzeitlich/);
	});

	test('that import @wordpress/i18n get it on an English site too', async () => {
		const html = await page(enqueue('script_module', 'modern'));

		expect([tagWithId(html, 'acme.modern-js-module'), tagWithId(html, 'wp-i18n-js')]).not.toContain(
			undefined,
		);
	});

	test('that a classic script imports are in the import map before it, or a notice says what that takes', async () => {
		const html = await page(enqueue('script', 'importer'), { notices: !hasVersion7 });

		expect(project.read('dist/importer.js')).toMatch(/import\(["']acme\.library["']\)/);
		expect(
			await site.php(`return require WP_PLUGIN_DIR . '/acme/dist/importer.asset.php';`),
		).toMatchObject({
			dependencies: [],
			module_dependencies: [{ id: 'acme.library', import: 'dynamic' }],
		});
		if (hasVersion7) {
			expect(importsIn(html)).toContain('acme.library');
			expect(html.indexOf('wp-importmap')).toBeLessThan(html.indexOf('acme.importer-js'));
		} else {
			expect(site.takeNotices()).toEqual([expect.stringContaining('from WordPress 7.0 on')]);
		}
	});
});

// Last, since it turns the site into a network.
test('on a network, the plugin is activated for all sites and registers on each', async () => {
	await site.php(`require_once ABSPATH . 'wp-admin/includes/upgrade.php';
		require_once ABSPATH . 'wp-admin/includes/network.php';
		global $wpdb;
		foreach ($wpdb->tables('ms_global') as $table => $prefixed) {
			$wpdb->$table = $prefixed;
		}
		install_network();
		populate_network(1, 'localhost', 'admin@example.com', 'Network', '/', false);`);
	const before = `define('MULTISITE', true); define('SUBDOMAIN_INSTALL', false); define('SITE_ID_CURRENT_SITE', 1);
		define('DOMAIN_CURRENT_SITE', 'localhost'); define('PATH_CURRENT_SITE', '/'); define('BLOG_ID_CURRENT_SITE', 1);`;
	const activation = await site.php(
		`wp_insert_site(['domain' => 'localhost', 'path' => '/second/']);
		return [activate_plugin('acme/plugin.php', '', true), $GLOBALS['setups'] ?? []];`,
		{ before, admin: true },
	);
	const seenAt = (path) =>
		site.php(
			`return [get_current_blog_id(), do_blocks('<!-- wp:acme/hero /-->'), wp_scripts()->query('acme.menu')->src, plugins_url('acme/dist/menu.js')];`,
			{
				before: `${before} $_SERVER['REQUEST_URI'] = '${path}';`,
			},
		);

	expect(activation).toEqual([null, []]);
	for (const [index, path] of ['/', '/second/'].entries()) {
		const [id, html, url, expected] = await seenAt(path);
		expect([id, html, url]).toEqual([index + 1, '<p class="hero">Hero</p>', expected]);
	}
});
