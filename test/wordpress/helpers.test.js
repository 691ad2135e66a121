import { createHash } from 'node:crypto';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { tagsIn } from '../support/page-assets.js';
import { bootWithPlugins, buildPlugin, onBlockTheme } from '../support/plugins.js';
import { hostile, png, svg, versionOf } from '../support/sources.js';
import { phpValue, phpVersions } from '../support/wordpress.js';

const emitSprite = `({ hooks, webpack }) => hooks.thisCompilation.tap('sprite', (compilation) =>
	compilation.hooks.processAssets.tap({ name: 'sprite', stage: -2000 }, () =>
		compilation.emitAsset('sprite.svg', new webpack.sources.RawSource('<svg/>'))))`;
let project;

beforeAll(async () => {
	project = await buildPlugin(
		`src: {
			images: { directoryLayout: 'assets' },
			critical: { directoryLayout: 'plain', locations: { register: false } },
			'site/menu.ts': true,
			'site/modern.js': { module: true },
			'site/look.pcss': true,
			'critical/shop/cart.scss': { locations: { register: false } },
		},
		manifest: { keyPrefix: 'theme/', publicPath: 'https://cdn.test/site/' },
		webpack: { plugins: [{ apply: ${emitSprite} }] }`,
		{
			'src/images/logo.svg': svg,
			'src/images/a & b.png': png(),
			'src/critical/index.css': '.critical-index { background: url(../images/logo.svg) }',
			'src/critical/single.css': '.critical-single { top: 0 }',
			'src/critical/shop/cart.scss': '.critical-cart { top: 0 }',
			'src/site/menu.ts': `console.log('</script><!--<script>');`,
			'src/site/modern.js': 'modern();',
			'src/site/look.pcss': 'a { margin-left: 1px; content: "</style>" }',
			'secret.txt': 'secret',
		},
	);
});

describe.each(phpVersions)('on PHP %s', (php) => {
	let site;
	const dist = 'http://localhost/wp-content/plugins/acme/dist';
	const urlOf = (file) => `${dist}/${file}?ver=${versionOf(project.read(`dist/${file}`))}`;
	const call = (helper, args, options) => site.php(`return acme_${helper}(...${phpValue(args)});`, options);
	const tags = async (...args) => tagsIn(await call('asset_tag', args));

	beforeAll(async () => {
		site = await bootWithPlugins({ acme: project }, { php });
	});
	afterAll(() => site?.close());

	test('asset_url and asset_path take a source path or a manifest key', async () => {
		for (const key of ['site/menu.ts', 'site/menu.js', './site/menu.ts']) {
			expect(await call('asset_url', [key])).toBe(urlOf('site/menu.js'));
		}
		expect(await call('asset_path', ['site/look.pcss'])).toBe(
			'/wordpress/wp-content/plugins/acme/dist/site/look.css',
		);
	});

	test('a file of an assets folder has its hashed name, encoded', async () => {
		const url = await call('asset_url', ['images/a & b.png']);

		expect(url).toMatch(/\/dist\/images\/a%20%26%20b\.\w+\.png$/);
		expect((await site.get(url)).status).toBe(200);
	});

	test("every key of the manifest works, with its options and another plugin's files", async () => {
		const manifest = project.readJson('dist/assets-manifest.json');
		const fileOf = (url) =>
			decodeURI(url)
				.replace(/^.*?(dist|cdn\.test\/site)\/|\?.*/g, '')
				.replace('%26', '&');

		const urls = await site.php(
			`return array_map('acme_asset_url', ${phpValue(Object.keys(manifest))});`,
		);

		expect(urls.map(fileOf)).toEqual(Object.values(manifest).map(fileOf));
		for (const key of ['sprite.svg', 'theme/sprite.svg']) {
			expect(await call('asset_contents', [key])).toBe('<svg/>');
		}
	});

	test('an unknown key gives the unversioned URL, and a notice', async () => {
		expect(await call('asset_url', ['site/nope.js'], { notices: true })).toBe(`${dist}/site/nope.js`);
		expect(site.takeNotices()).toEqual([expect.stringContaining('site/nope.js')]);
	});

	test('asset_contents gives a built file, and nothing outside the output folder', async () => {
		expect(await call('asset_contents', ['images/logo.svg'])).toBe(svg);
		const outside = [
			'../secret.txt',
			'..\\secret.txt',
			'/wordpress/wp-config.php',
			'file:///wordpress/wp-config.php',
		];

		const results = await site.php(
			`return array_map(fn ($key) => [acme_asset_contents($key), acme_asset_path($key)], ${phpValue(outside)});`,
			{ notices: true },
		);

		expect(site.takeNotices()).toHaveLength(2 * outside.length);
		for (const [contents, file] of results) {
			expect(contents).toBe('');
			expect(file).toMatch(/^\/wordpress\/wp-content\/plugins\/acme\/dist\/(?!.*\.\.)/);
		}
	});

	describe('asset_tag', () => {
		test('gives a script, async and with its integrity if asked', async () => {
			const hash = createHash('sha384').update(project.read('dist/site/menu.js')).digest('base64');

			expect(await call('asset_tag', ['site/menu.ts'])).toBe(
				`<script src="${urlOf('site/menu.js')}"></script>\n`,
			);
			expect(await tags('site/menu.ts', { async: true, integrity: true })).toMatchObject([
				{ async: true, integrity: `sha384-${hash}`, crossorigin: 'anonymous' },
			]);
		});

		test('gives a module with its fallback', async () => {
			expect(await tags('site/modern.js', { module: true, nomodule: 'site/menu.ts' })).toMatchObject([
				{ type: 'module', src: urlOf('site/modern.js') },
				{ nomodule: true, src: urlOf('site/menu.js') },
			]);
		});

		test('gives an async style as a preload with a noscript fallback', async () => {
			const html = await call('asset_tag', ['site/look.pcss', { async: true }]);

			const href = urlOf('site/look.css');
			expect(tagsIn(html)).toMatchObject([
				{ rel: 'preload', as: 'style', href },
				{ rel: 'stylesheet', href },
			]);
			expect(html).toMatch(/<noscript><link[^>]+><\/noscript>/);
		});

		test('inlines code that cannot end its own tag', async () => {
			expect(await call('asset_tag', ['site/menu.ts', { inline: true }])).toMatch(
				/^<script>(?!.*<\/?script.*<\/script>).*console\.log.*<\/script>\n$/s,
			);
			expect(await call('asset_tag', ['site/look.pcss', { inline: true }])).toContain('"<\\/style>"');
		});

		test('gives the flipped style on a right-to-left site', async () => {
			await site.setLocale('ar');
			const result = await tags('site/look.pcss');
			await site.setLocale('en_US');

			expect(result).toMatchObject([{ href: urlOf('site/look-rtl.css') }]);
		});

		test('names an unknown argument in a notice', async () => {
			await call('asset_tag', ['site/menu.ts', { defer: true }], { notices: true });

			expect(site.takeNotices()).toEqual([expect.stringContaining('was given: defer')]);
		});
	});

	test("critical_css takes a name, or that of a classic or a block theme's template", async () => {
		const print = `add_action('wp_head', function () { echo acme_critical_css(); });`;

		expect(await call('critical_css', ['single'])).toBe('<style>.critical-single{top:0}</style>\n');
		expect((await site.get('/?p=1', { muPlugin: print })).text).toMatch(
			new RegExp(`critical-index{background:url\\("?${dist}/images/logo\\.\\w+\\.svg`),
		);
		expect((await site.get('/?p=1', { muPlugin: print + onBlockTheme })).text).toContain(
			'.critical-single',
		);
		expect((await site.get('/?page_id=2', { muPlugin: print + onBlockTheme })).text).not.toContain(
			'.critical-',
		);
	});

	test('critical_css takes a nested name, also that of a template in a folder', async () => {
		site.writeFile('wp-content/themes/classic/shop/cart.php', '<?php echo acme_critical_css();');
		const muPlugin = `add_filter('template_include', fn () => get_theme_file_path('shop/cart.php'));`;

		expect(await call('critical_css', ['shop/cart'])).toContain('.critical-cart');
		expect((await site.get('/', { muPlugin })).text).toContain('.critical-cart');
	});

	test('text passed to a helper comes out escaped, in the page and in the notice', async () => {
		const html = await site.php(
			`$text = ${phpValue(hostile)};
			return implode('', [
				acme_asset_url($text),
				acme_asset_contents($text),
				acme_asset_tag("$text.js", ['nomodule' => $text, 'integrity' => $text, 'async' => $text, $text => 1]),
				acme_asset_tag("$text.css", ['async' => true]),
				acme_asset_tag("$text.css", ['inline' => true]),
				acme_critical_css($text),
			]);`,
			{ notices: true },
		);

		expect(tagsIn(html).map(({ name }) => name)).toEqual(['script', 'script', 'link', 'link']);
		expect(html + site.takeNotices().join()).not.toMatch(/<img|"'|<\/style/);
	});
});
