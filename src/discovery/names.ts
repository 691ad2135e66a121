import path from 'node:path';
import { fold } from '../input/paths.js';

export function rtlName(style: string): string {
	return style.replace(/\.css(?=$|\?)/, '-rtl.css');
}

/** A file, and its RTL twin if it is a sheet. */
export function withTwin(file: string): string[] {
	return file.endsWith('.css') ? [file, rtlName(file)] : [file];
}

export function assetFileName(script: string): string {
	return script.replace(/\.js$/, '.asset.php');
}

/** The files that a script's CSS can go to, in the order in which they load. */
export const importedStyleParts = ['splitStyle', 'style'] as const;

/** As in wp-scripts, `a/index.js` gives `a/index`, and `a/style-index` for its `style.*` imports. */
export function importedStyleStem(script: string, part: 'style' | 'splitStyle'): string {
	const stem = script.replace(/\.js$/, '');
	return part === 'style' ? stem : stem.replace(/[^/]*$/, 'style-$&');
}

/** The wanted names in order, then the last of them numbered from 2. */
function* candidates(wanted: string[]): Generator<string, never> {
	yield* wanted;
	for (let number = 2; ; number++) {
		yield `${wanted.at(-1)}-${number}`;
	}
}

/** Hands out names so that none is given twice. The same claims in the same order get the same names. */
export class NameTable {
	readonly #owners = new Map<string, string>();

	ownerOf(name: string): string | undefined {
		return this.#owners.get(fold(name));
	}

	/** Takes the first candidate for which all the names that `expand` makes of it are free. */
	claim(wanted: string[], owner: string, expand = (name: string) => [name]): string {
		const sequence = candidates(wanted);
		let name = sequence.next().value;
		while (expand(name).some((each) => this.ownerOf(each) !== undefined)) {
			name = sequence.next().value;
		}
		for (const each of expand(name)) {
			this.#owners.set(fold(each), owner);
		}
		return name;
	}
}

/** Names a built file `stem.js` or `stem.css`; if that is taken, the source's extension tells them apart. */
export function claimOutput(
	table: NameTable,
	stem: string,
	extension: '.js' | '.css',
	source: string,
): string {
	const companion = extension === '.js' ? assetFileName : rtlName;
	const wanted = [stem, `${stem}-${path.extname(source).slice(1)}`];
	return table.claim(wanted, source, (name) => [name + extension, companion(name + extension)]) + extension;
}
