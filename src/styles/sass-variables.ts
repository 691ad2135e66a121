import { styleVariables } from './variables.js';

export const variableScheme = 'wp-autopack:';

/** To Sass, `$a-b` and `$a_b` are one name. */
const normalize = (name: string) => name.replaceAll('_', '-');

/** Gives each Sass file the project's variables that it mentions. */
export class SassVariables {
	readonly #values: Map<string, string>;

	constructor(values: Record<string, unknown>) {
		this.#values = new Map(
			Object.entries(styleVariables(values)).map(([name, value]) => [normalize(name), value]),
		);
	}

	names(): string[] {
		return [...this.#values.keys()];
	}

	#declaration(name: string): string {
		return `$${name}: ${this.#values.get(name) || '""'} !default`;
	}

	/** The source of the module `wp-autopack:name`. */
	module(url: string): string {
		return `${this.#declaration(url.slice(variableScheme.length))};`;
	}

	/**
	 * Each variable comes from a module of its own. Declared in place, it would be exported by every partial, and
	 * clash wherever one is used `as *`. Only a file that sets it, or that shares its importer's scope, declares it.
	 */
	inject(source: string, { indented, imported }: { indented: boolean; imported: boolean }): string {
		const names = (pattern: RegExp) =>
			new Set([...source.matchAll(pattern)].map(([, name = '']) => normalize(name)));
		const mentioned = [...names(/(?<![\w.])\$([\w-]+)/g)].filter((name) => this.#values.has(name));
		const declared = names(/^\$([\w-]+)\s*:/gm);
		const lines = mentioned.map((name) =>
			imported || declared.has(name) ? this.#declaration(name) : `@use "${variableScheme}${name}" as *`,
		);
		// On the first line where the syntax allows, so that line numbers in errors hold.
		return lines.map((line) => line + (indented ? '\n' : ';')).join('') + source;
	}
}
