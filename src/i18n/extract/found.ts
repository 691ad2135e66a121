import type { Problem } from '../../input/problem.js';

/** One place where a source has a string to translate. */
export interface Occurrence {
	text: string;
	plural?: string;
	context?: string;
	line: number;
	comments?: string[];
	/** Lets a translator's editor check the placeholders. */
	format?: 'php-format' | 'js-format';
}

export interface Source {
	/** From the project's folder. */
	place: string;
	text: string;
}

export interface Found {
	strings: Occurrence[];
	warnings: Problem[];
}

export function lineAt(text: string, offset: number): number {
	return text.slice(0, offset).split('\n').length;
}
