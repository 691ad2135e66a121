// Initial files that are no entry's own. The config splits them off itself, so that the test knows their names.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assetsIn, editorFrameIn, tagsIn, tagWithId } from '../support/page-assets.js';
import { bootWithPlugins, buildPlugin, onBlockTheme } from '../support/plugins.js';
import { block, execute, versionOf } from '../support/sources.js';
import { scriptTranslation } from '../support/translations.js';

const group = (name, test, type = '/javascript/') =>
	`${name}: { name: '${name}', test: ${test}, type: ${type}, chunks: 'initial', enforce: true }`;
const options = `src: {
	blocks: true,
	extensions: { directoryLayout: 'extensions' },
	'blocking.js': true,
	'footer.js?in_footer=true': true,
	'eager.js?strategy=async': true,
	'inlined.js?inline=true&position=before': true,
	'unlisted.js': { locations: { register: false, blockAssets: true } },
	'lazy.js': { lazyLoader: 'acme_load_late' },
	'critical/top.js': true,
},
webpack: { optimization: { splitChunks: { cacheGroups: {
	${group('common', '/common\\.js$/')}, ${group('rare', '/rare\\.js$/')}, ${group('base', '/base\\.css$/', '/css/')},
} } } }`;
const uses = (name, from = '.') =>
	`import { state } from '${from}/common.js'; import '${from}/base.css'; import './${name}.css'; self.seen.push(['${name}', state]);`;
const entry = (name, folder = 'src', from) => ({
	[`${folder}/${name}.js`]: uses(name, from),
	[`${folder}/${name}.css`]: `.${name} { top: 0 }`,
});
const files = {
	'src/common.js': `import { __ } from '@wordpress/i18n'; export const state = { text: __('Shared', 'acme') };`,
	'src/rare.js': 'export const rare = {};',
	'src/base.css': '.base { margin-left: 1px }',
	'src/lazy.js': `import { rare } from './rare.js'; show(rare);`,
	'src/unlisted.js': `import { state } from './common.js'; self.seen.push(['unlisted', state]);`,
	'src/extensions/core-paragraph-view-script.js': `import { state } from '../common.js'; show(state);`,
	...block('card', { viewScript: 'file:./view.js', style: 'file:./view.css' }, { 'template.php': 'Card' }),
	...block(
		'tagged',
		{},
		{ 'template.php': `<?php echo acme_asset_tag('footer.css'), acme_asset_tag('footer.js');` },
	),
	...block(
		'foreign',
		{ textdomain: 'other', viewScript: 'file:./view.js' },
		{ 'view.js': `import '../../common.js';` },
	),
	'languages/other-de_DE-acme_shared_common.json': {
		locale_data: { messages: { '': {}, Shared: ['Fremd'] } },
	},
	...entry('view', 'src/blocks/card', '../..'),
	...entry('top', 'src/critical', '..'),
	...Object.assign({}, ...['blocking', 'footer', 'eager', 'inlined'].map((name) => entry(name))),
	...scriptTranslation('dist/common.js', { Shared: 'Geteilt' }),
};
const [script, style] = ['acme_shared_common', 'acme_shared_base'];
const projects = {};
let site, cardPost;

const loader = (name = 'acme') => `require WP_PLUGIN_DIR . '/${name}/plugin.php';`;
const on = (hook, code) => `add_action('${hook}', function () { ${code} });`;
const enqueue = (...names) =>
	on('wp_enqueue_scripts', names.map((name) => `wp_enqueue_script('acme.${name}');`).join(''));
/** Only the blocks on the page, and not the entry that is on every page. */
const quiet = `add_filter('should_load_separate_core_block_assets', '__return_true');
	add_action('wp_enqueue_scripts', fn () => wp_dequeue_script('acme.unlisted'), 99);`;
const page = async (muPlugin, target = '/') => (await site.get(target, { muPlugin })).text;
const filesIn = (html) =>
	tagsIn(html).flatMap(({ src, href }) => /\/plugins\/\w+\/dist\/([^?]+)/.exec(src ?? href)?.[1] ?? []);

beforeAll(async () => {
	projects.acme = await buildPlugin(options, files);
	projects.hashed = await buildPlugin(`fingerprint: true, ${options}`, files, 'Hashed');
	const mounts = Object.entries(projects).map(([name, { dir }]) => [`wp-content/plugins/${name}`, dir]);
	site = await bootWithPlugins({}, { php: '7.4', mounts: Object.fromEntries(mounts) });
	cardPost = await site.createPost('<!-- wp:acme/card /-->');
});
afterAll(() => site?.close());

test('a page has each once, before what needs it, and the entries run with one module between them', async () => {
	const html = await page(loader() + enqueue('blocking', 'footer', 'inlined'), cardPost);

	const names = filesIn(html);
	expect(names.filter((name) => /^(common|base|rare)/.test(name)).sort()).toEqual([
		'base.css',
		'common.js',
	]);
	expect(names.indexOf('common.js')).toBeLessThan(names.indexOf('blocking.js'));
	expect(html.indexOf('/base.css')).toBeLessThan(html.indexOf('acme_blocks_card-style-'));
	expect(tagWithId(html, `${script}-js`).src).toContain(
		`?ver=${versionOf(projects.acme.read('dist/common.js'))}`,
	);
	const code = tagsIn(html)
		.filter(({ name, id }) => name === 'script' && /^acme/.test(id))
		.map(({ src, text }) => (src ? projects.acme.read(/dist\/[^?]+/.exec(src)[0]) : text));
	const { seen } = execute(code.join('\n;'), { seen: [], wp: { i18n: { __: String } } });
	expect(seen.map(([name]) => name).sort()).toEqual(['blocking', 'footer', 'inlined', 'unlisted', 'view']);
});

test('a page that needs none has none, and a lazy entry registers its own when it is loaded', async () => {
	expect(assetsIn(await page(loader() + quiet))).toEqual([]);
	const isKnown = `wp_script_is('acme_shared_rare', 'registered')`;
	expect(
		await site.php(`return [${isKnown}, acme_load_late(), ${isKnown}];`, { muPlugin: loader() }),
	).toEqual([false, null, true]);
});

test.each([
	[['blocking'], { inHead: true }],
	[['footer'], { inHead: false }],
	[['eager'], { inHead: true, async: true }],
	[['eager', 'footer'], { inHead: true }],
	[['inlined'], { inHead: false }],
])('a shared script loads as %j needs it to, and they keep their own ways', async (names, expected) => {
	const html = await page(loader() + quiet + enqueue(...names));

	const { inHead, async, defer } = tagWithId(html, `${script}-js`);
	expect({ inHead, async, defer }).toEqual(expected);
	expect(tagWithId(html, 'acme.eager-js')?.async).toBe(names.includes('eager') || undefined);
	expect(tagWithId(html, 'acme.footer-js')?.inHead).toBe(names.includes('footer') ? false : undefined);
});

test.each([
	['a block', '<!-- wp:acme/card /-->', 'acme_blocks_card-view-script'],
	[
		'an extension',
		'<!-- wp:paragraph --><p>A</p><!-- /wp:paragraph -->',
		'acme_block-extensions_core-paragraph-view-script',
	],
])(
	'the view script of %s and its shared script have one strategy, on a block theme',
	async (_, content, handle) => {
		const html = await page(loader() + quiet + onBlockTheme, await site.createPost(content));

		expect([`${script}-js`, `${handle}-js`].map((id) => tagWithId(html, id).defer)).toEqual([true, true]);
	},
);

test("the editor's frame has those of its styles and scripts", async () => {
	const { text } = await site.get('/wp-admin/post-new.php', { loggedIn: true, muPlugin: loader() });

	for (const html of [text, editorFrameIn(text)]) {
		expect(assetsIn(html, 'acme_shared')).toEqual([`${style} style`, `${script} script`]);
	}
});

test.each(['acme', 'hashed'])('in %s, they are translated and flipped, and their URLs load', async (name) => {
	await site.setLocale('de_DE');
	const german = await page(loader(name), cardPost);
	await site.setLocale('ar');
	const arabic = await page(loader(name), cardPost);
	await site.setLocale('en_US');

	// Blocks with different text domains share the script.
	expect(german.match(/Geteilt|Fremd/g).sort()).toEqual(['Fremd', 'Geteilt']);
	expect((await site.get(tagWithId(german, `${script}-js`).src)).text).toContain('Shared');
	expect((await site.get(tagWithId(arabic, `${style}-rtl-css`).href)).text).toContain('margin-right');
});

test('two plugins with one prefix each load their own', async () => {
	const plain = (name) => `require WP_PLUGIN_DIR . '/${name}/dist/plain-entrypoints-loader.php';`;

	const html = await page(plain('acme') + plain('hashed'));

	expect(html.match(/\w+(?=\/dist\/common\.)/g)).toEqual(['acme', 'hashed']);
});

describe('asset_tag() and critical_css()', () => {
	const print = (...keys) => keys.map((key) => `echo acme_asset_tag('${key}');`).join('');

	test('print them with each tag, whatever else the page has', async () => {
		const tags = on('classic_body', print('eager.js', 'footer.js', 'footer.css'));

		expect(filesIn(await page(loader() + quiet + enqueue('blocking') + tags))).toEqual([
			...['common.js', 'blocking.js'],
			...['common.js', 'eager.js'],
			...['common.js', 'footer.js'],
			...['base.css', 'footer.css'],
		]);
	});

	test('inline a shared sheet with the critical one', async () => {
		const html = await site.php(`return acme_critical_css('top');`, { muPlugin: loader() });

		expect(html.match(/\.(base|top)|@import/g)).toEqual(['.base', '.top']);
	});

	test('do not count a rendering that never reaches the page', async () => {
		const post = await site.createPost('<!-- wp:acme/tagged /-->');
		const forMetaTag = on('wp_head', `apply_filters('the_content', get_post()->post_content);`);

		expect(filesIn(await page(loader() + quiet + forMetaTag, post))).toEqual([
			'base.css',
			'footer.css',
			'common.js',
			'footer.js',
		]);
	});
});

describe('with no loader', () => {
	const dist = `WP_PLUGIN_DIR . '/acme/dist`;

	test('register_block_type() gives a block its shared script and sheet', async () => {
		const html = await page(on('init', `register_block_type(${dist}/blocks/card');`), cardPost);

		expect(filesIn(html).filter((name) => name.endsWith('.js'))).toEqual([
			'common.js',
			'blocks/card/view.js',
		]);
		const [, imported] = /@import url\((.*?)\);\s*\.view\b/.exec(html);
		expect((await site.get(imported)).text).toContain('.base');
	});

	test.each([10, 'PHP_INT_MAX'])(
		'an .asset.php can be read on wp_default_scripts, at %s',
		async (priority) => {
			const html = await page(`ini_set('memory_limit', '128M');
			add_action('wp_default_scripts', function ($scripts) {
				$asset = require ${dist}/footer.asset.php';
				$scripts->add('own', plugins_url('acme/dist/footer.js'), $asset['dependencies'], $asset['version']);
			}, ${priority});
			add_action('wp_enqueue_scripts', fn () => wp_enqueue_script('own'));`);

			// After that priority nothing can be registered, so the entry fetches its shared file.
			expect(filesIn(html)).toEqual(priority === 10 ? ['common.js', 'footer.js'] : ['footer.js']);
		},
	);

	test('an .asset.php can be read on wp_default_styles', async () => {
		const html = await page(`ini_set('memory_limit', '128M');
			add_action('wp_default_styles', function ($styles) {
				$asset = require ${dist}/footer.asset.php';
				$styles->add('own', plugins_url('acme/dist/footer.css'), $asset['style_dependencies'], $asset['version']);
			});
			add_action('wp_enqueue_scripts', fn () => wp_enqueue_style('own'));`);

		expect(filesIn(html)).toEqual(['base.css', 'footer.css']);
	});

	test('an .asset.php that is read before init leads to them too', async () => {
		const html = await page(`$asset = require ${dist}/footer.asset.php';
			add_action('wp_enqueue_scripts', function () use ($asset) {
				wp_enqueue_script('own', plugins_url('acme/dist/footer.js'), $asset['dependencies'], $asset['version']);
				wp_enqueue_style('own', plugins_url('acme/dist/footer.css'), $asset['style_dependencies'], $asset['version']);
			});`);

		expect(filesIn(html)).toEqual(['base.css', 'footer.css', 'common.js', 'footer.js']);
	});
});
