// Finds the selectors and declarations that a sheet has lost, however either minifier has joined and shortened them.
import postcss, { type AcceptedPlugin, type Container, type Document, list, type Root } from 'postcss';
import { lacking, saying } from './findings.js';

/** wp-scripts' minifier gives selectors and queries one spelling. */
async function minified(css: string, load: NodeJS.Require): Promise<Root> {
	const cssnano = load('cssnano') as (options: object) => AcceptedPlugin;
	const preset = ['default', { svgo: false, calc: false, mergeRules: false }];
	return (await postcss([cssnano({ preset })]).process(css, { from: undefined })).root;
}

/** Prefixes follow the release of the browser data. */
const unprefixed = (property: string) =>
	property.startsWith('--') ? property : property.toLowerCase().replace(/^-\w+-/, '');

/** A minifier may put a shorthand in the place of its parts, or the other way round. */
function familyOf(property: string): string {
	const first = property
		.replace(/^(top|right|bottom|left)$/, 'inset')
		.replace(/^(align|justify)-/, 'place-')
		.replace(/^(row|column)-gap$/, 'gap');
	return property.startsWith('--') ? property : first.replace(/s?(-.*)?$/, '');
}

/** `4n-3` and `4n+1` count the same elements. */
const plainCount = (_: string, step: string, back: string) =>
	`(${step}n+${(Number(step) - (Number(back) % Number(step))) % Number(step)})`;

const tight = (text: string) =>
	text
		.replace(/\s*([,:>+~()])\s*/g, '$1')
		.replace(/["']/g, '')
		.replace(/\((\d+)n\s*-\s*(\d+)\)/g, plainCount)
		.replaceAll('n+0)', 'n)')
		.trim();

function placesOf(node: Container | Document | undefined): string[] {
	const {
		type,
		parent,
		selectors = [],
		name,
		params = '',
	} = (node ?? {}) as Container & { selectors?: string[]; name?: string; params?: string };
	if (type !== 'rule' && type !== 'atrule') {
		return [''];
	}
	const own =
		type === 'rule'
			? selectors.map(tight)
			: list.comma(params).map((query) => `@${name} ${tight(query)}`.trim());
	return placesOf(parent).flatMap((outer) => own.map((each) => `${outer} ${each}`.trim()));
}

/** By selector, with the at-rules around it: the properties that it sets. */
async function rulesIn(sheets: string[], load: NodeJS.Require): Promise<Map<string, Set<string>>> {
	const rules = new Map<string, Set<string>>();
	for (const sheet of sheets) {
		(await minified(sheet, load)).walk((node) => {
			const places =
				node.type === 'decl'
					? placesOf(node.parent)
					: node.type === 'atrule' && node.name === 'import'
						? [`@import ${tight(node.params.replace(/^url\((.*?)\)/, '$1'))}`]
						: [];
			for (const place of places.filter(
				(each) =>
					!/[@:(]-(webkit|moz|ms|o)-(keyframes|.*pixel-ratio|.*placeholder|selection|full-?screen|any|read-)/.test(
						each,
					),
			)) {
				rules.set(
					place,
					(rules.get(place) ?? new Set<string>()).add(
						node.type === 'decl' ? unprefixed(node.prop) : '',
					),
				);
			}
		});
	}
	return rules;
}

export async function lostStyles(old: string[], fresh: string[], load: NodeJS.Require): Promise<string[]> {
	const [before, after] = [await rulesIn(old, load), await rulesIn(fresh, load)];
	const properties = [...before].flatMap(([place, names]) => {
		const now = [...(after.get(place) ?? names)];
		const isStandIn = (lost: string, name: string) =>
			familyOf(name) === familyOf(lost) && (!names.has(name) || lost.startsWith(name));
		return lacking(names, now)
			.filter((lost) => !now.some((name) => isStandIn(lost, name)))
			.map((lost) => `${lost} of ${place}`);
	});
	return [
		...saying('has lost the rules for', lacking(before.keys(), after.keys())),
		...saying('has lost', properties),
	];
}
