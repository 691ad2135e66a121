import type { AcceptedPlugin, Plugin } from 'postcss';

/** Syntax for authors. Each rewrite means exactly what its source does. */
const rewrites = {
	'container-rule-prelude-list': 'postcss-container-rule-prelude-list',
	'custom-media-queries': 'postcss-custom-media',
	'font-format-keywords': 'postcss-font-format-keywords',
	'media-queries-aspect-ratio-number-values': 'postcss-media-queries-aspect-ratio-number-values',
	'media-query-ranges': 'postcss-media-minmax',
	mixins: 'postcss-mixins',
	'nesting-rules': 'postcss-nesting',
	'property-rule-optional-descriptors': 'postcss-property-rule-optional-descriptors',
	'property-rule-prelude-list': 'postcss-property-rule-prelude-list',
	'syntax-descriptor-syntax-production': 'postcss-syntax-descriptor-syntax-production',
};

/** These put a fallback right before a declaration, so a browser that reads the original never uses it. */
const fallbacks = [
	'color-mix-variadic-function-arguments',
	'postcss-clamp',
	'postcss-color-function',
	'postcss-color-function-display-p3-linear',
	'postcss-color-functional-notation',
	'postcss-color-hex-alpha',
	'postcss-color-mix-function',
	'postcss-color-rebeccapurple',
	'postcss-content-alt-text',
	'postcss-contrast-color-function',
	'postcss-custom-functions',
	'postcss-custom-properties',
	'postcss-double-position-gradients',
	'postcss-exponential-functions',
	'postcss-fit-tolerance-property',
	'postcss-font-width-property',
	'postcss-gap-properties',
	'postcss-gradients-interpolation-method',
	'postcss-hwb-function',
	'postcss-ic-unit',
	'postcss-image-function',
	'postcss-lab-function',
	'postcss-nested-calc',
	'postcss-normalize-display-values',
	'postcss-oklab-function',
	'postcss-opacity-percentage',
	'postcss-overflow-shorthand',
	'postcss-page-break',
	'postcss-place',
	'postcss-position-area-property',
	'postcss-random-function',
	'postcss-relative-color-syntax',
	'postcss-replace-overflow-wrap',
	'postcss-sign-functions',
	'postcss-stepped-value-functions',
	'postcss-trigonometric-functions',
	'postcss-unset-value',
];

export const allowedPlugins = [...Object.values(rewrites), ...fallbacks];

/**
 * postcss-preset-env with the plugins above and no others. The rest change specificity (`:not()`, `:is()`, layers),
 * move a declaration into a later rule (`image-set()`, gamuts, custom properties), fix the writing direction (logical
 * properties, `:dir()`), or need every sheet of the page to be lowered too (`light-dark()`). They are chosen by plugin,
 * because no option turns them all off and a later release may bring more. Prefixes come when the sheet is finished.
 *
 * Without `browsers`, it reads the project's browserslist.
 */
export function presetEnv(browsers?: string[]): AcceptedPlugin {
	const loaded = require('postcss-preset-env') as { default?: unknown };
	const create = (loaded.default ?? loaded) as (options: object) => { plugins: Plugin[] };
	const always = ['nesting-rules', 'custom-media-queries'];
	const features = Object.keys(rewrites).map(
		(id) => [id, [always.includes(id) || 'auto', { preserve: false }]] as const,
	);
	const preset = create({
		browsers,
		autoprefixer: false,
		preserve: true,
		features: Object.fromEntries(features),
	});
	return {
		...preset,
		plugins: preset.plugins.filter(({ postcssPlugin }) => allowedPlugins.includes(postcssPlugin)),
	} as AcceptedPlugin;
}
