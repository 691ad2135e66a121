// Apart from the other WordPress tests, because npm has no Twig to install.
import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { block, hostile, svg, versionOf } from '../support/sources.js';
import { phpValue, phpVersions } from '../support/wordpress.js';

/** Mounts the Twig of TWIG_DIR, or else Debian's, and gives the PHP that loads it. */
async function mountTwig(site) {
	const folder = process.env.TWIG_DIR ?? '/usr/share/php/Twig';
	if (!fs.existsSync(`${folder}/Environment.php`)) {
		throw new Error('Twig was not found. Install php-twig, or set TWIG_DIR to the src folder of Twig 3.');
	}
	await site.mount('/srv/Twig', folder);
	return `spl_autoload_register(function ($class) {
		$file = '/srv/' . strtr($class, '\\\\', '/') . '.php';
		if (strpos($class, 'Twig\\\\') === 0 && is_file($file)) {
			require $file;
		}
	});`;
}

const note = (name) => ({
	...block('note', { name: `${name}/note` }, { 'template.twig': `{{ asset_contents('site/look.pcss') }}` }),
	'src/site/look.pcss': `.${name} { top: 0 }`,
});
let project, namesake;

beforeAll(async () => {
	project = await buildPlugin(
		`src: { blocks: true, images: { directoryLayout: 'assets' }, critical: { directoryLayout: 'plain' }, site: { directoryLayout: 'plain' } }`,
		{
			...block(
				'text',
				{ attributes: { text: { type: 'string' } } },
				{
					'template.twig': `{{ attributes.text }}|{{ content }}|{{ block.name }}|{% include 'end.twig' %}`,
					'end.twig': '{{ "<end>"|lower }}',
				},
			),
			...block('other', {}, { 'template.twig': `other {% include 'end.twig' %}`, 'end.twig': 'part' }),
			...block(
				'logo',
				{},
				{
					'template.twig': `<a href="{{ asset_url('site/menu.ts') }}">{{ asset_contents('images/logo.svg') }}</a>`,
				},
			),
			...note('one'),
			'src/images/logo.svg': svg,
			'src/critical/single.css': '.critical-single { top: 0 }',
			'src/site/menu.ts': 'menu();',
		},
	);
	namesake = await buildPlugin(`src: { blocks: true, 'site/look.pcss': true }`, note('two'), 'Namesake');
});

describe.each(phpVersions)('on PHP %s', (php) => {
	let site, loadTwig;
	const urlOf = (file) =>
		`http://localhost/wp-content/plugins/acme/dist/${file}?ver=${versionOf(project.read(`dist/${file}`))}`;
	const render = (markup) => site.php(`return do_blocks(${phpValue(markup)});`, { muPlugin: loadTwig });
	const twig = (template, context = {}, options = {}) =>
		site.php(
			`$twig = acme_add_twig_helpers(new Twig\\Environment(new Twig\\Loader\\ArrayLoader()));
			return $twig->createTemplate(${phpValue(template)})->render(${phpValue(context)});`,
			{ muPlugin: loadTwig, ...options },
		);

	beforeAll(async () => {
		site = await bootWithPlugins({ acme: project, namesake }, { php });
		loadTwig = await mountTwig(site);
	});
	afterAll(() => site?.close());

	test("template.twig is autoescaped apart from inner blocks, and includes its own folder's partials", async () => {
		const html = await render(
			'<!-- wp:acme/text {"text":"a<b"} --><i>inner</i><!-- /wp:acme/text --> <!-- wp:acme/other /-->',
		);

		expect(html).toBe('a&lt;b|<i>inner</i>|acme/text|&lt;end&gt; other part');
	});

	test('each helper gives what it gives in PHP, and HTML is not escaped again', async () => {
		const html = await twig(
			`{{ asset_url('site/menu.ts') }}{{ asset_path('site/menu.ts') }}{{ asset_contents('images/logo.svg') }}` +
				`{{ asset_tag('site/look.pcss', { async: true }) }}{{ critical_css('single') }}{{ critical_css() }}`,
		);

		expect(html).toBe(
			await site.php(`return acme_asset_url('site/menu.ts') . acme_asset_path('site/menu.ts')
					. acme_asset_contents('images/logo.svg') . acme_asset_tag('site/look.pcss', ['async' => true])
					. acme_critical_css('single');`),
		);
	});

	test('text passed to any helper comes out escaped', async () => {
		const calls = ['asset_url', 'asset_path', 'asset_contents', 'asset_tag', 'critical_css'];
		const template = calls.map((name) => `{{ ${name}(text) }}`).join('');

		const html = await twig(template, { text: hostile }, { notices: true });

		expect(site.takeNotices()).toHaveLength(calls.length);
		expect(html).toContain('&lt;img');
		expect(html).not.toMatch(/<img|"'|<\/style/);
	});

	test("a block's template has them with nothing to set up", async () => {
		expect(await render('<!-- wp:acme/logo /-->')).toBe(`<a href="${urlOf('site/menu.js')}">${svg}</a>`);
	});

	// Each on a site of its own, since the setting cannot be taken back.
	describe('under open_basedir', () => {
		const renderConfined = async (setUp = () => '') => {
			const confined = await bootWithPlugins({ acme: project }, { php });
			const muPlugin = `${await mountTwig(confined)} ${await setUp(confined)}
				add_action('wp_loaded', fn () => ini_set('open_basedir', '/wordpress:/srv:/internal:/tmp'));`;
			const markup = '<!-- wp:acme/text {"text":"a<b"} /--> <!-- wp:acme/other /-->';
			return confined
				.php(`return [ini_get('open_basedir') !== '', do_blocks(${phpValue(markup)})];`, { muPlugin })
				.finally(() => confined.close());
		};
		const expected = [true, 'a&lt;b||acme/text|&lt;end&gt; other part'];

		test('Twig renders', async () => {
			expect(await renderConfined()).toEqual(expected);
		});

		// Neither npm nor Debian has Timber, whose second version needs PHP 8.
		test.runIf(process.env.TIMBER_DIR && php !== '7.4')(
			'Timber, from the src folder in TIMBER_DIR, renders',
			async () => {
				const loadTimber = async (confined) => {
					await confined.mount('/srv/Timber', process.env.TIMBER_DIR);
					return `spl_autoload_register(function ($class) {
					$file = '/srv/' . strtr($class, '\\\\', '/') . '.php';
					if (strpos($class, 'Timber\\\\') === 0 && is_file($file)) {
						require $file;
					}
				});
				add_action('after_setup_theme', fn () => Timber\\Timber::init());
				add_filter('timber/output', fn ($html) => "[$html]");`;
				};

				expect(await renderConfined(loadTimber)).toEqual([
					true,
					`[${expected[1].replace(' ', '] [')}]`,
				]);
			},
		);
	});

	test('two plugins with one prefix each get their own files', async () => {
		expect(await render('<!-- wp:one/note /--><!-- wp:two/note /-->')).toBe('.one{top:0}.two{top:0}');
	});
});
