// The generated files themselves: how they may be included, and what a request costs.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assetsIn } from '../support/page-assets.js';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { packageRoot } from '../support/project.js';
import { block } from '../support/sources.js';
import { phpVersions } from '../support/wordpress.js';

const loaders = {
	'blocks/blocks-loader.php': ['block'],
	'extensions/extensions-loader.php': ['extension'],
	'plain-entrypoints-loader.php': ['plain'],
	'assets-loader.php': [],
	'unified-loader.php': ['block', 'extension', 'plain'],
};
const blocks = (count) =>
	Array.from({ length: count }, (_, index) =>
		block(
			`b${index}`,
			{ editorScript: 'file:./index.js', style: 'file:./style.css' },
			{ 'index.js': `edit(${index});`, 'style.css': `.b${index} { top: 0 }`, 'template.php': 'Block' },
		),
	);
const buildWithBlocks = (count) =>
	buildPlugin(
		`src: {
			blocks: true,
			extensions: { directoryLayout: 'extensions' },
			'menu.js': { locations: { clientView: true } },
			'consent.js?inline=true': true,
			'lazy/blocks': { lazyLoader: 'acme_load_shop' },
			'lazy/extensions': { directoryLayout: 'extensions', lazyLoader: 'acme_load_shop' },
			'lazy/cart.js': { lazyLoader: 'acme_load_shop', locations: { clientView: true } },
		}`,
		{
			...Object.assign({}, ...blocks(count)),
			'src/extensions/core-quote-view-script.js': 'quote();',
			'src/menu.js': 'menu();',
			'src/consent.js': 'consent();',
			'src/lazy/blocks/shop/block.json': { name: 'acme/shop', title: 'Shop' },
			'src/lazy/blocks/shop/setup.php': `<?php $GLOBALS['setups'][] = 'shop';`,
			'src/lazy/extensions/core-verse-view-script.js': 'verse();',
			'src/lazy/cart.js': 'cart();',
		},
	);
let small, large;

beforeAll(async () => {
	small = await buildWithBlocks(5);
	large = await buildWithBlocks(50);
});

test('the plain loader shows literal calls, and no generated file has a path of this machine', () => {
	expect(small.read('dist/plain-entrypoints-loader.php')).toMatch(/wp_register_script\(\s*'acme\.menu'/);
	for (const file of small.list().filter((name) => name.endsWith('.php'))) {
		expect(small.read(`dist/${file}`)).not.toContain(small.dir);
		expect(small.read(`dist/${file}`)).not.toContain(packageRoot);
	}
});

describe.each(phpVersions)('on PHP %s', (php) => {
	let site;
	const include = (file, folder = 'small') => `require WP_PLUGIN_DIR . '/${folder}/dist/${file}';`;
	const unified = include('unified-loader.php');
	const on = (hook, code, priority = 10) => `add_action('${hook}', function () { ${code} }, ${priority});`;
	/** PHP for the kinds of entry that are registered, out of these three. */
	const registered = (blockName, extended, handle) => `array_keys(array_filter([
		'block' => WP_Block_Type_Registry::get_instance()->is_registered('${blockName}'),
		'extension' => count(WP_Block_Type_Registry::get_instance()->get_registered('${extended}')->view_script_handles) === 1,
		'plain' => wp_script_is('${handle}', 'registered'),
	]))`;
	const eager = registered('acme/b0', 'core/quote', 'acme.menu');
	const lazy = registered('acme/shop', 'core/verse', 'acme.cart');
	const all = ['block', 'extension', 'plain'];

	beforeAll(async () => {
		const mounts = { 'wp-content/plugins/small': small.dir, 'wp-content/plugins/large': large.dir };
		site = await bootWithPlugins({}, { php, mounts });
	});
	afterAll(() => site?.close());

	test.each(Object.keys(loaders))('%s works alone, and included twice', async (file) => {
		const result = await site.php(`return [${eager}, acme_asset_url('menu.js')];`, {
			muPlugin: include(file).repeat(2),
		});

		expect(result).toEqual([loaders[file], expect.stringContaining('/small/dist/menu.js?ver=')]);
	});

	test.each([
		['on init, before its priority', on('init', unified, 5), ''],
		['on init, at its priority', on('init', unified), ''],
		['after init', '', unified],
	])('the unified loader works when included %s', async (_, muPlugin, code) => {
		expect(await site.php(`${code} return ${eager};`, { muPlugin })).toEqual(all);
	});

	test('including it prints nothing and sets no variable', async () => {
		expect(await site.php(`ob_start(); ${unified} return [ob_get_clean(), get_defined_vars()];`)).toEqual(
			['', []],
		);
	});

	test('requested directly, no generated file prints or raises anything', async () => {
		const generated = small
			.list()
			.filter((file) => /(loader|config|map|runtime[.\w]*|asset)\.php$/.test(file));
		expect(generated.length).toBeGreaterThan(10);
		for (const file of generated) {
			expect((await site.get(`/wp-content/plugins/small/dist/${file}`)).text, file).toBe('');
		}
	});

	describe('lazyLoader', () => {
		const load = 'acme_load_shop();';

		test('registers nothing of its entries until it is called', async () => {
			expect(await site.php(`return ${lazy};`, { muPlugin: unified })).toEqual([]);
		});

		test.each([
			['before init', load, ''],
			['early on init', on('init', load, 5), ''],
			['on init at 10', on('init', load), ''],
			['after init', '', load],
			['twice', load + load + on('init', load), load],
		])('registers them once when called %s', async (_, early, late) => {
			const result = await site.php(`${late} return [${lazy}, $GLOBALS['setups']];`, {
				muPlugin: unified + early,
			});

			expect(result).toEqual([all, ['shop']]);
		});

		test('called from a template, its entry still reaches the page', async () => {
			const { text } = await site.get('/', { muPlugin: unified + on('classic_body', load) });

			expect(assetsIn(text, 'acme.')).toEqual(['acme.cart script', 'acme.menu script']);
		});

		test('whose name is taken gives a notice, and no fatal error', async () => {
			await site.php('return null;', {
				muPlugin: `function acme_load_shop() {} ${unified}`,
				notices: true,
			});

			expect(site.takeNotices()).toContainEqual(
				expect.stringContaining('acme_load_shop() cannot be defined'),
			);
		});
	});

	describe('a request that uses no block', () => {
		test('includes the same files for 50 blocks as for 5', async () => {
			const includedFrom = (folder) =>
				site.php(
					`return array_values(preg_filter('~^.*/plugins/${folder}/~', '', get_included_files()));`,
					{ muPlugin: include('unified-loader.php', folder) },
				);

			const files = await includedFrom('small');

			expect(await includedFrom('large')).toEqual(files);
			expect(files).toContain('dist/blocks/config.php');
			expect(files).not.toContain('dist/assets-map.php');
		});

		// Functions of the runtime's namespace are found ahead of PHP's own, which lets a test count the calls.
		test('lists no folder, decodes no JSON and asks the disk nothing', async () => {
			const [, namespace] = /\\(WpAutopack\\\w+)/.exec(large.read('dist/assets-loader.php'));
			const functions =
				`glob scandir opendir json_decode wp_json_file_decode file_exists is_file is_dir is_link
				is_readable realpath filemtime filesize file_get_contents fopen`.split(/\s+/);
			const spies = functions.map(
				(name) =>
					`function ${name}(...$args) { $GLOBALS['calls'][] = '${name}'; return \\${name}(...$args); }`,
			);
			const callsWhile = (code) =>
				site.php(`${code} wp_head(); wp_footer(); return $GLOBALS['calls'] ?? [];`, {
					muPlugin: `namespace ${namespace}; ${spies.join('\n')} ${include('unified-loader.php', 'large')}`,
				});

			expect(await callsWhile('')).toEqual([]);
			expect(await callsWhile(`wp_enqueue_script('acme.consent');`)).toContain('file_get_contents');
		});
	});
});
