// A project that has moved from wp-scripts and keeps some or all of its PHP. The recipes are those of docs/php.md.
import fs from 'node:fs';
import path from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { tagsIn, tagWithId } from '../support/page-assets.js';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { config, createProject, packageRoot } from '../support/project.js';
import { block, versionOf } from '../support/sources.js';
import { phpValue } from '../support/wordpress.js';

/** The first PHP under a heading of the guide, as the text of a file. */
function recipe(heading) {
	const guide = fs.readFileSync(path.join(packageRoot, 'docs/php.md'), 'utf8');
	return `<?php\n${/```php\n(.*?)```/s.exec(guide.split(`## ${heading}\n`)[1])[1]}`;
}

const acf = (name) => ({ name, acf: { mode: 'preview', renderTemplate: 'template.php' } });
const blocks = {
	...block(
		'card',
		{
			attributes: {
				text: { type: 'string', default: 'It’s "text"' },
				empty: { type: 'object', default: {} },
			},
			editorScript: 'file:./index.js',
			viewScript: 'file:./view.js',
			style: 'file:./style-index.css',
		},
		{
			'index.js': `import './style.scss'; edit();`,
			'style.scss': '.card { top: 0 }',
			'view.js': 'view();',
		},
	),
	...block('quote', acf('acf/quote'), { 'template.php': '<p>Quote</p>' }),
};
const env = { WP_BLOCKS_MANIFEST: 'true' };
let project, plain, site, post;

const include = (file) => `require WP_PLUGIN_DIR . '/acme/${file}';`;
const page = async (muPlugin) => (await site.get(post, { muPlugin })).text;

beforeAll(async () => {
	project = await buildPlugin(
		`blockHandles: 'core', src: {
			blocks: true,
			'acf': true,
			'site/menu.ts': { locations: { clientView: true } },
			'admin.js': true,
			'screen.scss': true,
			'settings/style.scss': { destination: 'settings.css', splitStyles: true },
			'modern.js': { module: true },
		}`,
		{
			...blocks,
			'src/acf/bare/block.json': { title: 'Bare', ...acf('bare') },
			'src/acf/bare/template.php': `<p>Bare <?php echo $block['name']; ?></p>`,
			...Object.fromEntries(
				['unnamed', 'filtered'].flatMap((name) => [
					[
						`src/acf/${name}/block.json`,
						{ name: `acf/${name}`, title: name, acf: { mode: 'preview' } },
					],
					[
						`src/acf/${name}/template.php`,
						`<p><?php echo is_array($block) ? $block['name'] : 'Core'; ?></p>`,
					],
					[`src/acf/${name}/other.php`, '<p>Other</p>'],
				]),
			),
			'src/site/menu.ts': 'menu();',
			'src/admin.js': `import { __ } from '@wordpress/i18n'; import './admin.css'; show(__('Admin', 'acme'));`,
			'src/admin.css': '.admin { top: 0 }',
			'src/screen.scss': '.screen { top: 0 }',
			'src/settings/style.scss': '.settings { top: 0 }',
			'src/modern.js': 'modern();',
			'callback.php': recipe('Give a block a render_callback'),
			'handles.php': recipe("Get an asset's handle"),
			'own.php': recipe('Keep your own registration PHP'),
		},
	);
	await project.build({ env });
	plain = createProject(blocks).link('@wordpress/browserslist-config');
	await plain.build({ args: ['build', '--blocks-manifest'] });
	const mounts = { 'wp-content/plugins/acme': project.dir, 'wp-content/plugins/plain': plain.dir };
	site = await bootWithPlugins({}, { mounts });
	post = await site.createPost('<!-- wp:acme/card {"text":"Hello"} /-->');
});
afterAll(() => site?.close());

const read = (file) => site.php(`return require WP_PLUGIN_DIR . ${phpValue(`/${file}`)};`);
const loader = include('dist/blocks/blocks-loader.php') + include('dist/plain-entrypoints-loader.php');

test("blocks-manifest.php has what wp-scripts' has", async () => {
	const { bare, unnamed, filtered, ...ours } = await read('acme/dist/blocks-manifest.php');

	expect(ours).toEqual(await read('plain/build/blocks-manifest.php'));
	expect([bare.name, unnamed.name, filtered.name]).toEqual(['bare', 'acf/unnamed', 'acf/filtered']);
});

test("a style entry has an .asset.php, and a script's version follows its CSS too", async () => {
	expect(await read('acme/dist/screen.asset.php')).toEqual({
		dependencies: [],
		version: expect.stringMatching(/^\w{20}$/),
	});
	expect((await read('acme/dist/site/menu.asset.php')).version).toBe(
		versionOf(project.read('dist/site/menu.js')),
	);
	expect(project.list()).toEqual(expect.arrayContaining(['style-settings.css', 'settings.asset.php']));
	const before = project.snapshot();

	await project
		.write({ 'src/admin.css': '.admin { top: 1px }', 'src/screen.scss': 'a { top: 1px }' })
		.build({ env });

	const changed = Object.entries(project.snapshot()).filter(([name, text]) => before[name] !== text);
	expect(changed.map(([name]) => name).filter((name) => /\.(asset\.php|js)$/.test(name))).toEqual([
		'admin.asset.php',
		'screen.asset.php',
	]);
});

test('the build warns of what blocks-manifest.php or the import map cannot do', async () => {
	const output = await createProject({
		'webpack.config.js': config(`src: { blocks: true, 'head.js?in_footer=false': true }`),
		...block('shop/card'),
		...block('news/card', { name: 'news/card' }),
		'src/head.js': `import('@wordpress/interactivity').then(show);`,
	}).build({ env });

	expect(output).toMatch(/blocks\/news\/card and blocks\/shop\/card have folders of one name/);
	expect(output).toContain('imports the module "@wordpress/interactivity", but runs in the head');
});

test('a filter gives a block a render_callback', async () => {
	expect(await page(loader + include('callback.php'))).toMatch(/<p class="wp-block-acme-card">Hello<\/p>/);
});

test("a block that the project registers after the loader is the project's, under core's handles", async () => {
	const html = await page(`${loader}
		add_action('init', function () {
			register_block_type(WP_PLUGIN_DIR . '/acme/dist/blocks/card', ['render_callback' => fn () => '<p>Own</p>']);
			register_block_type(WP_PLUGIN_DIR . '/acme/dist/blocks/quote', ['name' => 'acme/second']);
			wp_localize_script(generate_block_asset_handle('acme/card', 'viewScript'), 'acmeData', ['url' => 'x']);
			echo WP_Block_Type_Registry::get_instance()->is_registered('acf/quote') ? '' : 'Lost';
		});`);

	expect(html.match(/Own|Lost|acmeData|card\/view\.js/g)).toEqual(['Own', 'acmeData', 'card/view.js']);
});

test('asset_handle() gives the handle of any script, module or style', async () => {
	const keys = [
		'blocks/card/index.js',
		'blocks/card/style-index.css',
		'site/menu.ts',
		'admin.css',
		'modern.js',
	];

	expect(
		await site.php(`return array_map('acme_asset_handle', ${phpValue(keys)});`, { muPlugin: loader }),
	).toEqual(['acme-card-editor-script', 'acme-card-style', 'acme.menu', 'acme.admin', 'acme.modern']);
	expect(tagWithId(await page(loader + include('handles.php')), 'acme.menu-js-before').text).toContain(
		'acmeMenu',
	);
});

test("a project's own PHP works with no loader", async () => {
	const { text } = await site.get('/wp-admin/post-new.php', {
		loggedIn: true,
		muPlugin: include('own.php'),
	});

	expect(
		tagsIn(text).flatMap(({ src, href }) => /acme\/dist\/([^?]+)/.exec(src ?? href)?.[1] ?? []),
	).toEqual(expect.arrayContaining(['admin.js', 'admin.css', 'blocks/card/index.js']));
});

// npm has neither ACF nor its fork.
describe.runIf(process.env.SCF_DIR)('with Secure Custom Fields, from SCF_DIR', () => {
	test('a template renders, and a name without a namespace gets acf/', async () => {
		await site.mount('wp-content/plugins/scf', process.env.SCF_DIR);
		const content = ['quote', 'bare', 'unnamed', 'filtered'].map(
			(name) => `<!-- wp:acf/${name} {"name":"acf/${name}","data":{}} /-->`,
		);

		const html = await site.php(`return do_blocks(${phpValue(content.join(''))});`, {
			muPlugin: `require WP_PLUGIN_DIR . '/scf/secure-custom-fields.php'; ${include('plugin.php')}
				add_filter('block_type_metadata', function ($metadata) {
					$other = ['acf' => ['renderTemplate' => WP_PLUGIN_DIR . '/acme/src/acf/filtered/other.php']];
					return 'acf/filtered' === $metadata['name'] ? $other + $metadata : $metadata;
				});`,
			notices: true,
		});

		expect(site.takeNotices().filter((notice) => /autopack|acme|block/i.test(notice))).toEqual([]);
		expect(html).toBe('<p>Quote</p><p>Bare acf/bare</p><p>acf/unnamed</p><p>Other</p>');
	});
});

test('without ACF, a name without a namespace gets the notice that core gives, and the site goes on', async () => {
	const { status } = await site.get(post, { muPlugin: include('plugin.php'), notices: true });

	expect([status, site.takeNotices()]).toEqual([200, [expect.stringContaining('namespace prefix')]]);
});

test('without ACF, template.php renders a block whose acf key names no template', async () => {
	const html = await site.php(`return do_blocks('<!-- wp:acf/unnamed /-->');`, {
		muPlugin: include('plugin.php'),
		notices: true,
	});

	expect([html, site.takeNotices()]).toEqual([
		'<p>Core</p>',
		[expect.stringContaining('namespace prefix')],
	]);
});
