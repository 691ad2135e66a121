// The last step for each built sheet: an RTL twin, then prefixes and minifying for both.
import { browserslistToTargets, Features, transform } from 'lightningcss';
import postcss, { type AcceptedPlugin } from 'postcss';
import rtlcss from 'rtlcss';
import { shield, unshield } from './shield.js';

export interface FinishOptions {
	browsers: string[];
	minify: boolean;
	sourceMap: boolean;
	/** Minifies in place of Lightning CSS, for a project that configures it. */
	cssnano?: AcceptedPlugin;
}

export interface FinishedStyle {
	css: string;
	map?: string;
	rtl: string;
	warnings: string[];
}

function lower(
	css: string,
	filename: string,
	{ browsers, minify, cssnano }: FinishOptions,
	sourceMap: boolean,
) {
	return transform({
		filename,
		code: Buffer.from(shield(css)),
		targets: browserslistToTargets(browsers),
		minify: minify && !cssnano,
		sourceMap,
		// Browsers pass over a rule that they cannot read, so one old hack must not fail a build.
		errorRecovery: true,
		// The editor's own CSS parser predates the range syntax, which Lightning CSS would otherwise prefer.
		include: Features.MediaQueries,
		// Lowering these changes what they mean, or needs every sheet of the page to be lowered too.
		exclude: Features.LightDark | Features.LogicalProperties | Features.DirSelector,
	});
}

export async function finishStyle(
	source: string,
	name: string,
	options: FinishOptions,
): Promise<FinishedStyle> {
	const { cssnano, minify } = options;
	const usesCssnano = cssnano && minify;
	const text = async (code: Uint8Array) => {
		const css = unshield(Buffer.from(code).toString());
		return usesCssnano ? (await postcss([cssnano]).process(css, { from: undefined })).css : css;
	};
	const flipped = postcss([rtlcss()]).process(source, { from: undefined, map: false }).css;
	const { code, map, warnings } = lower(source, name, options, options.sourceMap && !usesCssnano);
	const css = await text(code);
	const lines = warnings.length > 0 ? source.split('\n') : [];
	return {
		css,
		map: map ? Buffer.from(map).toString() : undefined,
		rtl: flipped === source ? css : await text(lower(flipped, name, options, false).code),
		// It keeps selectors that it does not know, so there is nothing to report about those.
		warnings: warnings
			.filter(({ message }) => !/not recognized as a valid pseudo|Unknown at rule/.test(message))
			.map(({ message, loc }) => `${message}, in: ${lines[loc.line - 1]?.trim().slice(0, 120)}`),
	};
}
