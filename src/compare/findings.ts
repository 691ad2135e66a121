/** Something that a site could notice. `text` goes on from the file's name. */
export interface Difference {
	kind: 'build' | 'file' | 'dependencies' | 'block' | 'globals' | 'packages' | 'sources' | 'styles';
	file: string;
	text: string;
}

export interface Findings {
	differences: Difference[];
	/** The kinds of difference that docs/moving.md lists, each with the files that have it. */
	expected: { what: string; files: string[] }[];
}

export const lacking = <Item>(all: Iterable<Item>, others: Iterable<Item>): Item[] => {
	const known = new Set(others);
	return [...new Set(all)].filter((each) => !known.has(each));
};

export function listOf(items: string[], most = 5): string {
	return items.slice(0, most).join(', ') + (items.length > most ? ` and ${items.length - most} more` : '');
}

/** A phrase for a list that has items. */
export const saying = (words: string, items: string[]) =>
	items.length > 0 ? [`${words} ${listOf(items)}`] : [];
