import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../input/paths.js';
import { phpString } from '../php/literal.js';

export const packageRoot = path.resolve(__dirname, '../..');

/** `{{name}}` is for values that are safe anywhere. A user's text says where it stands: `{{json:title}}`. */
const escapes: Record<string, (text: string) => string> = {
	/** Between the quotes of a JSON string. */
	json: (text) => JSON.stringify(text).slice(1, -1),
	/** A whole PHP string, with its quotes. */
	php: phpString,
	/** In the comment that is a plugin's or theme's header. WordPress ends a value at either mark. */
	header: (text) => text.replaceAll('*/', '* /').replaceAll('?>', '? >'),
};

function fill(template: string, values: Record<string, string>): string {
	return template.replace(
		/\{\{(?:(\w+):)?(\w+)\}\}/g,
		(placeholder, kind: string | undefined, name: string) => {
			const value = values[name];
			const escape = kind === undefined ? String : escapes[kind];
			if (value === undefined || !escape) {
				throw new Error(`A template has the unknown placeholder ${placeholder}.`);
			}
			return escape(value);
		},
	);
}

export function renderFile(template: string, values: Record<string, string>): string {
	return fill(fs.readFileSync(path.join(packageRoot, 'templates', template), 'utf8'), values);
}

/** The files of a folder under templates/, by path. A name's leading `_` is a dot, as npm packs no .gitignore. */
export function renderFolder(folder: string, values: Record<string, string>): Map<string, string> {
	const root = path.join(packageRoot, 'templates', folder);
	const files = fs
		.readdirSync(root, { recursive: true, withFileTypes: true })
		.filter((entry) => entry.isFile())
		.map((entry) => relativePath(root, path.join(entry.parentPath, entry.name)));
	return new Map(
		files
			.sort()
			.map((file) => [file.replace(/(?<=^|\/)_(?!_)/, '.'), renderFile(`${folder}/${file}`, values)]),
	);
}

/** One of our own CommonJS files, for a package of `"type": "module"`. */
export function asEsModule(code: string): string {
	return code
		.replace(/^const (.+) = require\( ('.+') \);$/gm, 'import $1 from $2;')
		.replace(/^module\.exports = /m, 'export default ')
		.replaceAll('__dirname', 'import.meta.dirname');
}
