// A .mo, .l10n.php or JSON file in the languages folder is the user's, and WordPress is given it before the built one.
// So one that has fallen behind its .po file would hide a translation without a word.
import fs from 'node:fs';
import { mo } from 'gettext-parser';
import { orNothing } from '../input/problem.js';
import { asObject, valueAt } from '../input/json.js';
import { type Entry, fromTable, keyOf } from './catalogue.js';

/** By key, with the forms of a plural joined as in a .mo file. */
type Messages = Map<string, string | undefined>;

function messagesOfPhp(code: string): Messages {
	const { parsePhp, phpNodes, phpText } = require('./php-syntax.js') as typeof import('./php-syntax.js');
	const list = phpNodes(parsePhp(code), 'entry').find(({ key }) => phpText(key) === 'messages');
	const pairs = list ? phpNodes(list, 'entry').slice(1) : [];
	// Older tools put a plural's second text into its key.
	return new Map(pairs.map(({ key, value }) => [phpText(key)?.split('\0')[0] ?? '', phpText(value)]));
}

function messagesOf(file: string): Messages {
	const bytes = fs.readFileSync(file);
	if (file.endsWith('.php')) {
		return messagesOfPhp(bytes.toString());
	}
	if (file.endsWith('.mo')) {
		const entries = fromTable(mo.parse(bytes, 'utf-8').translations);
		return new Map(entries.map((entry) => [keyOf(entry), entry.msgstr.join('\0')]));
	}
	const [messages] = Object.values(asObject(valueAt(JSON.parse(bytes.toString()), ['locale_data'])));
	return new Map(
		Object.entries(asObject(messages)).map(([key, forms]) => [
			key,
			([forms].flat() as string[]).join('\0'),
		]),
	);
}

/** The first of these translations that a file lacks or contradicts. One that cannot be read lacks all. */
export function firstDifference(file: string, entries: Entry[]): Entry | undefined {
	const messages = orNothing(() => messagesOf(file));
	return entries.find((entry) => messages?.get(keyOf(entry)) !== entry.msgstr.join('\0'));
}
