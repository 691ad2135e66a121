const megabyte = 1024 * 1024;

export const limits = {
	blocks: 5000,
	jsonBytes: 2 * megabyte,
	jsonDepth: 64,
	inlineBytes: megabyte,
	patternLength: 10_000,
	/** In a range such as `{1..20}`. */
	rangeValues: 1000,
	/** That the braces of one pattern stand for. */
	patternForms: 10_000,
};

export function formatBytes(bytes: number): string {
	if (bytes >= megabyte) {
		return `${Number((bytes / megabyte).toFixed(2))} MB`;
	}
	return bytes >= 1024 ? `${(bytes / 1024).toFixed(1)} kB` : `${bytes} B`;
}

export function counted(count: number, one: string, many = `${one}s`): string {
	return `${count} ${count === 1 ? one : many}`;
}
