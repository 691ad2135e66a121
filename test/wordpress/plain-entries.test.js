import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assetsIn, editorFrameIn, importsIn, tagsIn, tagWithId } from '../support/page-assets.js';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { png } from '../support/sources.js';
import { phpValue, phpVersions } from '../support/wordpress.js';

const oddHandle = `odd'\\$a"é*/`;
const entries = {
	'at/view.js': { locations: { clientView: true } },
	'at/editor.js': { locations: { clientEditor: true } },
	'at/content.js': { locations: { blockAssets: true } },
	'at/on-demand.js': { locations: { blockAssets: true, register: false } },
	'at/admin.js': { locations: { admin: true } },
	'at/page.js': { locations: { admin: 'profile.php' } },
	'at/pages.js': { locations: { admin: ['profile.php', 'post-new.php'] } },
	'at/page-late.js': { locations: { admin: { hook_name: 'tools.php', priority: 30 } } },
	'at/login.js': { locations: { login: true } },
	'at/analytics.js': { locations: { analytics: true } },
	'at/customizer.js': { locations: { customizer: true } },
	'at/nowhere.js': true,
	'at/module.js': { module: true, locations: { clientView: true } },
	'order/first.js': { locations: { handle: 'order.first', analytics: 1 } },
	'order/last.js': { locations: { handle: 'order.last', analytics: 99, register: 42 } },
	'args/head.js': { locations: { registerScriptArgs: false } },
	'args/footer.js': { locations: { registerScriptArgs: true } },
	'args/lazy.js': { locations: { registerScriptArgs: 'lazy' } },
	'args/async.js': { locations: { registerScriptArgs: { strategy: 'async', fetchpriority: 'low' } } },
	'args/query.js?strategy=async&in_footer=false': { locations: { registerScriptArgs: 'lazy' } },
	'odd\u2028name.js?inline=true': { locations: oddHandle },
	'styled.js': { locations: { analytics: true, handle: 'styled' } },
	'inline/after.js?inline=true': { additionalDependencies: ['acme.head'] },
	'inline/before.js?inline=true&position=before&in_footer=false': true,
	'inline/sheet.css?inline=true': true,
	'inline/frame.js?inline=true': { locations: { handle: 'frame', blockAssets: true } },
	'typo.js': { additionalDependencies: ['jqeury'] },
	'typo.css': { additionalDependencies: ['dashicon'] },
	'typo-module.js': { module: true, additionalDependencies: ['@acme/missing'] },
	'legacy.js': { withLegacyBlocksIn: 'old' },
};
let project;

beforeAll(async () => {
	const sources = Object.keys(entries).map((key) => key.split('?')[0]);
	project = await buildPlugin(`src: ${JSON.stringify(entries)}`, {
		...Object.fromEntries(sources.map((file) => [`src/${file}`, `ran(${JSON.stringify(file)});`])),
		'src/at/module.js': `import { store } from '@wordpress/interactivity'; store('acme', {});`,
		'src/styled.js': `import './look.css'; ran();`,
		'src/look.css': 'a { margin-left: 1px }',
		'src/typo.css': 'a { top: 0 }',
		'src/inline/sheet.css': `a { margin-left: 1px; background: url(dot.png); content: "</style>" }`,
		'src/inline/dot.png': png(),
		'src/old/notice/index.js': 'ran("old notice");',
		'src/old/notice/setup.php': `<?php add_action('init', fn () => register_block_type('acme/notice', [
			'editor_script' => 'acme.legacy',
			'render_callback' => fn () => 'Old notice',
		]));`,
	});
});

describe.each(phpVersions)('on PHP %s', (php) => {
	let site;
	const enqueue = (...calls) => `add_action('wp_enqueue_scripts', function () { ${calls.join(';')}; });`;
	const scriptsOf = (...names) => names.map((name) => `wp_enqueue_script('acme.${name}')`);
	const front = async (muPlugin, options) => (await site.get('/', { muPlugin, ...options })).text;
	const namesIn = (html) => assetsIn(html).map((asset) => /^acme\.(\S+)/.exec(asset)[1]);

	beforeAll(async () => {
		site = await bootWithPlugins({ acme: project }, { php });
	});
	afterAll(() => site?.close());

	describe('locations', () => {
		test.each([
			['/', ['content', 'module', 'on-demand', 'view']],
			['/wp-login.php', ['login']],
			['/wp-admin/edit.php', ['admin']],
			['/wp-admin/profile.php', ['admin', 'page', 'pages']],
			['/wp-admin/tools.php', ['admin', 'page-late']],
		])('%s has %j', async (page, names) => {
			const { text } = await site.get(page, { loggedIn: page.startsWith('/wp-admin') });

			expect(namesIn(text)).toEqual(names);
		});

		test("the editor's shell has clientEditor, and its frame only blockAssets", async () => {
			const { text } = await site.get('/wp-admin/post-new.php', { loggedIn: true });

			expect(namesIn(text)).toEqual(['admin', 'content', 'editor', 'legacy', 'on-demand', 'pages']);
			expect(namesIn(editorFrameIn(text))).toEqual(['content', 'on-demand']);
			for (const html of [text, editorFrameIn(text)]) {
				expect(tagWithId(html, 'frame-js-after').text.match(/inline\/frame\.js/g)).toHaveLength(1);
			}
		});

		test('customizer loads in the Customizer, and where a site fires its own action', async () => {
			// The Customizer of 6.6 raises a notice for a theme without widgets.
			const muPlugin = `add_theme_support('widgets');`;

			const { text } = await site.get('/wp-admin/customize.php', { loggedIn: true, muPlugin });

			expect(namesIn(text)).toContain('customizer');
			expect(
				await site.php(`do_action('customizer_enqueue_scripts'); return wp_scripts()->queue;`),
			).toEqual(['acme.customizer']);
		});

		test('analytics follows its action, and a number is the priority', async () => {
			const queue = await site.php(`
				add_action('plaudit_enqueue_analytics', fn () => wp_enqueue_script('jquery'), 5);
				do_action('plaudit_enqueue_analytics');
				return wp_scripts()->queue;`);

			expect(queue).toEqual(['order.first', 'jquery', 'acme.analytics', 'styled', 'order.last']);
		});
	});

	test('register is the priority on init, and false leaves it to the location', async () => {
		const muPlugin = `foreach ([9, 11, 41, 43] as $priority) {
			add_action('init', function () use ($priority) {
				$handles = ['acme.nowhere', 'order.last', 'acme.on-demand'];
				$GLOBALS['seen'][$priority] = array_values(array_filter($handles, fn ($each) => wp_script_is($each, 'registered')));
			}, $priority);
		}`;

		expect(await site.php(`return $GLOBALS['seen'];`, { muPlugin })).toEqual({
			9: [],
			11: ['acme.nowhere'],
			41: ['acme.nowhere'],
			43: ['acme.nowhere', 'order.last'],
		});
	});

	test('registerScriptArgs decides the place and strategy, and a query wins', async () => {
		const names = ['head', 'footer', 'lazy', 'async', 'query'];
		const html = await front(enqueue(...scriptsOf(...names)));

		const loading = ({ inHead, defer, async }) =>
			[inHead ? 'head' : 'footer', defer && 'defer', async && 'async'].filter(Boolean).join(' ');
		expect(names.map((name) => loading(tagWithId(html, `acme.${name}-js`)))).toEqual([
			'head',
			'footer',
			'footer defer',
			'head async',
			'head async',
		]);
		const hasFetchPriority = await site.php(
			`return version_compare($GLOBALS['wp_version'], '6.9', '>=');`,
		);
		expect(tagWithId(html, 'acme.async-js').fetchpriority).toBe(hasFetchPriority ? 'low' : undefined);
	});

	test('a module is printed as one, with its imports in the import map', async () => {
		const html = await front();

		expect(tagWithId(html, 'acme.module-js-module').type).toBe('module');
		expect(importsIn(html)).toContain('@wordpress/interactivity');
	});

	test("CSS that a script imports loads under the script's handle", async () => {
		const html = await front(enqueue(`do_action('plaudit_enqueue_analytics')`));

		expect(assetsIn(html, 'styled')).toEqual(['styled script', 'styled style']);
	});

	test("a handle and a path full of PHP's syntax arrive as written", async () => {
		const html = await front(enqueue(`wp_enqueue_script(${phpValue(oddHandle)})`));

		expect(html).toMatch(/ran\("odd.+name\.js"\)/s);
	});

	test("a legacy block's setup.php registers it with the entry's script", async () => {
		expect(await site.php(`return do_blocks('<!-- wp:acme/notice /-->');`)).toBe('Old notice');
		expect(project.read('dist/legacy.js')).toContain('old notice');
	});

	describe('inline=true', () => {
		test('prints nothing unless the handle is enqueued', async () => {
			expect(await front()).not.toMatch(/inline\/(after|before|sheet)|dot\./);
		});

		test("a script stands after its dependencies and data, between others' inline code", async () => {
			const html = await front(
				enqueue(
					...scriptsOf('after', 'before'),
					`wp_localize_script('acme.after', 'acmeData', ['a' => 1])`,
					...['after', 'before'].flatMap((name) => [
						`wp_add_inline_script('acme.${name}', 'ran("${name} 1");', 'before')`,
						`wp_add_inline_script('acme.${name}', 'ran("${name} 2");')`,
					]),
				),
			);

			const steps = (inHead) =>
				tagsIn(html)
					.filter((tag) => tag.inHead === inHead && /^acme\.(head|after|before)/.test(tag.id))
					.flatMap(({ src, text }) => (src ?? text).match(/head\.js|acmeData|(?<=ran\(")[^"]+/g));
			expect(steps(true)).toEqual(['head.js', 'before 1', 'inline/before.js', 'before 2']);
			expect(steps(false)).toEqual(['acmeData', 'after 1', 'inline/after.js', 'after 2']);
		});

		test('a style keeps its image and its text, and flips on a right-to-left site', async () => {
			const sheet = async () =>
				tagWithId(await front(enqueue(`wp_enqueue_style('acme.sheet')`)), 'acme.sheet-inline-css')
					.text;

			const css = await sheet();
			await site.setLocale('ar');
			const flipped = await sheet();
			await site.setLocale('en_US');

			const [, image] = /url\("?([^")]+)/.exec(css);
			expect(image).toMatch(`${site.url}/wp-content/plugins/acme/dist/`);
			expect((await site.get(image)).status).toBe(200);
			expect(css).toContain('"<\\/style>"');
			expect(css).toContain('margin-left:1px');
			expect(flipped).toContain('margin-right:1px');
		});
	});

	describe('a dependency that nobody registered', () => {
		const ownNotices = () =>
			site.takeNotices().filter((notice) => notice.includes('wp-autopack was called'));

		test.each([
			['script', 'acme.typo', 'jqeury'],
			['style', 'acme.typo', 'dashicon'],
		])('is reported once for an enqueued %s', async (type, handle, missing) => {
			await front(enqueue(`wp_enqueue_${type}('${handle}')`), { notices: true });

			expect(ownNotices()).toEqual([expect.stringMatching(`${type} ${handle} .*: ${missing}\\.`)]);
		});

		test('is reported for an enqueued module', async () => {
			await front(enqueue(`wp_enqueue_script_module('acme.typo-module')`), { notices: true });

			expect(site.takeNotices()).toEqual([expect.stringMatching('acme.typo-module.*@acme/missing')]);
		});

		test('is not reported on a request that prints no assets, such as a feed', async () => {
			const muPlugin = `add_action('rss2_item', fn () => wp_enqueue_script('acme.typo'));
				${enqueue(`wp_register_script('jqeury', false)`)}`;

			await site.get('/?feed=rss2', { muPlugin, notices: true });

			expect(site.takeNotices()).toEqual([]);
		});

		test('is not reported without WP_DEBUG', async () => {
			const logged = await site.php(
				`add_action('doing_it_wrong_run', fn ($name) => $GLOBALS['wrong'][] = $name);
				wp_enqueue_script('acme.typo');
				wp_print_footer_scripts();
				return $GLOBALS['wrong'] ?? [];`,
				{ before: `define('WP_DEBUG', false);` },
			);

			expect(logged).not.toContain('wp-autopack');
		});
	});
});
