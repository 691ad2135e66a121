// The other WordPress tests trust the harness to report what goes wrong, so that is tested here.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Project, temporaryFolder } from '../support/project.js';
import { bootWordPress, phpVersions, runPhp } from '../support/wordpress.js';

describe.each(phpVersions)('the test site on PHP %s', (php) => {
	let site, plugin;

	beforeAll(async () => {
		plugin = new Project(temporaryFolder()).write({ 'acme.php': '<?php // Plugin Name: Acme' });
		site = await bootWordPress({ php, mounts: { 'wp-content/plugins/acme': plugin.dir } });
	});
	afterAll(() => site?.close());

	test('runs the PHP that was asked for', async () => {
		expect(await site.php('return PHP_VERSION;')).toMatch(`${php}.`);
		expect(await runPhp('echo PHP_VERSION;', { php })).toMatch(`${php}.`);
	});

	test('serves posts, the admin and static files without a notice', async () => {
		const post = await site.get(await site.createPost('<p>A \\ backslash</p>'));
		expect(post.text).toContain('A \\ backslash');
		expect((await site.get('/wp-admin/post-new.php')).status).toBe(302);
		for (const screen of ['index', 'post-new', 'plugins', 'profile', 'themes']) {
			expect((await site.get(`/wp-admin/${screen}.php`, { loggedIn: true })).status).toBe(200);
		}
		expect((await site.get('/wp-includes/js/dist/i18n.js')).headers['content-type']).toBe(
			'text/javascript',
		);
		expect((await site.get('/wp-content/plugins/acme/missing.js')).status).toBe(404);
	});

	test('throws on errors and notices, unless notices are expected', async () => {
		await expect(site.php('missing();', { notices: true })).rejects.toThrow('undefined function missing');
		await expect(site.php('return $missing;')).rejects.toThrow('Undefined variable');
		await expect(site.php('exit("Gone");')).rejects.toThrow('Gone');
		await expect(runPhp('echo $missing;', { php })).rejects.toThrow('Undefined variable');
		await site.php(`_doing_it_wrong('acme', 'Too early.', '1');`, { notices: true });
		expect(site.takeNotices()).toEqual([expect.stringContaining('Too early.')]);
		expect(site.takeNotices()).toEqual([]);
	});

	test('sees each change to a mounted folder in the next request', async () => {
		const read = `$file = WP_PLUGIN_DIR . '/acme/value.php'; return file_exists($file) ? require $file : null;`;
		for (const value of [1, 2, 3]) {
			plugin.write({ 'value.php': `<?php return ${value};` });
			expect(await site.php(read)).toBe(value);
		}
		plugin.remove('value.php');
		expect(await site.php(read)).toBe(null);
	});

	test('loads a symlinked plugin from its real folder, until it is deactivated', async () => {
		const linked = new Project(temporaryFolder());
		linked.write({ 'main.php': `<?php // Plugin Name: Linked\ndefine('LINKED', __DIR__);` });
		await site.mount('/srv/linked', linked.dir);
		site.symlink('/srv/linked', 'wp-content/plugins/linked');
		await site.activatePlugin('linked/main.php');
		expect(await site.php('return LINKED;')).toBe('/srv/linked');
		await site.deactivatePlugins();
		expect(await site.php(`return defined('LINKED');`)).toBe(false);
	});

	test.each([
		['ar', true],
		['de_DE', false],
		['en_US', false],
	])('switches to the locale %s', async (locale, isRtl) => {
		await site.setLocale(locale);
		expect(await site.php('return [determine_locale(), is_rtl()];')).toEqual([locale, isRtl]);
	});

	test('takes the URL that it is served at', async () => {
		const url = await site.serve();
		expect(await site.php('return home_url();')).toBe(url);
		expect(await (await fetch(url)).text()).toContain(`${url}/wp-content/themes/`);
	});
});
