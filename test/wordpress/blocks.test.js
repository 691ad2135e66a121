import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assetsIn, editorFrameIn, importsIn, tagWithId } from '../support/page-assets.js';
import { bootWithPlugins, buildPlugin, onBlockTheme } from '../support/plugins.js';
import { block, versionOf } from '../support/sources.js';
import { phpValue, phpVersions } from '../support/wordpress.js';

const attributes = { text: { type: 'string', default: '' } };
const noteSetup = (slug) => `<?php
	$is_registered = WP_Block_Type_Registry::get_instance()->is_registered('acme/${slug}');
	$GLOBALS['setups'][] = ['${slug}', $is_registered, current_action()];`;
// Too large for core to print it into the page.
const largeStyle = (color) => `.card { color: ${color}; margin-left: 1px; content: "${'x'.repeat(50_000)}" }`;
let project;

beforeAll(async () => {
	project = await buildPlugin('src: { blocks: true }', {
		...block(
			'card',
			{
				version: '1.0.0',
				editorScript: 'file:./index.js',
				script: 'file:./both.js?strategy=async&in_footer=true',
				viewScript: 'file:./view.js',
				viewScriptModule: 'file:./module.js',
				editorStyle: 'file:./editor.css',
				style: 'file:./style.css',
				viewStyle: 'file:./small.css',
			},
			{
				'index.js': 'edit();',
				'both.js': 'both();',
				'view.js': 'view();',
				'module.js': `import { store } from '@wordpress/interactivity'; store('acme', {});`,
				'editor.css': '.card { color: blue }',
				'style.css': largeStyle('red'),
				'small.css': '.card { padding-left: 2px }',
				'template.php': '<p class="card">Card</p>',
				'setup.php': noteSetup('card'),
			},
		),
		...block(
			'inlined',
			{ viewScript: 'file:./view.js?inline=true', viewStyle: 'file:./view.css?inline=true' },
			{ 'view.js': 'inlinedCode();', 'view.css': '.inlined { top: 1px }', 'template.php': 'Inlined' },
		),
		...block(
			'deep/café crème/php',
			{ attributes, setup: 'file:./boot.php', viewScript: 'file:./view.js' },
			{
				'view.js': 'view();',
				'boot.php': noteSetup('php'),
				'template.php': `<?php echo esc_html($attributes['text']), "|$content|$block->name|";
					require __DIR__ . '/parts/end.php';`,
				'parts/end.php': 'end',
			},
		),
		...block('twig', { attributes }, { 'template.twig': '{{ content }}' }),
		...block(
			'named',
			{ render: 'file:./named.php' },
			{ 'named.php': 'named', 'template.php': 'default' },
		),
	});
});

describe.each(phpVersions)('on PHP %s', (php) => {
	let site, cardPost;
	const render = (markup, options) => site.php(`return do_blocks(${phpValue(markup)});`, options);
	const withInner = (slug) =>
		`<!-- wp:acme/${slug} {"text":"a<b"} --><i>inner</i><!-- /wp:acme/${slug} -->`;

	beforeAll(async () => {
		site = await bootWithPlugins({ acme: project }, { php });
		cardPost = await site.createPost('<!-- wp:acme/card /-->');
	});
	afterAll(() => site?.close());

	test('setup.php, or the file that "setup" names, runs once, before its block registers', async () => {
		expect(await site.php(`return $GLOBALS['setups'];`)).toEqual([
			['card', false, 'init'],
			['php', false, 'init'],
		]);
	});

	test('template.php sees the three variables and its partials, each time it renders', async () => {
		expect(await render(withInner('php').repeat(2))).toBe('a&lt;b|<i>inner</i>|acme/php|end'.repeat(2));
	});

	test('"render" wins over template.php', async () => {
		expect(await render('<!-- wp:acme/named /-->')).toBe('named');
	});

	test('without Twig or Timber, the page renders and a notice says what to install', async () => {
		expect(await render(`before${withInner('twig')}after`, { notices: true })).toBe('beforeafter');
		expect(site.takeNotices()).toEqual([
			expect.stringMatching(/template\.twig .* composer require twig/),
		]);
	});

	test.each([
		['classic', ''],
		['block', onBlockTheme],
	])('on a %s theme, a page with the block has its assets', async (_, muPlugin) => {
		const { text } = await site.get(cardPost, { muPlugin });

		expect(assetsIn(text)).toEqual([
			'acme_blocks_card-script script',
			'acme_blocks_card-style style',
			'acme_blocks_card-view-script script',
			'acme_blocks_card-view-script-module module',
			'acme_blocks_card-view-style style',
		]);
		expect(tagWithId(text, 'acme_blocks_card-view-script-js')).toHaveProperty('defer');
		expect(tagWithId(text, 'acme_blocks_card-script-js')).toMatchObject({ async: true, inHead: false });
		expect(importsIn(text)).toContain('@wordpress/interactivity');
	});

	test('on a block theme, a page without the block has none', async () => {
		expect(assetsIn((await site.get('/?p=1', { muPlugin: onBlockTheme })).text)).toEqual([]);
	});

	test('the editor and its frame have their assets, and none that is for the site only', async () => {
		const { text } = await site.get('/wp-admin/post-new.php', { loggedIn: true });

		const shared = [
			'acme_blocks_card-editor-style style',
			'acme_blocks_card-script script',
			'acme_blocks_card-style style',
		];
		expect(assetsIn(text)).toEqual(['acme_blocks_card-editor-script script', ...shared]);
		expect(assetsIn(editorFrameIn(text))).toEqual(shared);
	});

	test('editing a post that has the block raises no notice', async () => {
		const editor = `/wp-admin/post.php?action=edit&post=${/\d+/.exec(cardPost)}`;

		expect((await site.get(editor, { loggedIn: true })).status).toBe(200);
	});

	test("each version is the hash of the file, whatever block.json's version says", async () => {
		const { text } = await site.get(cardPost);

		const url = (file) =>
			`${site.url}/wp-content/plugins/acme/dist/${file}?ver=${versionOf(project.read(`dist/${file}`))}`;
		expect(tagWithId(text, 'acme_blocks_card-style-css').href).toBe(url('blocks/card/style.css'));
		expect(tagWithId(text, 'acme_blocks_card-view-script-js').src).toBe(url('blocks/card/view.js'));
		expect(tagWithId(text, 'acme_blocks_card-view-script-module-js-module').src).toBe(
			url('blocks/card/module.js'),
		);
	});

	test('a path with a space and accents gives a URL that loads', async () => {
		const { text } = await site.get(await site.createPost(withInner('php')));

		const script = await site.get(tagWithId(text, 'acme_blocks_php-view-script-js').src);
		expect(script.text).toContain('view()');
	});

	test('inline=true in block.json prints the code with the block, and only then', async () => {
		const { text } = await site.get(await site.createPost('<!-- wp:acme/inlined /-->'));

		const script = tagWithId(text, 'acme_blocks_inlined-view-script-js-after');
		expect(script).toMatchObject({ text: expect.stringContaining('inlinedCode()'), inHead: false });
		expect(tagWithId(text, 'acme_blocks_inlined-view-style-inline-css').text).toContain(
			'.inlined{top:1px}',
		);
		expect(text).not.toContain('/blocks/inlined/');
		expect((await site.get(cardPost)).text).not.toContain('inlinedCode');
	});

	test('a right-to-left site gets the flipped styles, linked or inlined by core', async () => {
		await site.setLocale('ar');
		const { text } = await site.get(cardPost, { muPlugin: onBlockTheme });
		await site.setLocale('en_US');

		const flipped = project.read('dist/blocks/card/style-rtl.css');
		expect(flipped).toContain('margin-right:1px');
		expect(tagWithId(text, 'acme_blocks_card-style-rtl-css').href).toMatch(
			`/card/style-rtl.css?ver=${versionOf(flipped)}`,
		);
		expect(tagWithId(text, 'acme_blocks_card-view-style-inline-css').text).toContain('padding-right:2px');
	});
});
