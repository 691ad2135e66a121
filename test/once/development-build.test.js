// What a site does with the output of watch, which may have been deployed by mistake.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { tagsIn } from '../support/page-assets.js';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { config } from '../support/project.js';
import { freePort, startWatch } from '../support/watch.js';

const entries = `src: { 'counter.js': { locations: { clientView: true } }, 'tagged.js': true }`;
const flag = 'self.wpAutopackHot = true';
let site;

const loader = (folder) => `require WP_PLUGIN_DIR . '/${folder}/plugin.php';`;
const local = `putenv('WP_ENVIRONMENT_TYPE=local'); define('WP_RUN_CORE_TESTS', true);`;
const get = async (target, muPlugin, loggedIn) => (await site.get(target, { muPlugin, loggedIn })).text;
const scriptsIn = (html) =>
	tagsIn(html).flatMap(({ src }) => /(runtime|react|counter|tagged)[.\w]*\.js/.exec(src)?.[0] ?? []);

beforeAll(async () => {
	const production = await buildPlugin(entries, {
		'src/counter.js': `import { useState } from 'react'; show(useState);`,
		'src/tagged.js': 'tagged();',
	});
	const development = production.copy();
	await development.build({ args: ['start', '--no-watch'], engine: 'webpack' });
	const hot = production
		.copy()
		.write({ 'webpack.config.js': config(`${entries}, hot: { port: ${await freePort()} }`) });
	await (await startWatch(hot, ['--hot'])).stop();
	const mounts = Object.entries({ production, development, hot }).map(([name, { dir }]) => [
		`wp-content/plugins/${name}`,
		dir,
	]);
	site = await bootWithPlugins({}, { mounts: Object.fromEntries(mounts) });
});
afterAll(() => site?.close());

test("under --hot, a visitor gets the bundler's runtime only where a script needs it, and no client", async () => {
	const none = `add_action('wp_enqueue_scripts', fn () => wp_dequeue_script('acme.counter'), 99);`;
	const tag = `add_action('classic_body', function () { echo acme_asset_tag('tagged.js'); });`;

	const html = await get('/', loader('hot'));

	expect(html).not.toContain(flag);
	expect(scriptsIn(html)).toEqual(['react.min.js', 'runtime.js', 'counter.js']);
	expect(scriptsIn(await get('/', loader('hot') + none))).toEqual([]);
	expect(scriptsIn(await get('/', loader('hot') + none + tag))).toEqual(['runtime.js', 'tagged.js']);
});

test.each([
	['an administrator', '', true],
	['anyone on a local site', local, false],
])("%s gets the client, ahead of React's development build", async (_, muPlugin, loggedIn) => {
	const html = await get('/', muPlugin + loader('hot'), loggedIn);

	expect(html.slice(0, html.indexOf('hot/runtime.js'))).toContain(flag);
	expect(scriptsIn(html)).toEqual(['runtime.js', 'react.js', 'counter.js']);
});

test('administrators of a production site are told of a build that is not for production', async () => {
	const isTold = async (muPlugin) =>
		(await get('/wp-admin/profile.php', muPlugin, true)).includes('a development build');
	const asEditor = `add_filter('user_has_cap', fn ($can) => ['manage_options' => false] + $can);`;

	expect(await isTold(loader('development'))).toBe(true);
	expect(await isTold(loader('hot'))).toBe(true);
	expect(await isTold(loader('production'))).toBe(false);
	expect(await isTold(local + loader('development'))).toBe(false);
	expect(await isTold(asEditor + loader('development'))).toBe(false);
});
