// The loader against core's register_block_type() on the block.json that the build emits.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { describeBlock } from '../support/block-types.js';
import { bootWithPlugins, buildPlugin, withoutPlugins } from '../support/plugins.js';
import { block } from '../support/sources.js';
import { phpValue, phpVersions } from '../support/wordpress.js';

const rich = {
	title: 'Hero',
	description: `It's "rich": $text \\ ?> {$a}\n\u2028é`,
	category: 'design',
	icon: 'star-filled',
	keywords: ['banner'],
	textdomain: 'acme',
	version: '1.0.0',
	parent: ['core/group'],
	ancestor: ['core/columns'],
	allowedBlocks: ['core/paragraph'],
	attributes: { size: { type: 'number', default: 1.5 }, data: { type: 'object', default: { 7: null } } },
	providesContext: { 'acme/size': 'size' },
	usesContext: ['postId'],
	selectors: { root: '.hero', color: { text: '.hero p' } },
	supports: { align: ['wide'], color: {}, interactivity: true },
	styles: [{ name: 'dark', label: 'Dark' }],
	variations: [{ name: 'wide', title: 'Wide', keywords: ['broad'], attributes: { size: 2 } }],
	example: { attributes: { size: 3 } },
	blockHooks: { 'core/verse': 'after', 'core/details': 'firstChild', 'core/code': 'lastChild' },
	editorScript: ['file:./index.ts', 'wp-data'],
	script: 'file:./both.js',
	viewScript: ['jquery', 'file:./view.js', 'file:./second.js'],
	viewScriptModule: 'file:./module.js',
	editorStyle: 'file:./editor.css',
	style: ['file:./style.pcss', 'wp-components'],
	viewStyle: 'file:./view.scss',
	render: 'file:./render.php',
};
const moduleBlock = (slug, interactivity) =>
	block(slug, { supports: { interactivity }, viewScriptModule: 'file:./view.js' }, { 'view.js': 'run();' });
const german = {
	'block title\u0004Hero': 'Held',
	'block keyword\u0004banner': 'Fahne',
	'block style label\u0004Dark': 'Dunkel',
	'block variation title\u0004Wide': 'Breit',
};
const slugs = ['hero', 'bare', 'still', 'interactive', 'navigating'];
let project;

beforeAll(async () => {
	project = await buildPlugin('src: { blocks: true }', {
		...block('hero', rich, {
			'index.ts': `import { __ } from '@wordpress/i18n'; console.log(__('Hero', 'acme'));`,
			'both.js': 'both();',
			'view.js': 'view();',
			'second.js': 'second();',
			'module.js': `import { store } from '@wordpress/interactivity';
				store('acme', { go: () => import('@wordpress/interactivity-router') });`,
			'editor.css': 'a { margin-left: 1px }',
			'style.pcss': 'a { margin-left: 2px }',
			'view.scss': 'a { margin-left: 3px }',
			'render.php': 'rendered',
			'other.php': 'the other template',
		}),
		...block('bare'),
		...block(
			'varied',
			{ variations: 'file:./variations.php' },
			{ 'variations.php': `<?php return [['name' => 'from-php', 'title' => 'From PHP']];` },
		),
		...moduleBlock('still', false),
		...moduleBlock('interactive', { interactive: true }),
		...moduleBlock('navigating', { interactive: true, clientNavigation: true }),
		'languages/acme-de_DE.l10n.php': `<?php return ${phpValue({ messages: german })};`,
	});
	project.write({ 'dist/blocks/hero/added.css': 'b { color: red }' });
});

describe.each(phpVersions)('on PHP %s', (php) => {
	let site;
	const byCore = (names) => `${withoutPlugins}
		add_action('init', function () {
			load_plugin_textdomain('acme', false, 'acme/languages');
			foreach (${phpValue(names)} as $slug) {
				register_block_type(WP_PLUGIN_DIR . "/acme/dist/blocks/$slug");
			}
		});`;

	/** Gives what `code` returns with the loader, having checked that it is the same with core. */
	async function sameAsCore(code, { muPlugin = '', names = slugs } = {}) {
		const ours = await site.php(`${describeBlock} ${code}`, { muPlugin });
		const cores = await site.php(`${describeBlock} ${code}`, { muPlugin: muPlugin + byCore(names) });
		expect(ours).toEqual(cores);
		return ours;
	}

	beforeAll(async () => {
		site = await bootWithPlugins({ acme: project }, { php });
	});
	afterAll(() => site?.close());

	const allBlocks = `return array_map(fn ($slug) => describe_block("acme/$slug"), ${phpValue(slugs)});`;

	test('a right-to-left site gets the same flipped styles', async () => {
		await site.setLocale('ar');
		const [hero] = await sameAsCore(allBlocks);

		expect(hero.style_handles[0]).toMatchObject({ rtl: 'replace', path: 'blocks/hero/style-rtl.css' });
	});

	test("texts are translated from the plugin's languages folder, with no PHP to load them", async () => {
		await site.setLocale('de_DE');
		const [hero] = await sameAsCore(allBlocks);

		expect(hero).toMatchObject({
			title: 'Held',
			keywords: ['Fahne'],
			styles: [{ label: 'Dunkel' }],
			variations: [{ title: 'Breit' }],
		});
	});

	test('every field is the same', async () => {
		await site.setLocale('en_US');
		const [hero] = await sameAsCore(allBlocks);

		expect(hero).toMatchObject({
			description: rich.description,
			selectors: rich.selectors,
			block_hooks: { 'core/verse': 'after', 'core/details': 'first_child', 'core/code': 'last_child' },
			editor_script_handles: [{ deps: ['wp-i18n'], textdomain: 'acme' }, 'wp-data'],
			view_script_handles: ['jquery', { strategy: 'defer' }, { strategy: 'defer' }],
		});
		expect(hero.view_script_module_ids[0].dependencies).toEqual([
			{ id: '@wordpress/interactivity', import: 'static' },
			{ id: '@wordpress/interactivity-router', import: 'dynamic' },
		]);
	});

	test('variations come from a PHP file, which core itself reads from 6.7', async () => {
		const code = `return describe_block('acme/varied');`;
		const coreReadsIt = await site.php(`return version_compare($GLOBALS['wp_version'], '6.7', '>=');`);

		const varied = await (coreReadsIt
			? sameAsCore(code, { names: ['varied'] })
			: site.php(describeBlock + code));

		expect(varied.variations).toEqual([{ name: 'from-php', title: 'From PHP' }]);
	});

	test("core's three filters fire in the same order with the same values", async () => {
		const muPlugin = `
			foreach (['block_type_metadata', 'block_type_metadata_settings', 'register_block_type_args'] as $hook) {
				add_filter($hook, function ($value, $second = null) use ($hook) {
					if (($value['name'] ?? '') === 'acme/hero') {
						$count = fn ($each, $key) => preg_match('~_(handles|module_ids)$~', $key) ? count($each) : $each;
						$keys = array_keys($value);
						$GLOBALS['seen'][] = [$hook, array_combine($keys, array_map($count, $value, $keys)), $second];
					}
					return $value;
				}, 10, 2);
			}`;

		const seen = await sameAsCore(`return $GLOBALS['seen'];`, { muPlugin });

		const file = '/wordpress/wp-content/plugins/acme/dist/blocks/hero/block.json';
		expect(seen).toMatchObject([
			['block_type_metadata', { file }, null],
			['block_type_metadata_settings', { title: 'Hero' }, { file }],
			['register_block_type_args', { title: 'Hero' }, 'acme/hero'],
		]);
	});

	test('what the filters change takes effect, files included', async () => {
		const muPlugin = `
			add_filter('block_type_metadata', function ($metadata) {
				if ($metadata['name'] === 'acme/hero') {
					$metadata['render'] = 'file:./other.php';
					$metadata['style'][] = 'file:./added.css';
					$metadata['script'] = 'underscore';
					$metadata['supports']['interactivity'] = false;
					unset($metadata['viewStyle']);
				}
				return $metadata;
			});
			add_filter('block_type_metadata_settings', function ($settings, $metadata) {
				return $metadata['name'] === 'acme/hero' ? ['name' => 'acme/renamed'] + $settings : $settings;
			}, 10, 2);`;

		const [type, html] = await sameAsCore(
			`return [describe_block('acme/renamed'), do_blocks('<!-- wp:acme/renamed /-->')];`,
			{ muPlugin },
		);

		expect(html).toBe('the other template');
		expect(type).toMatchObject({ script_handles: ['underscore'], view_style_handles: [] });
		expect(type.style_handles[2].src).toBe('blocks/hero/added.css');
	});

	test('handles have the documented form', async () => {
		const type = await site.php(
			`return WP_Block_Type_Registry::get_instance()->get_registered('acme/hero');`,
		);

		expect(type).toMatchObject({
			editor_script_handles: ['acme_blocks_hero-editor-script', 'wp-data'],
			script_handles: ['acme_blocks_hero-script'],
			view_script_handles: [
				'jquery',
				'acme_blocks_hero-view-script-2',
				'acme_blocks_hero-view-script-3',
			],
			view_script_module_ids: ['acme_blocks_hero-view-script-module'],
			editor_style_handles: ['acme_blocks_hero-editor-style'],
			style_handles: ['acme_blocks_hero-style', 'wp-components'],
			view_style_handles: ['acme_blocks_hero-view-style'],
		});
	});
});
