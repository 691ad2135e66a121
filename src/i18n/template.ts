import { type Catalogue, type Entry, keyOf } from '../translations/catalogue.js';
import type { Extracted } from './extract/index.js';

function lines(values: (string | undefined)[]): string | undefined {
	return [...new Set(values.filter(Boolean))].join('\n') || undefined;
}

function entryOf(occurrences: Extracted['strings']): Entry {
	const [{ text, context } = { text: '' }] = occurrences;
	const plural = occurrences.find((each) => each.plural)?.plural;
	return {
		msgctxt: context || undefined,
		msgid: text,
		msgid_plural: plural,
		msgstr: plural ? ['', ''] : [''],
		comments: {
			extracted: lines(occurrences.flatMap(({ comments }) => comments)),
			reference: lines(occurrences.map(({ place, line }) => `${place}:${line}`)),
			flag: lines(occurrences.map(({ format }) => format))?.replaceAll('\n', ', '),
		},
	};
}

/** The .pot file. It has no date or version, so that it changes only with the sources. */
export function templateOf(strings: Extracted['strings'], name: string, textDomain: string): Catalogue {
	const byKey = new Map<string, Extracted['strings']>();
	for (const each of strings) {
		const key = keyOf({ msgctxt: each.context, msgid: each.text });
		byKey.set(key, [...(byKey.get(key) ?? []), each]);
	}
	return {
		headers: {
			'Project-Id-Version': name,
			'PO-Revision-Date': 'YEAR-MO-DA HO:MI+ZONE',
			'Last-Translator': 'FULL NAME <EMAIL@ADDRESS>',
			'Language-Team': 'LANGUAGE <LL@li.org>',
			'MIME-Version': '1.0',
			'Content-Type': 'text/plain; charset=UTF-8',
			'Content-Transfer-Encoding': '8bit',
			'X-Domain': textDomain,
		},
		entries: [...byKey.values()].map(entryOf),
		obsolete: [],
	};
}
