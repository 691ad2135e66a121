// Pieces of a config as lines of JavaScript, in WordPress's style.
import path from 'node:path';
import { inspect } from 'node:util';
import { isJsonObject, type JsonObject } from '../input/json.js';
import { relativePath } from '../input/paths.js';

export const when = (condition: boolean, ...lines: string[]) => (condition ? lines : []);
export const quoted = (text: string) => inspect(text, { maxStringLength: null, breakLength: Infinity });
const key = (name: string) => (/^[a-z_]\w*$/i.test(name) ? name : quoted(name));
export const indented = (lines: string[]) => lines.map((line) => `\t${line}`);
export const object = (name: string, lines: string[]) =>
	lines.length > 0 ? [`${name}: {`, ...indented(lines), '},'] : [];

export function entryLines(name: string, options: string[]): string[] {
	return options.length > 0 ? object(key(name || '.'), options) : [`${key(name || '.')}: true,`];
}

/** A value as code, with paths that hold wherever the project is checked out. */
function valueCode(project: string, value: unknown): string {
	if (Array.isArray(value)) {
		return `[ ${value.map((each) => valueCode(project, each)).join(', ')} ]`;
	}
	if (typeof value !== 'string') {
		return JSON.stringify(value);
	}
	return path.isAbsolute(value)
		? `path.resolve( __dirname, ${quoted(relativePath(project, value))} )`
		: quoted(value);
}

export function dataLines(project: string, data: JsonObject): string[] {
	return Object.entries(data).flatMap(([name, value]) =>
		isJsonObject(value)
			? object(key(name), dataLines(project, value))
			: `${key(name)}: ${valueCode(project, value)},`,
	);
}
