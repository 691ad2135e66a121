// The text of a moved project's config, in WordPress's style.
import path from 'node:path';
import { inspect } from 'node:util';
import { isJsonObject } from '../input/json.js';
import { relativePath } from '../input/paths.js';
import { oneLine } from '../scaffold/names.js';
import type { NewOptions } from './new-options.js';

const reasons: Record<string, string | undefined> = {
	blockHandles: 'The handles that WordPress makes, which other code may name.',
	conventions: "A block's setup.php and template.php have no special meaning.",
	strictBlocks: 'A block.json that names a missing file gets a warning, not an error.',
	cssModuleNames: 'Saved posts may hold the class names of CSS modules.',
	rtl: 'The old build wrote no right-to-left styles.',
	wordpressExternals: "The old build had replaced or removed wp-scripts' dependency plugin.",
};

const quoted = (text: string) => inspect(text, { maxStringLength: null, breakLength: Infinity });
const key = (name: string) => (/^[a-z_]\w*$/i.test(name) ? name : quoted(name));
const indented = (text: string) => text.replace(/^/gm, '\t');

/** With paths that hold wherever the project is checked out. Empty for a value that says nothing. */
function codeOf(project: string, value: unknown, commentOn?: (name: string) => string[]): string {
	if (Array.isArray(value)) {
		return `[ ${value.map((each) => codeOf(project, each)).join(', ')} ]`;
	}
	if (isJsonObject(value)) {
		const lines = Object.entries(value).flatMap(([name, each]) => {
			const code = codeOf(project, each);
			const comments = (commentOn?.(name) ?? []).map((line) => `// ${oneLine(line)}`);
			return code ? [...comments, `${key(name)}: ${code},`] : [];
		});
		return lines.length > 0 ? `{\n${indented(lines.join('\n'))}\n}` : '';
	}
	if (typeof value !== 'string') {
		return JSON.stringify(value) ?? '';
	}
	return path.isAbsolute(value)
		? `path.resolve( __dirname, ${quoted(relativePath(project, value))} )`
		: quoted(value);
}

/** One call of the factory for each output folder. */
export function newConfig(project: string, parts: NewOptions[]): string {
	const calls = parts.map(({ options, carried }) => {
		const commentOn = (name: string) =>
			name === 'carryOver'
				? ['What the old config adds keeps running:', ...carried.map((each) => `- ${each}`)]
				: [reasons[name] ?? []].flat();
		return `wrapper( ${codeOf(project, options, commentOn)} )`;
	});
	const exported =
		calls.length > 1 ? `[\n${indented(calls.map((call) => `${call},`).join('\n'))}\n]` : calls.join();
	const others = parts.flatMap((part) => part.others).map((other) => `// - ${oneLine(other)}`);
	return [
		...(exported.includes('path.resolve(') ? ["const path = require( 'node:path' );"] : []),
		"const wrapper = require( 'wp-autopack' );",
		'',
		...(others.length > 0
			? ['// TODO: the old build had these too, and this config lacks them:', ...others]
			: []),
		`module.exports = ${exported};`,
		'',
	].join('\n');
}
