// Where the output folder is served from, for each place that a project can be installed in.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { block } from '../support/sources.js';
import { phpVersions } from '../support/wordpress.js';

let project;

beforeAll(async () => {
	project = await buildPlugin(`src: { blocks: true, 'menu.js': true }`, {
		...block('card', { viewScript: 'file:./view.js' }, { 'view.js': 'view();' }),
		'src/menu.js': 'menu();',
	});
});

const useThemes = (child, parent = child) => `
	add_filter('pre_option_stylesheet', fn () => '${child}');
	add_filter('pre_option_template', fn () => '${parent}');`;
/** What core does before it includes an active plugin. */
const noteLink = (folder) => `wp_register_plugin_realpath(ABSPATH . '${folder}/plugin.php');`;

/** The folder below the WordPress root, and what else makes it that kind of place. */
const places = {
	'a plugin': ['wp-content/plugins/shop', noteLink],
	'a plugin whose name starts as another one does': [
		'wp-content/plugins/shop-pro',
		(folder) => noteLink(folder.replace('-pro', '')) + noteLink(folder),
	],
	'a plugin with a space in its name': ['wp-content/plugins/my shop', noteLink],
	'a must-use plugin': ['wp-content/mu-plugins/shop'],
	'a theme': ['wp-content/themes/solo', (folder) => useThemes(folder.split('/').pop())],
	'a parent theme': ['wp-content/themes/parent', (folder) => useThemes('child', folder.split('/').pop())],
	'a child theme': ['wp-content/themes/child', (folder) => useThemes(folder.split('/').pop(), 'parent')],
	'a theme that is not active': ['wp-content/themes/idle'],
	"a plugin's vendor folder": ['wp-content/plugins/host/vendor/acme/shop'],
	"a theme's vendor folder": ['wp-content/themes/classic/vendor/acme/shop'],
	"the site's vendor folder": ['vendor/acme/shop'],
};

describe.each(phpVersions)('on PHP %s', (php) => {
	let site;
	const include = (dir) => `require '${dir}/dist/unified-loader.php';`;
	const urlsWith = (muPlugin, options) =>
		site.php(
			`return [
				wp_scripts()->registered['acme.menu']->src,
				wp_scripts()->registered['acme_blocks_card-view-script']->src,
				strtok(acme_asset_url('menu.js'), '?'),
			];`,
			{ muPlugin, ...options },
		);
	const urlsBelow = (base) =>
		['menu.js', 'blocks/card/view.js', 'menu.js'].map((file) => `${base}/${file}`);

	beforeAll(async () => {
		site = await bootWithPlugins({}, { php });
		await site.mount('/srv/outside', project.dir);
		for (const [folder] of Object.values(places)) {
			await site.mount(folder, project.dir);
			const real = `/srv/${folder.replaceAll('/', '-')}`;
			await site.mount(real, project.dir);
			site.symlink(real, folder.replace(/[^/]+$/, 'linked-$&'));
		}
	});
	afterAll(() => site?.close());

	describe.each([
		['copied', '$&'],
		['symlinked', 'linked-$&'],
	])('%s', (_, name) => {
		test.each(Object.keys(places))('as %s', async (place) => {
			const [original, prepare] = places[place];
			const folder = original.replace(/[^/]+$/, name);

			const urls = await urlsWith((prepare?.(folder) ?? '') + include(`${site.root}/${folder}`));

			expect(urls).toEqual(urlsBelow(`${site.url}/${encodeURI(folder)}/dist`));
			expect((await site.get(urls[0])).text).toContain('menu()');
		});
	});

	test('a link that has moved is found again', async () => {
		await site.mount('/srv/moving', project.dir);
		for (const link of ['wp-content/mu-plugins/here', 'wp-content/mu-plugins/there']) {
			site.symlink('/srv/moving', link);
			expect(await urlsWith(include('/srv/moving'))).toEqual(urlsBelow(`${site.url}/${link}/dist`));
			await site.php(`unlink(ABSPATH . '${link}');`);
		}
	});

	test("a plugins URL of the site's own is followed", async () => {
		const before = `define('WP_PLUGIN_URL', 'http://static.test/addons');`;

		expect(await urlsWith(include(`${site.root}/wp-content/plugins/shop`), { before })).toEqual(
			urlsBelow('http://static.test/addons/shop/dist'),
		);
	});

	test('the filter overrides the URL, even if it is added after a helper was used', async () => {
		const muPlugin = `${include(`${site.root}/wp-content/plugins/shop`)}
			acme_asset_url('menu.js');
			add_filter('acme_assets_base_url', fn ($url) => str_replace(home_url(), 'https://cdn.test', $url));`;

		expect(await urlsWith(muPlugin)).toEqual(urlsBelow('https://cdn.test/wp-content/plugins/shop/dist'));
	});

	test('a folder that no URL leads to gives a notice that names the filter, which ends it', async () => {
		await urlsWith(include('/srv/outside'), { notices: true });
		expect(site.takeNotices()).toEqual([expect.stringContaining('acme_assets_base_url')]);

		const filter = `add_filter('acme_assets_base_url', fn () => 'https://cdn.test/acme');`;
		expect(await urlsWith(include('/srv/outside') + filter)).toEqual(urlsBelow('https://cdn.test/acme'));
	});
});
