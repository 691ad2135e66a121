// GNU gettext is the oracle for what is merged and compiled. It needs msgmerge, msgfmt and msgunfmt on the PATH.
import { expect, test } from 'vitest';
import { succeed, tryCommand } from '../support/command.js';
import { config, createProject, run } from '../support/project.js';
import { poFile } from '../support/translations.js';

const texts = [
	'Plain',
	'A "quote" and a \\',
	'Two\nlines\tand a tab',
	`${'Long '.repeat(30)}end`,
	'constructor',
	'🙂 ü',
];
const rest = String.raw`
# A note.
msgctxt "verb"
msgid "Post"
msgstr "Ver\303\266ffent" "lichen"

msgid "%d file"
msgid_plural "%d files"
msgstr[0] "%d Datei"
msgstr[1] "%d Dateien"

#, fuzzy
#| msgid "Guest"
msgid "Guess"
msgstr "Gast"

# No longer used.
msgid "Gone"
msgstr "Weg"

#~ msgid "Back"
#~ msgstr "Zurück"
`;

test('a merged file is what msgmerge makes, and a built one holds what msgfmt compiles', async () => {
	const calls = [...texts, 'Guess', 'Back', 'New'].map((text) => `__(${JSON.stringify(text)}, 'acme');`);
	const before = poFile(Object.fromEntries(texts.map((text) => [text, `»${text}«`])), rest);
	const file = 'languages/acme-de_DE.po';
	const project = createProject({
		'acme.php': '<?php /* Plugin Name: Acme */',
		'webpack.config.js': config(`textDomain: 'acme', src: { 'a.js': true }`),
		'src/a.js': `${calls.join('\n')} _x('Post', 'verb', 'acme'); _n('%d file', '%d files', n, 'acme');`,
		'before.po': before,
		[file]: before,
	});
	const gnu = (program, ...args) => succeed(run(program, args, { cwd: project.dir }));
	/** In gettext's own layout, and without the header. */
	const entries = async (name) => (await gnu('msgcat', '--sort-output', name)).replace(/^.*?\n\n/s, '');

	await succeed(tryCommand(project, ['i18n']));
	await project.build();

	await gnu(
		'msgmerge',
		'--no-fuzzy-matching',
		'--previous',
		'-o',
		'merged.po',
		'before.po',
		'languages/acme.pot',
	);
	expect(await entries(file)).toBe(await entries('merged.po'));
	await gnu('msgfmt', '--check', '-o', 'gnu.mo', file);
	await gnu('msgunfmt', '-o', 'gnu.po', 'gnu.mo');
	await gnu('msgunfmt', '-o', 'built.po', 'dist/built-languages/acme-de_DE.mo');
	expect(await entries('built.po')).toBe(await entries('gnu.po'));
	expect(await entries('built.po')).toContain('Zurück');
});
