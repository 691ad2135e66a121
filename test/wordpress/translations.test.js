import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { tagsIn, tagWithId } from '../support/page-assets.js';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { block } from '../support/sources.js';
import { scriptTranslation, translationsIn } from '../support/translations.js';
import { phpVersions } from '../support/wordpress.js';

const says = (text) => `import { __ } from '@wordpress/i18n'; console.log(__('${text}', 'acme'));`;
const markup = 'Einwilligung </script><!--<script> ]]>';
const options = `src: {
	blocks: true,
	extensions: { directoryLayout: 'extensions' },
	'menu.ts': { locations: { clientView: true } },
	'opener.js': { locations: { clientView: true, registerScriptArgs: 'lazy' } },
	'consent.js?inline=true': { locations: { clientView: true } },
	'packed.js': { locations: { clientView: true } },
	'look.css': { locations: { clientView: true } },
	'inlined.css?inline=true': { locations: { clientView: true } },
	'modern.js': { module: true, locations: { clientView: true } },
}`;
const files = {
	...block(
		'card',
		{ viewScript: 'file:./view.js', style: 'file:./style.css' },
		{ 'view.js': says('Card'), 'style.css': '.card { margin-left: 3px }', 'template.php': 'Card' },
	),
	'src/extensions/core-paragraph-view-script.js': says('Paragraph'),
	'src/menu.ts': says('Menu'),
	'src/opener.js': `import(/* webpackChunkName: "dialog" */ './dialog.js');`,
	'src/dialog.js': says('Dialog'),
	'src/consent.js': says('Consent'),
	'src/packed.js': says('Packed'),
	'src/look.css': 'a { margin-left: 1px }',
	'src/inlined.css': 'a { margin-left: 2px }',
	'src/modern.js': 'modern();',
	...scriptTranslation('dist/blocks/card/view.js', { Card: 'Karte' }),
	...scriptTranslation('dist/extensions/core-paragraph-view-script.js', { Paragraph: 'Absatz' }),
	...scriptTranslation('dist/menu.js', { Menu: 'Menü' }),
	...scriptTranslation('dist/chunks/dialog.js', { Dialog: 'Fenster' }),
	...scriptTranslation('dist/consent.js', { Consent: markup }),
};
const languagePack = scriptTranslation(
	'dist/packed.js',
	{ Packed: 'Verpackt' },
	'wp-content/languages/plugins',
);
const german = {
	Card: 'Karte',
	Paragraph: 'Absatz',
	Menu: 'Menü',
	Dialog: 'Fenster',
	Consent: markup,
	Packed: 'Verpackt',
};
const projects = {};

beforeAll(async () => {
	projects.stable = await buildPlugin(options, files);
	projects.fingerprinted = await buildPlugin(`fingerprint: true, ${options}`, files);
});

test('i18n-map.json leads from each source, and from each built script, to the name that the loader looks for', () => {
	for (const project of Object.values(projects)) {
		const map = project.readJson('dist/i18n-map.json');
		for (const [source, stem] of Object.entries({ 'menu.ts': 'menu', 'dialog.js': 'chunks/dialog' })) {
			const built = project.list().find((file) => file.startsWith(`${stem}.`) && file.endsWith('.js'));
			expect([map[`src/${source}`], map[`dist/${built}`]]).toEqual([
				[`dist/${stem}.js`],
				[`dist/${stem}.js`],
			]);
		}
	}
});

describe.each(phpVersions)('on PHP %s', (php) => {
	let site, post;
	const using = (name) => `require WP_PLUGIN_DIR . '/${name}/plugin.php';`;
	const page = async (muPlugin) => (await site.get(post, { muPlugin })).text;

	beforeAll(async () => {
		const mounts = Object.entries(projects).map(([name, { dir }]) => [`wp-content/plugins/${name}`, dir]);
		site = await bootWithPlugins({}, { php, mounts: Object.fromEntries(mounts) });
		Object.entries(languagePack).forEach(([file, json]) => site.writeFile(file, JSON.stringify(json)));
		post = await site.createPost(
			'<!-- wp:acme/card /--><!-- wp:paragraph --><p>A</p><!-- /wp:paragraph -->',
		);
	});
	afterAll(() => site?.close());

	describe.each(['stable', 'fingerprinted'])('with %s names', (name) => {
		test('an English site gets no translations', async () => {
			await site.setLocale('en_US');

			expect(translationsIn(await page(using(name)))).toEqual({});
		});

		test('a German site gets those of every kind of script, from the project or a language pack', async () => {
			await site.setLocale('de_DE');

			expect(translationsIn(await page(using(name)))).toEqual(german);
		});

		test('it gets them when the files are on a CDN, too', async () => {
			await site.setLocale('de_DE');
			const onCdn = `add_filter('acme_assets_base_url', fn () => 'https://cdn.test/v1');`;

			expect(translationsIn(await page(using(name) + onCdn))).toEqual(german);
		});

		test('a right-to-left site gets flipped styles', async () => {
			await site.setLocale('ar');
			const onDemand = `add_filter('should_load_separate_core_block_assets', '__return_true');`;

			const html = await page(using(name) + onDemand);

			expect((await site.get(tagWithId(html, 'acme.look-rtl-css').href)).text).toContain(
				'margin-right:1px',
			);
			expect(tagWithId(html, 'acme.inlined-inline-css').text).toContain('margin-right:2px');
			expect(tagWithId(html, 'acme_blocks_card-style-inline-css').text).toContain('margin-right:3px');
		});
	});

	describe('fingerprint: true', () => {
		beforeAll(() => site.setLocale('en_US'));

		test('every URL on the page has its hash in the name, and loads', async () => {
			const urls = tagsIn(await page(using('fingerprinted')))
				.map(({ src, href }) => src ?? href)
				.filter((url) => url?.includes('/fingerprinted/'));

			expect(urls.length).toBeGreaterThanOrEqual(7);
			for (const url of urls) {
				expect(url).toMatch(/\.[0-9a-f]{8,}\.(js|css)$/);
				expect((await site.get(url)).status).toBe(200);
			}
		});

		test('a language pack may name a chunk with its hash, as WordPress.org does', async () => {
			const chunk = projects.fingerprinted.list().find((file) => /^chunks\/dialog\..*js$/.test(file));
			const [[file, json]] = Object.entries(
				scriptTranslation(`dist/${chunk}`, { Dialog: 'Paket' }, 'wp-content/languages/plugins'),
			);
			site.writeFile(file, JSON.stringify(json));
			await site.setLocale('de_DE');
			const html = await page(using('fingerprinted'));
			await site.setLocale('en_US');

			expect(translationsIn(html).Dialog).toBe('Paket');
		});

		test('the helpers give what the manifest has', async () => {
			const manifest = projects.fingerprinted.readJson('dist/assets-manifest.json');

			const [script, style, text] = await site.php(
				`return [acme_asset_url('menu.ts'), acme_asset_tag('look.css'), acme_asset_contents('look.css')];`,
				{ muPlugin: using('fingerprinted') },
			);

			const dist = `${site.url}/wp-content/plugins/fingerprinted/dist`;
			expect(script).toBe(`${dist}/${manifest['menu.js']}`);
			expect(tagsIn(style)).toMatchObject([{ href: `${dist}/${manifest['look.css']}` }]);
			expect(text).toContain('margin-left:1px');
		});

		test('core can register the emitted block.json, with its dependencies', async () => {
			const script = await site.php(
				`$type = register_block_type(WP_PLUGIN_DIR . '/fingerprinted/dist/blocks/card');
				return wp_scripts()->registered[$type->view_script_handles[0]];`,
			);

			expect(script.deps).toEqual(['wp-i18n']);
			expect((await site.get(script.src)).status).toBe(200);
		});
	});
});
