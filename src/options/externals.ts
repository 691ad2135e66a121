// webpack's externals may start with their type, as in 'window ChartLib' or 'module chart-lib'.
import { asObject, isJsonObject } from '../input/json.js';
import { type Problem, show } from '../input/problem.js';
import type { ParsedOptions } from './schema.js';
import { optionPath } from './schema-problems.js';

/** In a browser's classic script, these all read a global. */
const globalType = /^(?:var|window|self|global|this|assign|root) +/;
const moduleType = /^(?:module|import|module-import) +(\S+)$/;
/** webpack's other types. Any other first word belongs to the name, as in 'Acme Maps'. */
const otherType =
	/^(commonjs(?:2|-module|-static)?|node-commonjs|amd(?:-require)?|umd2?|jsonp|system|promise|script|module|import|module-import|assign-properties|asset(?:-url)?|css-(?:import|url)) +\S/;
/** webpack would run such a value as code. */
const expression = /\|\||&&|^[({["']|\w\(|[;[\]]/;

/** `'acme.maps'`, `'window acme.maps'`, `'acme["maps"]'` and `['acme', 'maps']` all name `window.acme.maps`. */
export function globalSegments(path: string | string[]): string[] {
	if (typeof path !== 'string') {
		return path.map((segment, index) => (index === 0 ? segment.replace(globalType, '') : segment));
	}
	const steps = path.replace(globalType, '').matchAll(/\[\s*(["'])(.*?)\1\s*\]|[^.]+?(?=\.|\[|$)/g);
	const segments = [...steps].map(([name, , quoted]) => quoted ?? name);
	return segments[0] === 'window' && segments.length > 1 ? segments.slice(1) : segments;
}

function problemWith(value: unknown, keys: string[], mayBeModule = false): Problem[] {
	const [first] = [value].flat();
	if (typeof first !== 'string' || (mayBeModule && typeof value === 'string' && moduleType.test(value))) {
		return [];
	}
	const name = first.replace(globalType, '').replace(/\[\s*(["']).*?\1\s*\]/g, '');
	const type = otherType.exec(name)?.[1];
	// The names in a list are taken as they are.
	if (!type && (Array.isArray(value) || !expression.test(name))) {
		return [];
	}
	const others = mayBeModule ? ", { global, handle } with the script's handle, or { module: id }" : '';
	return [
		{
			place: optionPath(keys),
			cause: type
				? `${show(value)} has the type "${type}", which a WordPress page cannot provide here.`
				: `${show(value)} is not the name of a global.`,
			fix: `Use a global's name or path, such as 'acme.maps' or ['acme', 'maps']${others}.`,
		},
	];
}

/** Takes unchecked options, so that these are reported along with the schema's findings. */
export function externalsProblems(options: unknown): Problem[] {
	const { externals, src } = asObject(options);
	return [
		...Object.entries(asObject(externals)).flatMap(([request, value]) =>
			isJsonObject(value)
				? problemWith(value.global, ['externals', request, 'global'])
				: problemWith(value, ['externals', request], true),
		),
		...Object.entries(asObject(src)).flatMap(([key, value]) =>
			problemWith(asObject(value).externalize, ['src', key, 'externalize']),
		),
	];
}

export function normalizeExternals(externals: ParsedOptions['externals']): ParsedOptions['externals'] {
	return Object.fromEntries(
		Object.entries(externals).map(([request, value]) => {
			const module = typeof value === 'string' ? moduleType.exec(value)?.[1] : undefined;
			return [request, module ? { module } : value];
		}),
	);
}
