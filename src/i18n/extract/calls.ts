// What scripts and PHP have in common, once a parser has found their calls and comments.
import type { Parameter } from '../../translations/functions.js';
import type { Found, Occurrence, Source } from './found.js';

export interface Call {
	line: number;
	/** Where its arguments start, so that a comment within its brackets counts as before it. */
	offset: number;
	parameters: readonly Parameter[];
	/** Each argument's text, `null` for one that is worked out when the code runs, and nothing for one left out. */
	values: (string | null | undefined)[];
}

export interface Comment {
	/** With its marks. */
	text: string;
	start: number;
	end: number;
}

const placeholder = /%(\d+\$)?[+-]?(0|'.)?-?\d*(\.\d+)?[bcdeEfFgGosuxX]/;

function wordsOf({ text }: Comment): string {
	return text
		.replace(/\*+\/$|^[ \t]*(\/\*+!?|\*+|\/\/+|#+)/gm, '')
		.replace(/\s+/g, ' ')
		.trim();
}

const isForTranslators = (comment: Comment) => /^translators\b/i.test(wordsOf(comment));

/** Line comments that follow one another are one text. */
function translatorComments(comments: Comment[], code: string): Comment[] {
	const found: Comment[] = [];
	for (const comment of comments) {
		const last = found.at(-1);
		const goesOn =
			last &&
			![last, comment].some(({ text }) => text.startsWith('/*')) &&
			/^\n[ \t]*$/.test(code.slice(last.end, comment.start)) &&
			!/^(phpcs:|eslint-|@ts-|prettier-|@phpstan-)/.test(wordsOf(comment));
		if (isForTranslators(comment)) {
			found.push({ ...comment });
		} else if (goesOn) {
			Object.assign(last, { text: `${last.text}\n${comment.text}`, end: comment.end });
		}
	}
	return found;
}

/** A comment explains the next call, of whichever text domain, if that is on the next line or in the same statement. */
function commentsByCall(calls: Call[], comments: Comment[], code: string): Map<Call, string[]> {
	const byCall = new Map<Call, string[]>();
	for (const comment of translatorComments(comments, code)) {
		const call = calls.find(({ offset }) => offset >= comment.end);
		const between = code.slice(comment.end, call?.offset).trimEnd();
		const rest = between.replace(/^.*\n/, '');
		if (call && !/[;}].*\n/.test(rest)) {
			byCall.set(call, [...(byCall.get(call) ?? []), wordsOf(comment)]);
		}
	}
	return byCall;
}

export function stringsOfCalls(
	{ calls, comments }: { calls: Call[]; comments: Comment[] },
	source: Source,
	textDomain: string,
	format: Occurrence['format'],
): Found {
	const found: Found = { strings: [], warnings: [] };
	const inOrder = calls.toSorted((a, b) => a.offset - b.offset);
	const explained = commentsByCall(inOrder, comments, source.text);
	for (const call of inOrder) {
		const { line, parameters, values } = call;
		const [text, plural, context, domain] = (['text', 'plural', 'context', 'domain'] as const).map(
			(parameter) => values[parameters.indexOf(parameter)],
		);
		const warn = (cause: string, fix: string) =>
			found.warnings.push({ place: `${source.place}:${line}`, cause, fix });
		if (domain === null && text) {
			warn('The text domain is not written out, so the string is left out.', `Write '${textDomain}'.`);
		} else if (domain !== textDomain) {
			continue;
		} else if (text === null || plural === null || context === null) {
			warn(
				'The string is not written out, so it cannot be collected.',
				'Write it in quotes, with sprintf() for the parts that vary.',
			);
		} else if (text) {
			const hasPlaceholder = placeholder.test(`${text} ${plural ?? ''}`.replaceAll('%%', ''));
			const comments = explained.get(call);
			found.strings.push({
				text,
				plural,
				context,
				line,
				comments,
				format: hasPlaceholder ? format : undefined,
			});
		}
	}
	return found;
}
