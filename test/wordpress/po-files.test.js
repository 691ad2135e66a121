// What a build makes of .po files, as a site sees it.
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { config, createProject } from '../support/project.js';
import { block } from '../support/sources.js';
import { poFile, scriptTranslation, translationsIn } from '../support/translations.js';
import { startWatch, until } from '../support/watch.js';

const says = (text) => `import { __ } from '@wordpress/i18n'; console.log(__('${text}', 'acme'));`;
const onSite = '{ locations: { clientView: true } }';
const inScripts = {
	Card: 'Karte',
	Menu: 'Menü </script> "\\ $1',
	Dialog: 'Fenster',
	Consent: 'Einwilligung',
	Modern: 'Neu',
	Later: 'Später',
	Common: 'Gemeinsam',
	Small: 'Klein',
	Yes: 'Ja',
	No: 'Nein',
	Passed: 'Gereicht',
};
const rest = `
msgctxt "block title"
msgid "Card"
msgstr "Kärtchen"

msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d Datei"
msgstr[1] "%d Dateien"

#, fuzzy
msgid "Guess"
msgstr "Geraten"
`;
const german = poFile({ ...inScripts, Server: 'Nur PHP' }, rest);
const forPhp = `return [
	WP_Block_Type_Registry::get_instance()->get_registered('acme/card')->title,
	__('Server', 'acme'), _n('%d file', '%d files', 2, 'acme'), __('Guess', 'acme'),
];`;

describe('a plugin that has only a .po file', () => {
	let project, site, post;

	beforeAll(async () => {
		project = await buildPlugin(
			`fingerprint: true, sharedChunks: true, src: {
				blocks: true, 'menu.ts': ${onSite}, 'other.js': ${onSite}, 'consent.js?inline=true': ${onSite},
				'modern.js': { module: true, locations: { clientView: true } },
				'page.js': { locations: { admin: true, login: true } },
			}`,
			{
				...block(
					'card',
					{ title: 'Card', textdomain: 'acme', viewScript: 'file:./view.js' },
					{
						'view.js': `${says('Card')} console.log(__('Guess', 'acme'));`,
						'template.php': 'Card',
					},
				),
				'src/menu.ts': `${says('Menu')} import './common.js'; import './small.js'; import('./dialog.js');`,
				'src/other.js': `import './common.js'; import './small.js'; import { translate } from './i18n.js';
					const { __ } = wp.i18n;
					show(window.agrees ? __('Yes', 'acme') : __('No', 'acme'), translate('Passed', 'acme'));`,
				'src/i18n.js': `export { __ as translate } from '@wordpress/i18n';`,
				'src/small.js': says('Small'),
				'src/common.js': `${says('Common')} console.log('${'filler '.repeat(5000)}');`,
				'src/dialog.js': says('Dialog'),
				'src/consent.js': says('Consent'),
				'src/modern.js': `${says('Modern')} import('./later.js');`,
				'src/later.js': says('Later'),
				'src/page.js': `import { Button } from '@wordpress/components'; import './page.css'; show(Button);`,
				'src/page.css': 'a { color: red }',
				'languages/acme-de_DE.po': german,
			},
		);
		site = await bootWithPlugins({ acme: project });
		post = await site.createPost('<!-- wp:acme/card /-->');
		await site.setLocale('de_DE');
	});
	afterAll(() => site?.close());

	test('is German in every kind of script, which gets no string of PHP and no guess', async () => {
		expect(translationsIn((await site.get(post)).text)).toEqual(inScripts);
		expect(project.list('languages')).toEqual(['acme-de_DE.po']);
	});

	test.each(['php', 'mo'])('is German in PHP, from the %s file', async (format) => {
		const muPlugin = `add_filter('translation_file_format', fn () => '${format}');`;
		expect(await site.php(forPhp, { muPlugin })).toEqual(['Kärtchen', 'Nur PHP', '%d Dateien', 'Guess']);
	});

	test('an admin entry that uses the components gets their sheet, before its own and in the admin only', async () => {
		const sheets = (hook) =>
			site.php(
				`remove_action('${hook}', 'wp_enqueue_command_palette_assets');
				do_action('${hook}', 'index.php');
				return array_values(array_intersect(wp_styles()->queue, ['wp-components', 'acme.page']));`,
				{ admin: true },
			);
		expect(await sheets('admin_enqueue_scripts')).toEqual(['wp-components', 'acme.page']);
		expect(await sheets('login_enqueue_scripts')).toEqual(['acme.page']);
	});

	test('so it is without hashes in the names', async () => {
		project.write({
			'webpack.config.js': project.read('webpack.config.js').replace('fingerprint: true,', ''),
		});
		await project.build();
		expect(translationsIn((await site.get(post)).text)).toEqual(inScripts);
	});

	test("files of the user's own come first and stay, and one that has fallen behind is named", async () => {
		project.write({
			...scriptTranslation('dist/menu.js', { Menu: 'Eigenes' }),
			'languages/acme-de_DE.l10n.php': `<?php return ['messages' => ['Server' => 'Eigener']];`,
		});
		const before = project.snapshot('languages');

		const output = await project.build();

		expect(output).toMatch(/acme-de_DE\.l10n\.php: WordPress uses this file of yours/);
		expect(output).toMatch(/acme-de_DE-\w{32}\.json: WordPress uses this file of yours/);
		expect(project.snapshot('languages')).toEqual(before);
		expect(translationsIn((await site.get(post)).text)).toMatchObject({ Menu: 'Eigenes', Card: 'Karte' });
		expect((await site.php(forPhp))[1]).toBe('Eigener');
	});

	test('so is a theme, even if it builds into its own folder', async () => {
		const theme = createProject({
			'style.css': '/*\nTheme Name: Look\nText Domain: look\n*/',
			'index.php': '',
			'functions.php': `<?php require __DIR__ . '/unified-loader.php';`,
			'webpack.config.js': config(`outputDir: '', src: { 'a.js': 'js/' }`),
			'src/a.js': 'a();',
			'languages/de_DE.po': poFile({ Look: 'Aussehen' }),
		});
		await theme.build();
		await site.mount('wp-content/themes/look', theme.dir);
		await site.switchTheme('look');

		expect(await site.php(`return __('Look', 'look');`)).toBe('Aussehen');
	});
});

test('watch follows a .po file that comes, breaks, changes and goes, and a string that moves', async () => {
	const project = createProject({
		'plugin.php': '<?php /* Plugin Name: Acme */',
		'webpack.config.js': config(`textDomain: 'acme', src: { 'a.js': true }`),
		'src/a.js': says('One'),
	});
	const file = 'languages/acme-de_DE.po';
	const built = () =>
		project
			.list()
			.filter((name) => /de_DE-\w+\.json$/.test(name))
			.map((name) => project.read(`dist/${name}`))
			.join();
	const watch = await startWatch(project);
	try {
		project.write({ [file]: poFile({ One: 'Eins', Two: 'Zwei' }) });
		await until(() => built().includes('Eins'));
		await watch.after(
			() => project.write({ [file]: 'msgid "One"\nmsgstr "Ei' }),
			/WARNING.*acme-de_DE\.po:2: /,
		);
		expect(built()).toBe('');
		project.write({ [file]: poFile({ One: 'Einer', Two: 'Zwei' }) });
		await until(() => built().includes('Einer'));
		project.write({ 'src/a.js': says('Two') });
		await until(() => /Zwei/.test(built()) && !/Einer/.test(built()));
		project.remove(file);
		await until(() => !project.read('dist/assets-loader.php').includes('de_DE'));
	} finally {
		await watch.stop('SIGINT');
	}
});
