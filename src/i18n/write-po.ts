import { po } from 'gettext-parser';
import { type Catalogue, toTable } from '../translations/catalogue.js';

/** The text of a .po or .pot file, always for UTF-8: no other encoding has room for every string that may be added. */
export function poText({
	headers,
	headerComments,
	entries,
	obsolete,
	closingComments = [],
}: Catalogue): string {
	const order = new Map([...entries, ...obsolete].map((entry, index) => [entry, index]));
	const table = {
		charset: 'utf-8',
		headers: { ...headers, 'Content-Type': 'text/plain; charset=UTF-8' },
		translations: toTable([{ msgid: '', msgstr: [''], comments: headerComments }, ...entries]),
		obsolete: toTable(obsolete),
	};
	const text = po.compile(table, { sort: (a, b) => (order.get(a) ?? 0) - (order.get(b) ?? 0) }).toString();
	return closingComments.length > 0 ? `${text}\n${closingComments.join('\n')}\n` : text;
}
