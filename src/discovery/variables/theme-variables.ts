import { asObject, type Json, type JsonObject, valueAt } from '../../input/json.js';

/** By the name in the custom property: where theme.json lists such presets, and which key holds the value. */
const presetKinds = {
	'aspect-ratio': ['dimensions', 'aspectRatios', 'ratio'],
	'border-radius': ['border', 'radiusSizes', 'size'],
	color: ['color', 'palette', 'color'],
	dimension: ['dimensions', 'dimensionSizes', 'size'],
	'font-family': ['typography', 'fontFamilies', 'fontFamily'],
	'font-size': ['typography', 'fontSizes', 'size'],
	gradient: ['color', 'gradients', 'gradient'],
	shadow: ['shadow', 'presets', 'shadow'],
	spacing: ['spacing', 'spacingSizes', 'size'],
} as const;

const capital = '[A-ZÀ-ÖØ-Þ]';
/** Core counts the letters of other scripts as small ones. */
const small = '[^\\0-`{-ÖØ-Þ\\p{Z}\\u2000-\\u206f]';
const ordinal = '\\d*(?:1st|2nd|3rd|[04-9]th)(?=[A-Z]|[^\\p{L}\\p{N}]|$)';
const word = new RegExp(
	[
		ordinal,
		'\\d*(?:1ST|2ND|3RD|[04-9]TH)(?=[a-z]|[^\\p{L}\\p{N}]|$)',
		'\\d+',
		`${capital}?${small}+`,
		`${capital}+(?!${small})`,
	].join('|'),
	'gu',
);

/** A slug or key as core puts it into a custom property: `2xl` is `2-xl`, and `lineHeight` is `line-height`. */
function kebabCase(name: string): string {
	const words = name.replaceAll("'", '').match(word) ?? [];
	return words.join('-').replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}

const defaultScale = { operator: '*', increment: 1.5, steps: 7, mediumStep: 1.5, unit: 'rem' };

/** The sizes that core makes of a `spacingScale`: 50 is the medium one, with at most four below it. */
function scaleSizes(written: JsonObject): JsonObject[] {
	const scale = { ...defaultScale, ...written };
	const [steps = 0, increment = 0, medium = 0] = [scale.steps, scale.increment, scale.mediumStep].map(
		Number,
	);
	if (
		!(steps > 0 && steps <= 100) ||
		Number.isNaN(increment + medium) ||
		!['+', '*'].includes(scale.operator)
	) {
		return [];
	}
	const factor = increment >= 1 ? increment : 1 / increment;
	const sizeAt = (step: number) =>
		scale.operator === '+' ? medium + increment * step : medium * factor ** step;
	const below = Math.round(steps / 2) - 1;
	const kept = [-4, -3, -2, -1].filter((step) => -step <= below && sizeAt(step) > 1e-9);
	// Steps that would fall to zero are added at the top.
	const above = steps - 1 - (kept.length < Math.min(below, 4) ? kept.length : below);
	return [...kept, ...Array(Math.floor(above) + 1).keys()].map((step) => ({
		slug: String(50 + step * 10),
		size: `${step === 0 ? medium : Math.round(Number((sizeAt(step) * 100).toPrecision(15))) / 100}${scale.unit}`,
	}));
}

function presets(settings: JsonObject): JsonObject {
	const kinds = Object.entries(presetKinds).flatMap(([kind, [group, list, key]]) => {
		const scale = kind === 'spacing' && valueAt(settings, [group, 'spacingScale']);
		const listed = valueAt(settings, [group, list]);
		// The Site Editor's exports may keep the list under its origin.
		const own = [asObject(listed).theme ?? listed].flat().map(asObject);
		const values = [...(scale ? scaleSizes(asObject(scale)) : []), ...own].flatMap(
			({ slug, [key]: value }) =>
				(typeof slug === 'string' || typeof slug === 'number') && value !== undefined
					? [[kebabCase(String(slug)), value] as const]
					: [],
		);
		return values.length > 0 ? [[kind, Object.fromEntries(values)] as const] : [];
	});
	return Object.fromEntries(kinds);
}

function withKebabKeys(value: Json | undefined): Json | undefined {
	return typeof value === 'object' && value
		? Object.fromEntries(
				Object.entries(value).map(([key, each]) => [kebabCase(key), withKebabKeys(each)]),
			)
		: value;
}

/** Core reads `var:preset|color|ink` as `var(--wp--preset--color--ink)`. */
function withReferences(value: Json): Json {
	if (typeof value === 'object' && value) {
		return Array.isArray(value)
			? value.map(withReferences)
			: Object.fromEntries(
					Object.entries(value).map(([key, each]) => [key, withReferences(each as Json)]),
				);
	}
	return typeof value === 'string' && value.startsWith('var:')
		? `var(--wp--${value.slice('var:'.length).replaceAll('|', '--')})`
		: value;
}

/** The same tree, with each value replaced by the custom property that holds it. */
function asProperties(value: Json | undefined, name: string): Json {
	return typeof value === 'object' && value
		? Object.fromEntries(
				Object.entries(value).map(([key, each]) => [key, asProperties(each, `${name}--${key}`)]),
			)
		: `var(${name})`;
}

/** theme.json's presets, custom values and layout widths as core's custom properties, and under `raw` as written. */
export function themeVariables(theme: JsonObject): JsonObject {
	const settings = asObject(withReferences(asObject(theme.settings)));
	const { contentSize, wideSize } = asObject(settings.layout);
	const raw = {
		preset: presets(settings),
		custom: withKebabKeys(asObject(settings.custom)),
		layout:
			(contentSize ?? wideSize)
				? { 'content-size': contentSize ?? wideSize, 'wide-size': wideSize ?? contentSize }
				: {},
	};
	return {
		preset: asProperties(raw.preset, '--wp--preset'),
		custom: asProperties(raw.custom, '--wp--custom'),
		layout: asProperties(raw.layout, '--wp--style--global'),
		raw,
	};
}
