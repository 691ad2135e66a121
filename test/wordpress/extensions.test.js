import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assetsIn, editorFrameIn, tagWithId } from '../support/page-assets.js';
import { bootWithPlugins, buildPlugin, onBlockTheme } from '../support/plugins.js';
import { phpVersions } from '../support/wordpress.js';

const scripts = ['script', 'editor-script', 'view-script', 'script-module', 'view-script-module'];
const styles = ['style', 'editor-style', 'view-style'];
const handle = (type) => `acme_block-extensions_my-shop-price-tag-${type}`;
const kindOf = (type) => /(module|style|script)$/.exec(type)[1];
const printed = (...types) => types.map((type) => `${handle(type)} ${kindOf(type)}`).sort();
const onSite = printed('script', 'view-script', 'script-module', 'view-script-module', 'style', 'view-style');
const inEditor = printed('script', 'editor-script', 'script-module', 'style', 'editor-style');
const inFrame = printed('script', 'style', 'editor-style');
const markup = '<!-- wp:my-shop/price-tag --><p>9</p><!-- /wp:my-shop/price-tag -->';
let project;

beforeAll(async () => {
	const file = (name) => `src/extensions/my-shop-price-tag-${name}`;
	project = await buildPlugin(`src: { extensions: { directoryLayout: 'extensions' } }`, {
		...Object.fromEntries(scripts.map((type) => [file(`${type}.ts`), `console.log('${type}');`])),
		...Object.fromEntries(styles.map((type) => [file(`${type}.pcss`), `.${type} { top: 1px }`])),
		[file('setup.php')]: `<?php require __DIR__ . '/_note.php';`,
		'src/extensions/_note.php': `<?php
			$GLOBALS['setups'][] = WP_Block_Type_Registry::get_instance()->is_registered('my-shop/price-tag');`,
		'src/extensions/core-quote-style.scss': '.quote-extension { top: 1px }',
	});
});

const register = (args = '[]') => `register_block_type('my-shop/price-tag', ${args})`;
const owned = `['style' => 'owner-style', 'view_script_handles' => ['owner-view']]`;
const on = (hook, code, priority = 10) => `add_action('${hook}', function () { ${code}; }, ${priority});`;
const early = `$GLOBALS['type'] = new WP_Block_Type('my-shop/price-tag', ${owned});`;
const registerEarlyType = `register_block_type($GLOBALS['type'])`;

/** By how the owner registers: its must-use plugin, and the code that runs after WordPress has loaded. */
const owners = {
	'before init': [`${register(owned)};`],
	'early on init': [on('init', register(owned), 0)],
	'on init at 10': [on('after_setup_theme', on('init', register(owned)))],
	'late on init': [on('init', register(owned), 99)],
	'last on init': [on('init', register(owned), 'PHP_INT_MAX')],
	'on wp_loaded': [on('wp_loaded', register(owned), 99)],
	'outside any hook': ['', `${register(owned)};`],
	'from block.json': [on('init', `register_block_type('/srv/price-tag')`, 20)],
	'an object that it made earlier': [early + on('init', registerEarlyType, 99)],
	'such an object after wp_loaded': [early, `${registerEarlyType};`],
	'a second time': [
		on('init', register()),
		`unregister_block_type('my-shop/price-tag'); ${register(owned)};`,
	],
};

describe.each(phpVersions)('on PHP %s', (php) => {
	let site, post;

	beforeAll(async () => {
		site = await bootWithPlugins({ acme: project }, { php });
		const metadata = { name: 'my-shop/price-tag', style: 'owner-style', viewScript: 'owner-view' };
		site.writeFile('/srv/price-tag/block.json', JSON.stringify(metadata));
		post = await site.createPost(markup);
	});
	afterAll(() => site?.close());

	describe.each([
		['in PHP', on('init', register(), 20)],
		['only in JavaScript', ''],
	])('for a block that is registered %s', (_, owner) => {
		test('each type loads on the site where its field would', async () => {
			const { text } = await site.get(post, { muPlugin: owner + onBlockTheme });

			expect(assetsIn(text)).toEqual(onSite);
			expect(tagWithId(text, `${handle('view-script')}-js`)).toHaveProperty('defer');
			expect(assetsIn((await site.get('/?p=1', { muPlugin: owner + onBlockTheme })).text)).toEqual([]);
		});

		test('each type loads in the editor where its field would', async () => {
			// A saved post would be rendered for the editor, and 6.6 then prints every block's view modules.
			const muPlugin = `${owner} add_filter('default_content', fn () => '${markup}');`;

			const { text } = await site.get('/wp-admin/post-new.php', { muPlugin, loggedIn: true });

			expect(assetsIn(text, handle(''))).toEqual(inEditor);
			expect(assetsIn(editorFrameIn(text), handle(''))).toEqual(inFrame);
		});
	});

	test.each(Object.keys(owners))(
		'when the owner registers %s, its assets stay and setup runs',
		async (way) => {
			const [muPlugin, code = ''] = owners[way];

			const result = await site.php(
				`${code}
			wp_register_style('owner-style', false);
			wp_register_script('owner-view', false);
			do_blocks('${markup}');
			return [wp_styles()->queue, wp_scripts()->queue, $GLOBALS['setups'] ?? []];`,
				{ muPlugin },
			);

			expect(result).toEqual([
				['owner-style', handle('style'), handle('view-style')],
				[handle('script'), 'owner-view', handle('view-script')],
				[true],
			]);
		},
	);

	test.each([
		['nobody registers the block', ''],
		['its type is made and never registered', on('init', early, 20)],
	])('setup does not run if %s', async (_, muPlugin) => {
		expect(await site.php(`return $GLOBALS['setups'] ?? [];`, { muPlugin })).toEqual([]);
	});

	test('the editor gets nothing for a block that is neither registered nor in the post', async () => {
		const { text } = await site.get('/wp-admin/post-new.php', { loggedIn: true });

		expect(assetsIn(text)).toEqual(['acme_block-extensions_core-quote-style style']);
		expect(assetsIn(editorFrameIn(text))).toEqual(['acme_block-extensions_core-quote-style style']);
	});

	test("a style for a block of core loads beside core's, and core inlines it", async () => {
		const quote = await site.createPost('<!-- wp:quote --><blockquote>Q</blockquote><!-- /wp:quote -->');

		const { text } = await site.get(quote, { muPlugin: onBlockTheme });

		expect(assetsIn(text, 'wp-block-quote')).toContain('wp-block-quote style');
		expect(tagWithId(text, 'acme_block-extensions_core-quote-style-inline-css').text).toContain(
			'.quote-extension',
		);
		expect(assetsIn((await site.get(quote)).text)).toEqual([
			'acme_block-extensions_core-quote-style style',
		]);
	});
});
