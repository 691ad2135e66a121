// Reads a webpack.config.js as text. Running it would need the packages installed, and could not add an entry.
import { type AnyNode, type ObjectExpression, parse, type Property } from 'acorn';
import { full } from 'acorn-walk';
import { orNothing } from '../input/problem.js';
import { joinOutput } from '../input/paths.js';
import { recommended } from '../presets.js';

export const configFile = 'webpack.config.js';

export type Layout = 'blocks' | 'extensions';

function literal(node: AnyNode | undefined): unknown {
	return node?.type === 'Literal' ? node.value : undefined;
}

function keyOf({ key, computed }: Property): unknown {
	return key.type === 'Identifier' && !computed ? key.name : literal(key);
}

function propertiesOf(object: ObjectExpression): Property[] {
	return object.properties.filter((property) => property.type === 'Property');
}

function valueOf(object: ObjectExpression, name: string) {
	return propertiesOf(object).findLast((property) => keyOf(property) === name)?.value;
}

function optionObjects(code: string): ObjectExpression[] {
	const found: ObjectExpression[] = [];
	const sourceType = /^(import|export)\b/m.test(code) ? 'module' : 'script';
	full(parse(code, { ecmaVersion: 'latest', sourceType }), (node) => {
		if (node.type === 'ObjectExpression' && valueOf(node, 'src')?.type === 'ObjectExpression') {
			found.push(node);
		}
	});
	return found;
}

/** A folder option's value, unless it is worked out when the config runs. */
function folderOption(
	code: string,
	options: ObjectExpression,
	name: 'srcDir' | 'outputDir',
): string | undefined {
	let value: unknown = '';
	for (const property of options.properties) {
		if (property.type === 'SpreadElement') {
			value = /\brecommended$/.test(code.slice(property.start, property.end))
				? recommended[name]
				: undefined;
		} else if (keyOf(property) === name) {
			value = literal(property.value);
		}
	}
	return typeof value === 'string' ? value : undefined;
}

/** The code with one more property at the start of an object, laid out like those that follow. */
function withProperty(code: string, { start, properties }: ObjectExpression, property: string): string {
	const [before, after] = [code.slice(0, start + 1), code.slice(start + 1)];
	const lineBreak = /\n[ \t]*/.exec(code.slice(start, properties[0]?.start ?? start))?.[0];
	if (lineBreak) {
		const lines = `\n${property},`.replaceAll('\n', lineBreak);
		return before + after.replace(/^([ \t]*\/\/.*)?/, (comment) => comment + lines);
	}
	return `${before} ${property.replace(/\n\t*/g, ' ')}${properties.length > 0 ? ',' : ' '}${after}`;
}

export class ConfigSource {
	private constructor(
		private readonly code: string,
		private readonly options: ObjectExpression,
		private readonly src: ObjectExpression,
		readonly srcDir: string,
		readonly outputDir: string | undefined,
	) {}

	/** Gives nothing for a config whose `src` or `srcDir` is not written out. */
	static read(code: string): ConfigSource | undefined {
		const [options, rival] = orNothing(() => optionObjects(code)) ?? [];
		const srcDir = options && folderOption(code, options, 'srcDir');
		if (!options || rival || srcDir === undefined) {
			return undefined;
		}
		const src = valueOf(options, 'src') as ObjectExpression;
		return new ConfigSource(code, options, src, srcDir, folderOption(code, options, 'outputDir'));
	}

	/** The keys of `src` that are folders with this layout, from the project's folder. */
	folders(layout: Layout): string[] {
		return propertiesOf(this.src).flatMap((property) => {
			const key = keyOf(property);
			if (typeof key !== 'string' || /[*?{]|\w\.\w+$/.test(key)) {
				return [];
			}
			const { value } = property;
			const written =
				value.type === 'ObjectExpression' ? literal(valueOf(value, 'directoryLayout')) : undefined;
			return (written ?? 'blocks') === layout ? [joinOutput(this.srcDir, key)] : [];
		});
	}

	hasEntry(key: string): boolean {
		return valueOf(this.src, key) !== undefined;
	}

	hasOption(name: string): boolean {
		return valueOf(this.options, name) !== undefined;
	}

	withEntry(property: string): string {
		return withProperty(this.code, this.src, property);
	}

	withOption(property: string): string {
		return withProperty(this.code, this.options, property);
	}
}
