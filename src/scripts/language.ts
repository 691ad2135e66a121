/** Every element has a closing tag or closes itself. */
export function mayHaveJsx(source: string, file: string): boolean {
	return languageOf(file).jsx && /<\s*\/|\/\s*>/.test(source);
}

/** In a `.ts` file, `<T>value` is a cast, so that is the one kind of file without JSX. */
export function languageOf(file: string): { typescript: boolean; jsx: boolean } {
	const typescript = /\.[cm]?tsx?$/.test(file);
	return { typescript, jsx: !typescript || file.endsWith('x') };
}
