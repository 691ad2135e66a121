/** A bundler names a source as `file?query#fragment`. In the file, webpack escapes `#` with a NUL, and Rspack with U+200B. */
export function splitRequest(request = ''): { file: string; query: string; fragment: string } {
	const [, file = '', query = '', fragment = ''] =
		/^((?:[\0\u200b][?#]|[^?#])*)(\?[^#]*)?(#.*)?$/s.exec(request) ?? [];
	return { file: file.replace(/[\0\u200b](?=[?#])/g, ''), query, fragment };
}

/** `?` and `#` would end the path of a built file's URL. */
export function withoutUrlMarks(file: string): string {
	return file.replace(/[?#]/g, '-');
}
