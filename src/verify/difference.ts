const context = 2;
const mostLines = 24;

/** A tag or a text to a line. */
const linesOf = (html: string) =>
	html
		.split(/(<[^>]*>)/)
		.map((piece) => piece.trim().replace(/\s+/g, ' '))
		.filter(Boolean);

/** The pieces in which two versions of markup differ, as `-` and `+` lines with their neighbours. */
export function difference(saved: string, expected: string): string[] {
	const [old, fresh] = [linesOf(saved), linesOf(expected)];
	// The length of the longest common subsequence of each pair of tails.
	const common = Array.from({ length: old.length + 1 }, () => new Uint32Array(fresh.length + 1));
	const at = (row: number, column: number) => common[row]?.[column] ?? 0;
	for (let row = old.length - 1; row >= 0; row--) {
		for (let column = fresh.length - 1; column >= 0; column--) {
			const length =
				old[row] === fresh[column]
					? at(row + 1, column + 1) + 1
					: Math.max(at(row + 1, column), at(row, column + 1));
			common[row]?.set([length], column);
		}
	}
	const lines: string[] = [];
	for (let row = 0, column = 0; row < old.length || column < fresh.length;) {
		if (old[row] === fresh[column]) {
			lines.push(`  ${old[row++]}`);
			column++;
		} else if (row < old.length && at(row + 1, column) >= at(row, column + 1)) {
			lines.push(`- ${old[row++]}`);
		} else {
			lines.push(`+ ${fresh[column++]}`);
		}
	}
	const isNear = (index: number) =>
		lines.slice(Math.max(0, index - context), index + context + 1).some((line) => !line.startsWith(' '));
	const shown = lines.flatMap((line, index) =>
		isNear(index) ? [line] : isNear(index - 1) && index > 0 ? ['  …'] : [],
	);
	return shown.length > mostLines ? [...shown.slice(0, mostLines), '  …'] : shown;
}
