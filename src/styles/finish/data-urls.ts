import type { Root } from 'postcss';

const svgUrl =
	/(?<=url\(\s*")data:image\/svg\+xml(?:\\[^]|[^"\\])*|(?<=url\(\s*')data:image\/svg\+xml(?:\\[^]|[^'\\])*|(?<=url\(\s*)data:image\/svg\+xml(?:\\[^]|[^)\\])*/gi;

/** What follows the last tag is a real fragment, as in `…</svg>#filter`. */
const hashInMarkup = /#(?=[^]*(?:>|%3E))/gi;

/** A browser ends an SVG data URL at the `#` of its first colour, and shows no image. */
export function repairDataUrls(root: Root, source: string): void {
	if (!/data:image\/svg/i.test(source)) {
		return;
	}
	const repair = (text: string) => text.replace(svgUrl, (url) => url.replace(hashInMarkup, '%23'));
	root.walkDecls((node) => {
		if (node.value.includes('#')) {
			node.value = repair(node.value);
			// This holds the value with its comments.
			node.raws.value &&= { value: repair(node.raws.value.value), raw: repair(node.raws.value.raw) };
		}
	});
}
