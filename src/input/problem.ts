import { inspect } from 'node:util';

/** A mistake in a user's project: where it is, what is wrong and what to do about it. */
export interface Problem {
	place: string;
	cause: string;
	fix: string;
}

export function describeProblem({ place, cause, fix }: Problem): string {
	return `${place}: ${cause}\n  Fix: ${fix}`;
}

/** Prints as its message alone, because a stack through this package says nothing about a user's mistake. */
export class UserError extends Error {
	readonly problems: Problem[];
	/** Read by webpack when a loader or plugin fails. */
	readonly hideStack = true;

	constructor(...problems: Problem[]) {
		super(problems.map((problem) => `[wp-autopack] ${describeProblem(problem)}`).join('\n\n'));
		this.problems = problems;
		this.stack = this.message;
	}

	[inspect.custom](): string {
		return this.message;
	}
}

export function messageOf(error: unknown): string {
	return error instanceof Error ? error.message : String(error);
}

/** The problems of a UserError. Any other error is told as `otherwise`, or without that is thrown on. */
export function problemsOf(error: unknown, otherwise?: Problem): Problem[] {
	if (error instanceof UserError) {
		return error.problems;
	}
	if (otherwise) {
		return [otherwise];
	}
	throw error;
}

/** For a look whose failure is an answer. */
export function orNothing<Value>(look: () => Value): Value | undefined {
	try {
		return look();
	} catch {
		return undefined;
	}
}

export function errorCode(error: unknown): string | undefined {
	return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function unreadableFile(place: string, error: unknown): Problem {
	const cause = `The file cannot be read (${errorCode(error) ?? messageOf(error)}).`;
	return { place, cause, fix: 'Check that it exists and may be read.' };
}

/** A value as a message quotes it. */
export function show(value: unknown): string {
	const text = inspect(value, { depth: 1, breakLength: Infinity, maxStringLength: 80 });
	return text.length > 120 ? `${text.slice(0, 119)}…` : text;
}

/** The known name that `name` is most likely a slip for. */
export function nearest(name: string, known: readonly string[]): string | undefined {
	const { distance } = require('fastest-levenshtein') as typeof import('fastest-levenshtein');
	const [best] = known
		.map((candidate) => ({ candidate, edits: distance(name.toLowerCase(), candidate.toLowerCase()) }))
		.sort((a, b) => a.edits - b.edits);
	return best && best.edits <= Math.max(2, name.length / 2) ? best.candidate : undefined;
}

/** Stricter than `nearest`, for lists that others may add to: one slip, or another way to join the same words. */
export function misspelt(name: string, known: readonly string[]): string | undefined {
	if (known.includes(name)) {
		return undefined;
	}
	const { distance } = require('fastest-levenshtein') as typeof import('fastest-levenshtein');
	const bare = (text: string) => text.toLowerCase().replace(/(?<=[a-z])[-_ ]/g, '');
	const letters = (text: string) => [...bare(text)].sort().join('');
	const guess = known.find((each) => bare(each) === bare(name)) ?? nearest(name, known);
	const allowed = guess && (name.length > 9 || letters(guess) === letters(name)) ? 2 : 1;
	// In a short word, one other letter makes another word: "mock" is no slip for "lock".
	const isOtherWord = guess?.length === name.length && name.length < 5 && letters(guess) !== letters(name);
	return guess && !isOtherWord && distance(bare(guess), bare(name)) <= allowed ? guess : undefined;
}

export function suggest(name: string, known: readonly string[]): string {
	const guess = nearest(name, known);
	return guess ? `Did you mean "${guess}"?` : `Use one of: ${known.join(', ')}.`;
}
