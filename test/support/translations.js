import { createHash } from 'node:crypto';
import { tagsIn } from './page-assets.js';
import { execute } from './sources.js';

/** The German file for the script at `builtPath`, named as WP-CLI names it. */
export function scriptTranslation(builtPath, messages, folder = 'languages') {
	const name = `${folder}/acme-de_DE-${createHash('md5').update(builtPath).digest('hex')}.json`;
	const entries = Object.entries(messages).map(([original, translation]) => [original, [translation]]);
	const header = { domain: 'messages', lang: 'de_DE' };
	return { [name]: { locale_data: { messages: { '': header, ...Object.fromEntries(entries) } } } };
}

/** Runs the page's scripts that hand over translations, and gives those of the domain. */
export function translationsIn(html) {
	const found = {};
	const setLocaleData = (data, domain) => domain === 'acme' && Object.assign(found, data);
	const scripts = tagsIn(html).filter(
		({ id, text }) =>
			/^(wp-script-module-translation-data-)?acme/.test(id) && text?.includes('setLocaleData'),
	);
	scripts.forEach(({ text }) => execute(text, { wp: { i18n: { setLocaleData } } }));
	delete found[''];
	return Object.fromEntries(Object.entries(found).map(([original, [text]]) => [original, text]));
}

/** A German .po file. `rest` is further text for it. */
export function poFile(messages, rest = '') {
	const header = 'Content-Type: text/plain; charset=UTF-8\nPlural-Forms: nplurals=2; plural=(n != 1);\n';
	const entries = Object.entries({ '': header, ...messages }).map(
		([original, text]) => `msgid ${JSON.stringify(original)}\nmsgstr ${JSON.stringify(text)}\n`,
	);
	return entries.join('\n') + rest;
}
