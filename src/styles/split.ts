// wp-scripts moves `style.*` sources into `style-index.css` with splitChunks, which makes the script wait for a chunk,
// leaves what they `@import` behind, and gives a source that two blocks share to the first. Here they are marked as
// they are loaded, and the built sheet is cut at the marks.
import type { CompiledStyle } from './style-job.js';

const start = '/*! wp-autopack:style */';
const end = '/*! wp-autopack:end */';

/** Each mark has a line of its own, so that no position in a source map moves when it goes. */
export function marked({ css, map }: CompiledStyle, split: boolean): CompiledStyle {
	// The plugins that extract CSS take a sheet that begins with `@import url` for nothing but that rule, and move it.
	if (!split && !css.includes('@import')) {
		return { css, map };
	}
	return {
		css: split ? `${start}\n${css}\n${end}` : `${end}\n${css}`,
		map: map && { ...map, mappings: `;${map.mappings}` },
	};
}

export function withoutMarks(css: string): string {
	return css.replaceAll(start, '').replaceAll(end, '');
}

/** An `@import` with conditions has put its sheet in at-rules. */
const openWrappers = /(?:^[ \t]*@(?:media|supports|layer)\b[^{}\n]*\{\s*)+$(?![^])/m;

const onlyLineBreaks = (text: string) => text.replace(/[^\n]+/g, '');

/** The unmarked and the marked part. Each keeps the lines of the whole, so that its source map holds for both. */
export function splitSheet(css: string): [rest: string, split: string] {
	let [rest, split, position] = ['', '', 0];
	for (let from = css.indexOf(start); from !== -1; from = css.indexOf(start, position)) {
		const wrappers = openWrappers.exec(css.slice(position, from))?.[0] ?? '';
		let to = css.indexOf(end, from) + end.length;
		for (let open = wrappers.split('{').length - 1; open > 0; open--) {
			to = css.indexOf('}', to) + 1;
		}
		if (to <= from) {
			throw new Error(
				'A loader of the config has removed a /*! comment that marks where a sheet ends.',
			);
		}
		const [before, part] = [
			css.slice(position, from - wrappers.length),
			css.slice(from - wrappers.length, to),
		];
		rest += before + onlyLineBreaks(part);
		split += onlyLineBreaks(before) + withoutMarks(part);
		position = to;
	}
	return [withoutMarks(rest + css.slice(position)), split];
}

export function markCount(css: string): number {
	return css.split(start).length - 1;
}
