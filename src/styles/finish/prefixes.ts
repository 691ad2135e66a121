// Autoprefixer decides the prefixes. Loading it takes longer than all other work on the styles of most projects, so
// it is left out where its result is known: recent browsers need few prefixes, and most of those are plain copies.
import postcss, { type Declaration, type Node, type Root } from 'postcss';
import { ensured } from '../../input/maps.js';
import { supportOf } from '../support.js';

/** From these versions on, Autoprefixer adds nothing but what the two tables below name. */
export const recentVersions: Record<string, number> = {
	and_chr: 100,
	and_ff: 100,
	android: 100,
	chrome: 100,
	edge: 100,
	firefox: 100,
	ios_saf: 16,
	op_mob: 80,
	opera: 86,
	safari: 16,
	samsung: 19,
};

/** By feature of Can I Use: the properties that get a copy with a prefix. */
const copied = Object.entries({
	'css-backdrop-filter': 'backdrop-filter',
	'css-boxdecorationbreak': 'box-decoration-break',
	'css-hyphens': 'hyphens',
	'text-size-adjust': 'text-size-adjust',
	'user-select-none': 'user-select',
}).map(([feature, property]) => ({
	feature,
	property,
	mention: new RegExp(`(?<![\\w-])${property}(?![\\w-])`, 'g'),
}));

/** By feature of Can I Use: what takes more than a copy. */
const rewritten = Object.entries({
	'background-clip-text': /background-clip/,
	'css-autofill': /:autofill/i,
	'css-cross-fade': /cross-fade/,
	'css-element-function': /(?<![\w.#-])element(?![\w-])/,
	'css-image-set': /image-set/,
	'css-initial-letter': /initial-letter/,
	'css-masks': /mask/,
	'css-print-color-adjust': /color-adjust/,
	fullscreen: /:fullscreen/i,
	'mdn-text-decoration-shorthand':
		/text-decoration(?![\w-]|\s*:\s*(?:none|underline|line-through|inherit)\s*[;}!])/,
	'text-decoration': /text-decoration-skip/,
});

/** Autoprefixer's own comments, and what it rewrites for nearly any browsers. */
const alwaysRewritten =
	/autoprefixer|@supports|:-[a-z]+-[^{}]*\{[^}]*transition|(?:width|height|size|grid[\w-]*)\s*:[^;{}]*(?<![\w-])(?:fill|stretch)/i;

const knownPrefixes = new WeakMap<string[], Map<string, string[]>>();

function prefixesFor(feature: string, browsers: string[]): string[] {
	const known = ensured(knownPrefixes, browsers, () => new Map<string, string[]>());
	return ensured(known, feature, () => {
		// For this one feature, Autoprefixer takes a note to call for a prefix too.
		const needsPrefix = feature === 'css-backdrop-filter' ? /x|#2/ : /x/;
		const needed = supportOf(feature, browsers)
			.filter(({ flags }) => needsPrefix.test(flags))
			.map(({ browser }): string => (/^(firefox|and_ff) /.test(browser) ? '-moz-' : '-webkit-'));
		return ['-webkit-', '-moz-'].filter((prefix) => needed.includes(prefix));
	});
}

function isForOneVendor(node: Node | undefined): boolean {
	const { selector = '', name = '', parent } = (node ?? {}) as Node & { selector?: string; name?: string };
	return (
		selector.includes(':-') || name.startsWith('-') || (parent !== undefined && isForOneVendor(parent))
	);
}

/** The declarations to copy, each with the name of its copy. Undefined if it takes Autoprefixer to tell. */
export function plainCopies(
	root: Root,
	source: string,
	browsers: string[],
): [Declaration, string][] | undefined {
	const isRecent = (browser: string) => {
		const [name = '', version = ''] = browser.split(' ');
		return parseFloat(version) >= (recentVersions[name] ?? Infinity);
	};
	if (
		!browsers.every(isRecent) ||
		alwaysRewritten.test(source) ||
		rewritten.some(
			([feature, pattern]) => pattern.test(source) && prefixesFor(feature, browsers).length > 0,
		)
	) {
		return undefined;
	}
	const copies: [Declaration, string][] = [];
	for (const { feature, property, mention } of copied) {
		const mentions = source.match(mention)?.length ?? 0;
		const names = mentions > 0 ? prefixesFor(feature, browsers).map((prefix) => prefix + property) : [];
		if (names.length === 0) {
			continue;
		}
		const declarations: Declaration[] = [];
		root.walkDecls(property, (node) => void declarations.push(node));
		// Any other mention may be in a transition.
		if (declarations.length !== mentions) {
			return undefined;
		}
		for (const node of declarations) {
			const others = (node.parent?.nodes ?? []).filter(
				(other): other is Declaration =>
					other !== node && other.type === 'decl' && other.prop.endsWith(property),
			);
			const isPlain = !/-(webkit|moz|ms|o)-|contain/.test(node.value) && !isForOneVendor(node);
			if (!isPlain || others.some(({ prop, value }) => prop === property || value !== node.value)) {
				return undefined;
			}
			const missing = names.filter((name) => !others.some(({ prop }) => prop === name));
			copies.push(...missing.map((name): [Declaration, string] => [node, name]));
		}
	}
	return copies;
}

export function runAutoprefixer(root: Root, browsers: string[]): void {
	const autoprefixer = require('autoprefixer') as typeof import('autoprefixer');
	// A prefixed declaration in a source may be the only one of its kind, so none is removed.
	const plugin = autoprefixer({ overrideBrowserslist: browsers, remove: false, cascade: false });
	postcss([plugin]).process(root, { from: undefined, map: false }).sync();
}

export function addPrefixes(root: Root, source: string, browsers: string[]): void {
	const copies = plainCopies(root, source, browsers);
	if (copies) {
		copies.forEach(([node, prop]) => node.cloneBefore({ prop }));
	} else {
		runAutoprefixer(root, browsers);
	}
}
