import { type Catalogue, type Entry, flagsOf, keyOf, pluralFormsOf } from '../translations/catalogue.js';

const hasWork = ({ msgstr, comments }: Entry) => msgstr.some(Boolean) || Boolean(comments?.translator);

/** The template's entry with the translator's work on it. If it has become another kind of string, that needs a look. */
function carriedOver(wanted: Entry, old: Entry | undefined, forms: number): Entry {
	const count = wanted.msgid_plural ? forms : 1;
	const had = old?.msgstr.some(Boolean) ? old.msgstr : [];
	const hasChanged = had.length > 0 && old?.msgid_plural !== wanted.msgid_plural;
	const msgstr = Array.from(
		{ length: wanted.msgid_plural ? Math.max(count, had.length) : 1 },
		(_, form) => had[form] ?? '',
	);
	const spare = had.slice(msgstr.length).flatMap((text) => (text ? `Earlier plural: ${text}` : []));
	const ownFlags = old ? flagsOf(old).filter((flag) => !/^(php|js)-format$/.test(flag)) : [];
	const wantedFlags = flagsOf(wanted).filter((flag) => !ownFlags.includes(`no-${flag}`));
	const flags = new Set([...(hasChanged ? ['fuzzy'] : []), ...ownFlags, ...wantedFlags]);
	return {
		...wanted,
		msgstr,
		comments: {
			...wanted.comments,
			translator: [old?.comments?.translator ?? [], spare].flat().join('\n'),
			flag: [...flags].join(', '),
			previous: old?.comments?.previous,
		},
	};
}

/**
 * A .po file with the template's strings. Work on a string that is gone is kept behind `#~`, and comes back with the
 * string. `isElsewhere` tells the entries of files that the template knows nothing of, which stay as they are.
 */
export function merge(po: Catalogue, template: Catalogue, isElsewhere: (entry: Entry) => boolean): Catalogue {
	const forms = Number(/\d+/.exec(pluralFormsOf(po) ?? '2')?.[0]);
	const wanted = new Set(template.entries.map(keyOf));
	const known = new Map(po.obsolete.map((entry) => [keyOf(entry), entry]));
	for (const entry of po.entries) {
		known.set(keyOf(entry), joined(entry, known.get(keyOf(entry))));
	}
	const others = new Set(po.entries.filter(isElsewhere).map(keyOf));
	const rest = [...known.values()].filter((entry) => !wanted.has(keyOf(entry)));
	return {
		...po,
		entries: [
			...template.entries.map((entry) => carriedOver(entry, known.get(keyOf(entry)), forms)),
			...rest.filter((entry) => others.has(keyOf(entry))),
		],
		obsolete: rest
			.filter((entry) => !others.has(keyOf(entry)) && hasWork(entry))
			.map((entry) => ({ ...entry, comments: { ...entry.comments, reference: undefined } })),
	};
}

/** GNU gettext refuses a file that has a string both in use and behind `#~`. */
function joined(live: Entry, obsolete: Entry | undefined): Entry {
	if (!obsolete) {
		return live;
	}
	const [kept, other] = live.msgstr.some(Boolean) ? [live, obsolete] : [obsolete, live];
	const earlier = other.msgstr.filter((text) => text && !kept.msgstr.includes(text));
	const notes = [
		live.comments?.translator,
		obsolete.comments?.translator,
		...earlier.map((text) => `Earlier: ${text}`),
	];
	return { ...kept, comments: { ...kept.comments, translator: notes.filter(Boolean).join('\n') } };
}
