// `wp-autopack i18n`. test/long/gettext.test.js holds its files to GNU gettext.
import fs from 'node:fs';
import { po } from 'gettext-parser';
import { expect, test } from 'vitest';
import { succeed, tryCommand } from '../support/command.js';
import { config, createProject } from '../support/project.js';
import { poFile } from '../support/translations.js';

const header = '<?php\n/**\n * Plugin Name: Acme\n * Text Domain: acme\n */\n';
const projectWith = (files) => createProject({ 'webpack.config.js': config('src: {}'), ...files });
const i18n = (project, ...args) => tryCommand(project, ['i18n', ...args]);

/** One line for each entry: context, text, plural, references and the comment for translators. */
function entriesOf(text) {
	return Object.values(po.parse(text).translations)
		.flatMap(Object.values)
		.filter(({ msgid }) => msgid)
		.map(({ msgctxt, msgid, msgid_plural: plural, comments }) =>
			[msgctxt, msgid, plural, comments.reference.replaceAll('\n', ' '), comments.extracted]
				.filter(Boolean)
				.join(' | '),
		)
		.sort();
}

test("the template has the project's own strings with their lines, and --check holds it to the sources", async () => {
	const project = projectWith({
		'acme.php': `${header}/* translators: %d: a count. */
			_n('%d file', '%d files', $n, 'acme'); esc_html_e("Ci" . 'ty', 'acme');
			__('Core'); $object->__('Method', 'acme'); __($varies, 'acme');`,
		'src/page.tsx': `import { __, _x as inContext } from '@wordpress/i18n';
			/* translators: for another domain. */
			__('Rows', 'library');
			const city = <T,>(value: T) => <b title={__(\`City\`, 'acme' as const)} />;
			inContext('Post', 'verb', 'acme');`,
		'src/card/block.json': { name: 'acme/card', textdomain: 'acme', title: 'Card', keywords: ['box'] },
		'src/other/block.json': { name: 'other/card', textdomain: 'other', title: 'Other' },
		...Object.fromEntries(
			['dist/a.js', 'vendor/a.js', 'src/a.test.ts'].map((file) => [file, `__('No source', 'acme');`]),
		),
	});

	expect(await succeed(i18n(project))).toMatch(/acme\.php:8: The string is not written out/);

	const template = project.read('languages/acme.pot');
	expect(entriesOf(template)).toEqual([
		'%d file | %d files | acme.php:7 | translators: %d: a count.',
		'Acme | acme.php:3 | Plugin Name of the plugin',
		'City | acme.php:7 src/page.tsx:4',
		'block keyword | box | src/card/block.json:6',
		'block title | Card | src/card/block.json:4',
		'verb | Post | src/page.tsx:5',
	]);
	await succeed(i18n(project, '--check'));
	const { status, output } = await i18n(project.write({ 'src/new.js': `__('New', 'acme');` }), '--check');
	expect([status, output]).toEqual([1, expect.stringMatching(/out of date: 1 string new.*New/)]);
	expect(project.read('languages/acme.pot')).toBe(template);
});

test('a theme has theme.json, style variations and patterns, and names a language by its locale', async () => {
	const project = projectWith({
		'style.css': '/*\nTheme Name: Look\nText Domain: look\n*/',
		'theme.json': '{ "settings": { "color": { "palette": [{ "slug": "a", "name": "Sky" }] } } }',
		'styles/dark.json': '{ "title": "Dark" }',
		'patterns/hero.php': `<?php\n/**\n * Title: Hero\n */ ?>\n<p><?php esc_html_e('Hello', 'look'); ?></p>`,
	});
	await succeed(i18n(project, '--locale', 'pl_PL'));
	expect(entriesOf(project.read('languages/pl_PL.po'))).toEqual([
		'Color name | Sky | theme.json:1',
		'Hello | patterns/hero.php:5',
		'Look | style.css:2 | Theme Name of the theme',
		'Pattern title | Hero | patterns/hero.php:3',
		'Style variation name | Dark | styles/dark.json:1',
	]);
	expect(project.read('languages/pl_PL.po')).toContain('nplurals=3');
});

test('translations and comments outlast a merge, in any encoding, and a damaged file stays as it is', async () => {
	const german = poFile(
		{},
		'\n# Ask Jörg.\nmsgid "Size"\nmsgstr "Größe"\n\n# Old.\nmsgid "Gone"\nmsgstr "Weg"\n',
	);
	const damaged = {
		'languages/acme-es_ES.po': 'msgid "Size"\nmsgstr "Tama\n',
		'languages/acme-fr_FR.po': 'msgid "Size"\n<<<<<<< HEAD\nmsgstr "Taille"\n',
		'languages/acme-it_IT.po': 'msgid "Size"\nmsgstr "a"\n\nmsgid "Size"\nmsgstr "b"\n',
	};
	const file = 'languages/acme-de_DE.po';
	const project = projectWith({
		'acme.php': `${header}__('Size', 'acme');`,
		[file]: Buffer.from(german.replace('UTF-8', 'ISO-8859-1').replaceAll('\n', '\r\n'), 'latin1'),
		...damaged,
	});

	const { status, output } = await i18n(project);

	expect(status).toBe(1);
	expect(output).toMatch(/es_ES\.po:2: .*not closed.*fr_FR\.po:2: .*conflict.*it_IT\.po:4: .*line 1/s);
	expect(project.snapshot('')).toMatchObject(damaged);
	const text = () => fs.readFileSync(project.path(file), 'utf8');
	expect(text()).toContain('# Ask Jörg.\r\n#: acme.php:6\r\nmsgid "Size"\r\nmsgstr "Größe"');
	expect(text()).toContain('# Old.\r\n#~ msgid "Gone"\r\n#~ msgstr "Weg"');

	await i18n(project.write({ 'src/back.js': `__('Gone', 'acme');` }));
	expect(text()).toContain('# Old.\r\n#: src/back.js:1\r\nmsgid "Gone"\r\nmsgstr "Weg"');
});
