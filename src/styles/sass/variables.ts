import { quoted, ratio, type SassValue, sassValue } from './values.js';
import { styleVariables } from '../variables.js';

export const variableScheme = 'wp-autopack:';
/** The Sass function that makes a number of `16/9`. */
export const ratioFunction = 'wp-autopack-ratio';

/** To Sass, `$a-b` and `$a_b` are one name. */
const normalize = (name: string) => name.replaceAll('_', '-');

const mention = /(?<![\w.])\$([\w-]+)/g;
const endOfValue = String.raw`[ \t]*(?:!important\s*)?`;
/** Where a variable is only printed: `#{$name}`, and `property: $name`. */
const printed = (end: string) =>
	new RegExp(
		String.raw`#\{\s*\$([\w-]+)\s*\}|\$(?<=(?:^|[{;])\s*-?[a-z][\w-]*:[ \t]*\$)([\w-]+)(?=${endOfValue}${end})`,
		'gm',
	);
const printedIn = { scss: printed(String.raw`\s*[;}]`), indented: printed('$') };
/** Where it is a factor, or within the brackets of a function that takes numbers. */
const calculated =
	/(?<![\w.])\$(?:(?<=(?:\*[ \t]*|\b(?:math\.[\w-]+|calc|percentage)\((?:[^(){};]|\([^(){};]*\))*)\$)([\w-]+)|([\w-]+)(?=[ \t]*\*[^/]))(?![\w-]|\s*:)/g;

/** A line of a source as it was before `inject`. */
export function withoutInjections(line: string): string {
	return line
		.replace(/@use "wp-autopack:.*?" as \*;/g, '')
		.replace(/#\{\/\*(#?)\*\/(\$[\w-]+) == .*? or \2\}/g, (_, hash, name: string) =>
			hash ? `#{${name}}` : name,
		)
		.replace(new RegExp(`${ratioFunction}\\((.*?)\\)`, 'g'), '$1');
}

/** Gives each Sass file the project's variables that it mentions. */
export class SassVariables {
	readonly #texts: Map<string, string>;

	constructor(values: Record<string, unknown>) {
		this.#texts = new Map(
			Object.entries(styleVariables(values)).map(([name, value]) => [normalize(name), value]),
		);
	}

	names(): string[] {
		return [...this.#texts.keys()];
	}

	/** One variable may name another, as it may in PostCSS. */
	#text(name: string, within: string[] = []): string {
		const path = [...within, normalize(name)];
		return (this.#texts.get(normalize(name)) ?? '').replace(
			/"[^"]*"|'[^']*'|(?<!\w)\$([\w-]+)/g,
			(found, other: string | undefined) =>
				other && this.#texts.has(normalize(other)) && !path.includes(normalize(other))
					? this.#text(other, path)
					: found,
		);
	}

	#value(name: string): SassValue {
		return sassValue(this.#text(name));
	}

	#declaration(name: string): string {
		return `$${name}: ${this.#value(name).code} !default`;
	}

	/** The source of the module `wp-autopack:name`. */
	module(url: string): string {
		return `${this.#declaration(url.slice(variableScheme.length))};`;
	}

	/**
	 * No Sass value both counts as 1.1 and prints as `1.10`, or both prints as `16/9` and counts. So the place decides.
	 * The value is looked at when Sass gets there, since the sheet may have given the name another.
	 */
	#suitToPlaces(source: string, indented: boolean): string {
		const print = (found: string, interpolated?: string, alone?: string) => {
			const name = interpolated ?? alone ?? '';
			const { code, spelling } = this.#value(name);
			return spelling === undefined
				? found
				: `#{/*${interpolated ? '#' : ''}*/$${name} == (${code}) and ${quoted(spelling)} or $${name}}`;
		};
		return source
			.replace(calculated, (found) =>
				ratio.test(this.#text(found.slice(1))) ? `${ratioFunction}(${found})` : found,
			)
			.replace(printedIn[indented ? 'indented' : 'scss'], print);
	}

	/**
	 * Each variable comes from a module of its own. Declared in place, it would be exported by every partial, and
	 * clash wherever one is used `as *`. Only a file that sets it, or that shares its importer's scope, declares it.
	 */
	inject(source: string, { indented, imported }: { indented: boolean; imported: boolean }): string {
		const names = (pattern: RegExp) =>
			new Set([...source.matchAll(pattern)].map(([, name = '']) => normalize(name)));
		const mentioned = [...names(mention)].filter((name) => this.#texts.has(name));
		if (mentioned.length === 0) {
			return source;
		}
		const declared = names(/^\$([\w-]+)\s*:/gm);
		const lines = mentioned.map((name) =>
			imported || declared.has(name) ? this.#declaration(name) : `@use "${variableScheme}${name}" as *`,
		);
		// On the first line where the syntax allows, so that line numbers in errors hold.
		return (
			lines.map((line) => line + (indented ? '\n' : ';')).join('') +
			this.#suitToPlaces(source, indented)
		);
	}
}
