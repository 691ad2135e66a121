/** Text to put in place of a stretch of code. */
export type Edit = [start: number, end: number, text: string];

/** The edits must not overlap. Those that insert at one offset keep their order. */
export function applyEdits(code: string, edits: Edit[]): string {
	let result = '';
	let done = 0;
	for (const [start, end, text] of edits.toSorted((a, b) => a[0] - b[0] || a[1] - b[1])) {
		result += code.slice(done, start) + text;
		done = end;
	}
	return result + code.slice(done);
}

/** Spaces in place of text, so that what follows keeps its line and column, and source maps stay right. */
export function blanked(text: string): string {
	return text.replace(/[^\r\n]/g, ' ');
}
