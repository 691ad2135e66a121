import type { GetTextTranslation, GetTextTranslationRecord } from 'gettext-parser';

export type Entry = GetTextTranslation;

/** What a .po or .pot file holds. */
export interface Catalogue {
	headers: Record<string, string>;
	headerComments?: Entry['comments'];
	entries: Entry[];
	/** The entries behind `#~`. */
	obsolete: Entry[];
	/** Comments that no entry follows. */
	closingComments?: string[];
}

/** The plural rule of English, which WordPress assumes where a file states none. */
export const defaultPluralForms = 'nplurals=2; plural=(n != 1);';

/** What a string is looked up by, in every format. */
export function keyOf({ msgctxt, msgid }: Pick<Entry, 'msgctxt' | 'msgid'>): string {
	return msgctxt ? `${msgctxt}\x04${msgid}` : msgid;
}

export function flagsOf({ comments }: Entry): string[] {
	return comments?.flag?.split(/[,\n]/).flatMap((flag) => flag.trim() || []) ?? [];
}

/** A guess is not shown to visitors, and nor is a plural with a form missing, which would print as nothing. */
export function isTranslated(entry: Entry): boolean {
	return entry.msgstr.every(Boolean) && !flagsOf(entry).includes('fuzzy');
}

/** In the one spelling that WordPress reads. Nothing if the file states no rule, or no valid one. */
export function pluralFormsOf({ headers }: Catalogue): string | undefined {
	const [, count, rule] =
		/^nplurals\s*=\s*([1-9]\d*)\s*;\s*plural\s*=\s*([n\d\s()?:<>=!&|%]+?)[\s;]*$/.exec(
			headers['Plural-Forms'] ?? '',
		) ?? [];
	return rule && `nplurals=${count}; plural=${rule};`;
}

export function fromTable(table: GetTextTranslationRecord = {}): Entry[] {
	return Object.values(table)
		.flatMap((context) => Object.values(context))
		.filter((entry) => keyOf(entry) !== '');
}

/** As gettext-parser takes them: by context, then by text. */
export function toTable(entries: Entry[]): GetTextTranslationRecord {
	const table = Object.create(null) as GetTextTranslationRecord;
	for (const entry of entries) {
		(table[entry.msgctxt ?? ''] ??= Object.create(null) as Record<string, Entry>)[entry.msgid] = entry;
	}
	return table;
}
