// The fields that WordPress translates, each with the context that it asks for.
import { type Node, parseTree } from 'jsonc-parser';
import { asObject, parseJson } from '../../input/json.js';
import { type Found, lineAt, type Occurrence, type Source } from './found.js';

/** By path, where `*` is any item of a list or any key. */
type Fields = Record<string, string>;

const blockFields: Fields = {
	title: 'block title',
	description: 'block description',
	'keywords.*': 'block keyword',
	'styles.*.label': 'block style label',
	'variations.*.title': 'block variation title',
	'variations.*.description': 'block variation description',
	'variations.*.keywords.*': 'block variation keyword',
};

const presets = {
	'typography.fontSizes': 'Font size name',
	'typography.fontFamilies': 'Font family name',
	'color.palette': 'Color name',
	'color.gradients': 'Gradient name',
	'color.duotone': 'Duotone name',
	'spacing.spacingSizes': 'Space size name',
	'dimensions.aspectRatios': 'Aspect ratio name',
	'dimensions.dimensionSizes': 'Dimension size name',
	'border.radiusSizes': 'Border radius size name',
};

const themeFields: Fields = {
	title: 'Style variation name',
	description: 'Style variation description',
	...Object.fromEntries(
		['settings', 'settings.blocks.*'].flatMap((parent) =>
			Object.entries(presets).map(([list, context]) => [`${parent}.${list}.*.name`, context]),
		),
	),
	'settings.shadow.presets.*.name': 'Shadow name',
	'customTemplates.*.title': 'Custom template name',
	'templateParts.*.title': 'Template part name',
};

function nodesAt(node: Node | undefined, [step, ...rest]: string[]): Node[] {
	if (!node || step === undefined) {
		return node ? [node] : [];
	}
	return (node.children ?? []).flatMap((child) => {
		const [key, value] = child.type === 'property' ? (child.children ?? []) : [undefined, child];
		return step === '*' || key?.value === step ? nodesAt(value, rest) : [];
	});
}

function stringsAt(fields: Fields, { text }: Source): Occurrence[] {
	const root = parseTree(text);
	return Object.entries(fields).flatMap(([field, context]) =>
		nodesAt(root, field.split('.'))
			.filter(({ type, value }) => type === 'string' && value)
			.map(({ value, offset }) => ({ text: value as string, context, line: lineAt(text, offset) })),
	);
}

export function stringsOfBlock(source: Source, textDomain: string): Found {
	const { textdomain } = asObject(parseJson(source.text, source.place));
	const strings = (textdomain ?? textDomain) === textDomain ? stringsAt(blockFields, source) : [];
	const warning = {
		place: source.place,
		cause: 'The block names no text domain, so WordPress does not translate its title.',
		fix: `Add "textdomain": "${textDomain}".`,
	};
	return { strings, warnings: strings.length > 0 && !textdomain ? [warning] : [] };
}

/** theme.json, or a style variation. */
export function stringsOfThemeJson(source: Source): Found {
	parseJson(source.text, source.place);
	return { strings: stringsAt(themeFields, source), warnings: [] };
}
