// A variable is CSS text, and Sass would read some of that as a program: `1 / 3`, `Salt and Pepper`, a URL. So only
// what is known to keep its meaning is given to Sass as it is. All else is quoted.
import valueParser, { type FunctionNode, type Node } from 'postcss-value-parser';

export interface SassValue {
	/** An expression that gives the value. */
	code: string;
	/** Set where Sass may print the value another way than it was written, such as `1.1` for `1.10`. */
	spelling?: string;
}

const amount = String.raw`[+-]?(?:\d*\.)?\d+(?:e[+-]?\d+)?`;
const number = `${amount}(?:[a-z]+|%)?`;
const whole = (pattern: string) => new RegExp(`^(?:${pattern})$`, 'i');

const isNumber = whole(number);
const isHexColour = whole('#(?:[\\da-f]{3,4}|[\\da-f]{6}|[\\da-f]{8})');
const isName = /^(?:--|-?[a-z_\u00a0-\uffff])[\w\u00a0-\uffff-]*$/i;
const isKeyword = /^(and|or|not|null)$/;
const isArithmetic = whole(String.raw`\(?${number}(?:(?:\s*\*\s*|\s+[+-]\s+)${number})+\)?`);
/** Such as `16/9`. In CSS the slash as often separates two values. */
export const ratio = whole(String.raw`(${amount})\s*/\s*(${amount})`);

const [share, angle] = [`(?:${amount}%?|none)`, `(?:${amount}(?:deg|g?rad|turn)?|none)`];
const spaces = 'srgb|srgb-linear|display-p3|a98-rgb|prophoto-rgb|rec2020|xyz(-d50|-d65)?';
const channels = (...three: string[]) => String.raw`\s*${three.join(String.raw`\s+`)}(?:\s*/\s*${share})?\s*`;
const withCommas = (...three: string[]) =>
	String.raw`(?!.*none)\s*${three.join(String.raw`\s*,\s*`)}(?:\s*,\s*${share})?\s*`;
const isColourCall = whole(
	[
		`(?:rgba?|lab|oklab)\\(${channels(share, share, share)}\\)`,
		`rgba?\\(${withCommas(share, share, share)}\\)`,
		`hsla?\\((?:${channels(angle, share, share)}|${withCommas(angle, share, share)})\\)`,
		`hwb\\(${channels(angle, share, share)}\\)`,
		`(?:ok)?lch\\(${channels(share, share, angle)}\\)`,
		`color\\((?:${spaces})\\s${channels(share, share, share)}\\)`,
	].join('|'),
);
const isMathCall = whole(
	String.raw`(?:calc|min|max|clamp)\((?:calc|min|max|clamp|[\d.]+(?:[a-z]+|%)?(?![\d.a-z%])|[\s(),*/+-])+\)`,
);

/** No browser knows these calls, so running them is the one right result. */
const isSassCall = whole(
	String.raw`(?:pxAsRem|asset-url|percentage|unquote|quote|ceil|floor|mix|lighten|darken|desaturate|adjust-hue|complement|` +
		String.raw`opacify|transparentize|fade-in|fade-out|(?:adjust|scale|change)-color)\([^]+\)|` +
		String.raw`(?:rgba?|saturate)\(\s*(?:#\w+|[a-z]+)\s*,\s*${amount}%?\s*\)`,
);
/** `(min-width: 600px)` has the form of a map with one key. */
const isCondition =
	/^\(\s*((min|max|any|prefers|forced|device|-\w+)-[\w-]+|width|height|aspect-ratio|orientation|resolution|hover|pointer|scripting|display(-mode)?)\s*:/;

/** The text as a Sass string in which nothing is evaluated. */
export function quoted(text: string): string {
	return `"${text.replace(/["\\]|#(?=\{)/g, '\\$&').replace(/[\n\r\f]/g, ' ')}"`;
}

/** How many units a calculation has. With one, Sass can work it out. */
function unitCount(text: string): number {
	return new Set(text.match(/(?<=\d)([a-z]+|%)/gi)).size;
}

/** Sass refuses to compare or add a number with a unit and one without, as in `clamp(0, 1px, 2px)`. */
function isCalculation(text: string): boolean {
	const terms = text.replace(/[*/]\s*-?[\d.]+(?![\d.a-z%])|-?[\d.]+\s*\*/gi, ' ');
	const units = unitCount(text);
	return isMathCall.test(text) && (units === 0 || (units === 1 && !/\d(?![\d.a-z%])/i.test(terms)));
}

/** CSS allows `hsl(120 50 50)`, and Sass does not. */
function withPercentSigns(call: string): string {
	return call.replace(/(?<=^(?:hsla?|hwb)\( ?(?:[^\s,/]+[ ,]+){1,2}[^\s,/]*\d)(?=[ ,/)])/gi, '%');
}

function callsIn(nodes: Node[]): FunctionNode[] {
	return nodes.flatMap((node) =>
		node.type !== 'function' || node.unclosed
			? []
			: isSassCall.test(valueParser.stringify(node))
				? [node]
				: callsIn(node.nodes),
	);
}

/** An unquoted string. Only calls such as `pxAsRem(24)` run in it. */
function asText(text: string): string {
	let [code, position] = ['', 0];
	for (const call of callsIn(valueParser(text).nodes)) {
		code += `${quoted(text.slice(position, call.sourceIndex)).slice(1, -1)}#{${valueParser.stringify(call)}}`;
		position = call.sourceEndIndex;
	}
	return `#{"${code}${quoted(text.slice(position)).slice(1)}}`;
}

function split(nodes: Node[], separator: string): Node[][] {
	const groups: Node[][] = [[]];
	for (const node of nodes) {
		if ((node.type === 'space' ? ' ' : node.type === 'div' && node.value) === separator) {
			groups.push([]);
		} else {
			groups.at(-1)?.push(node);
		}
	}
	return groups;
}

function mapCode({ nodes }: FunctionNode): string | undefined {
	const entries = split(nodes, ',').filter((entry) => entry.length > 0);
	const pairs = entries.map((entry) => split(entry, ':').map((side) => valueParser.stringify(side)));
	return pairs.length > 0 && pairs.every((pair) => pair.length === 2 && pair.every(Boolean))
		? `(${pairs.map((pair) => pair.map((side) => `(${sassValue(side).code})`).join(': ')).join(', ')})`
		: undefined;
}

/** Nothing for what cannot be an item of a list. */
function itemCode(node: Node): string | undefined {
	const text = valueParser.stringify(node);
	if ('unclosed' in node || /[\n\r\f]/.test(node.type === 'string' ? text : '')) {
		return undefined;
	}
	if (node.type === 'string') {
		return text.replace(/\\[^]|#\{/g, (found) => (found === '#{' ? '\\#{' : found));
	}
	if (node.type === 'function' && node.value === '') {
		return isCondition.test(text) && split(node.nodes, ',').length === 1 ? undefined : mapCode(node);
	}
	if (node.type === 'function') {
		const isKnown = isSassCall.test(text) || isColourCall.test(text) || isCalculation(text);
		return isKnown ? withPercentSigns(text.replace(/\s+/g, ' ')) : asText(text);
	}
	if (isKeyword.test(text)) {
		return asText(text);
	}
	return [isNumber, isHexColour, isName].some((kind) => kind.test(text)) ? text : undefined;
}

function listCode(nodes: Node[]): string | undefined {
	const rows = split(nodes, ',').map((row) =>
		split(row, ' ').map(([node, ...rest]) => (node && rest.length === 0 ? itemCode(node) : undefined)),
	);
	const isList = rows.flat().length > 1;
	// In brackets, so that `1px -2px` is no subtraction.
	return rows.flat().includes(undefined)
		? undefined
		: rows.map((row) => row.map((item) => (isList ? `(${item})` : item)).join(' ')).join(', ');
}

export function sassValue(written: string): SassValue {
	const text = written.trim();
	if (text === '') {
		return { code: '""' };
	}
	// As written, `8px * 2` is no CSS.
	if (isArithmetic.test(text) && unitCount(text) === 1 && text.startsWith('(') === text.endsWith(')')) {
		return { code: text.replace(/\s+/g, ' ') };
	}
	const { nodes } = valueParser(text);
	const code = text === 'null' ? text : listCode(nodes);
	if (code === undefined) {
		return { code: asText(text) };
	}
	// `#{…}` takes the quotes off a string, which is how a selector or a URL is often handed to Sass.
	const isStrings = nodes.every(({ type }) => ['string', 'div', 'space'].includes(type));
	const printsTheSame = isNumber.test(text)
		? /^(0|-?[1-9]\d{0,9})([a-df-z][a-z]*|em|%)?$/.test(text)
		: code === asText(text) || (isName.test(text) && text !== 'null') || /^#(\w{3}){1,2}$/.test(text);
	return isStrings || printsTheSame || callsIn(nodes).length > 0 ? { code } : { code, spelling: text };
}
