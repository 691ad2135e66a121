// gettext-parser reads past most damage, which a rewrite would then make final, and gives a line for little of it.
// So a file is held to the grammar first.
import { show, UserError } from '../input/problem.js';

const keywordLine = /^(msgctxt|msgid_plural|msgid|msgstr(?:\[\d+\])?)\s*(?="|$)/;
const quoted = /"([^"\\]*(?:\\.[^"\\]*)*)"\s*/gs;

/** What may follow a keyword. The empty word stands for the end of the entry. */
function successors(keyword: string): string[] {
	const form = /\[(\d+)\]/.exec(keyword)?.[1];
	const fixed: Record<string, string[]> = {
		msgctxt: ['msgid'],
		msgid: ['msgstr', 'msgid_plural'],
		msgid_plural: ['msgstr[0]'],
	};
	return fixed[keyword] ?? ['msgid', 'msgctxt', ...(form ? [`msgstr[${Number(form) + 1}]`] : []), ''];
}

function faultOfStrings(text: string): string | undefined {
	const rest = text.replace(quoted, '');
	if (/^(<{7}|={7}|>{7})/.test(text)) {
		return 'This is the mark of a merge conflict.';
	}
	if (rest || !text) {
		return text.startsWith('"') || !text
			? 'The text in quotes is not closed, or has a quote in it with no backslash before that.'
			: `${show(text)} is no keyword, text in quotes or comment.`;
	}
	const odd = text.match(/\\x[\da-f]|\\./gis)?.find((each) => !/^\\([abfnrtv\\"0-7]|x.)$/.test(each));
	return odd && `${odd} is no escape. A backslash is written twice.`;
}

export function damaged(place: string, line: number, cause: string): UserError {
	return new UserError({
		place: `${place}:${line}`,
		cause,
		fix: 'Correct this line. The file is unchanged.',
	});
}

/** Throws at the first fault. */
export function checkPoSyntax(text: string, place: string): void {
	const seen = new Map<string, number>();
	let keyword = '';
	let entry = { line: 0, isObsolete: false, msgctxt: '', msgid: '' };
	let takesStrings = false;
	const expect = (next: string, line: number) => {
		if (!successors(keyword).includes(next)) {
			const found = next || 'the end of the entry';
			throw damaged(place, line, `Expected ${successors(keyword)[0]}, found ${found}.`);
		}
	};
	const noteEntry = () => {
		const key = JSON.stringify([entry.isObsolete, entry.msgctxt, entry.msgid]);
		if (seen.has(key)) {
			throw damaged(
				place,
				entry.line,
				`"${entry.msgid}" has an entry on line ${seen.get(key)} already.`,
			);
		}
		seen.set(key, entry.line);
	};

	for (const [index, written] of text.split('\n').entries()) {
		const line = index + 1;
		const content = written.trim().replace(/^#~(?!\|)\s*/, '');
		if (content.startsWith('#')) {
			expect('', line);
			takesStrings = false;
			continue;
		}
		if (!content) {
			continue;
		}
		const [head = '', next] = keywordLine.exec(content) ?? [];
		const strings = content.slice(head.length);
		const fault =
			faultOfStrings(strings) ?? (next || takesStrings ? undefined : 'This text follows no keyword.');
		if (fault) {
			throw damaged(place, line, fault);
		}
		const isObsolete = written.trim().startsWith('#');
		if (next) {
			expect(next, line);
			if (next === 'msgctxt' || (next === 'msgid' && keyword !== 'msgctxt')) {
				entry = { line, isObsolete, msgctxt: '', msgid: '' };
			} else if (keyword === 'msgid') {
				noteEntry();
			}
			[keyword, takesStrings] = [next, true];
		}
		if (isObsolete !== entry.isObsolete) {
			throw damaged(place, line, 'Only some lines of this entry start with #~.');
		}
		if (keyword === 'msgctxt' || keyword === 'msgid') {
			entry[keyword] += strings.replace(quoted, '$1');
		}
	}
	expect('', text.trimEnd().split('\n').length);
}
