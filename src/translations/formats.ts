// The three kinds of file that WordPress reads translations from.
import { mo } from 'gettext-parser';
import { phpFile, phpValue } from '../php/literal.js';
import {
	type Catalogue,
	defaultPluralForms,
	type Entry,
	isTranslated,
	keyOf,
	pluralFormsOf,
	toTable,
} from './catalogue.js';

/** What a .po file gives a site. */
export interface Language {
	locale: string;
	pluralForms: string;
	/** The finished translations, by key. */
	entries: Map<string, Entry>;
}

export function languageOf(catalogue: Catalogue, locale: string): Language {
	return {
		locale,
		pluralForms: pluralFormsOf(catalogue) ?? defaultPluralForms,
		entries: new Map(catalogue.entries.filter(isTranslated).map((entry) => [keyOf(entry), entry])),
	};
}

export function asMo({ locale, pluralForms, entries }: Language): Buffer {
	const headers = {
		'Content-Type': 'text/plain; charset=UTF-8',
		Language: locale,
		'Plural-Forms': pluralForms,
	};
	return mo.compile({ charset: 'utf-8', headers, translations: toTable([...entries.values()]) });
}

export function asPhp({ locale, pluralForms, entries }: Language): string {
	const messages = Object.fromEntries([...entries].map(([key, { msgstr }]) => [key, msgstr.join('\0')]));
	const data = { language: locale, 'plural-forms': pluralForms, messages };
	return phpFile('The translations of a .po file.', `return ${phpValue(data)};`);
}

/** For one script, with the entries that it uses. */
export function asJson({ locale, pluralForms }: Language, entries: Entry[]): string {
	const messages = {
		'': { domain: 'messages', lang: locale, 'plural-forms': pluralForms },
		...Object.fromEntries(entries.map((entry) => [keyOf(entry), entry.msgstr])),
	};
	const json = JSON.stringify({ domain: 'messages', locale_data: { messages } });
	// Core prints the file into a script tag as it is.
	return `${json.replaceAll('<', '\\u003C')}\n`;
}
