// The last step for each built sheet: what the browsers need, an RTL twin, and minifying for both.
import postcss, { type AcceptedPlugin, type CssSyntaxError, type Root } from 'postcss';
import { UserError } from '../../input/problem.js';
import { repairDataUrls } from './data-urls.js';
import { hoistImports } from './hoist-imports.js';
import { lowerSyntax } from './lower-syntax.js';
import { type Minified, minify } from './minify.js';
import { addPrefixes } from './prefixes.js';
import { dropRepeats } from './repeats.js';
import { flip, pinDirectives, removeAnchors } from './rtl.js';
import { rejectTailwindDirectives } from '../postcss/tailwind-directives.js';

export interface FinishOptions {
	browsers: string[];
	minify: boolean;
	sourceMap: boolean;
	rtl: boolean;
	/** Minifies in place of esbuild, for a project that configures it. */
	cssnano?: AcceptedPlugin;
}

export interface FinishedStyle {
	css: string;
	map?: string;
	rtl?: string;
	warnings: string[];
}

function parse(source: string, name: string): Root {
	// Each joined file may have brought a byte-order mark, which would become part of a selector.
	const root = postcss.parse(source.replace(/(?<=^|[\n}])\uFEFF/g, ''), { from: name, map: false });
	root.raws.semicolon = true;
	// These spoke of one source file, and are wrong for the joined sheet.
	root.each((node) => {
		const isCharset = node.type === 'atrule' && node.name.toLowerCase() === 'charset';
		if (isCharset || (node.type === 'comment' && /^[#@] ?sourceMappingURL=/.test(node.text))) {
			node.remove();
		}
	});
	return root;
}

/** Takes what it needs from the tree before it returns, so the caller may change the tree at once. */
function print(root: Root, options: FinishOptions): Promise<Minified> {
	const { cssnano, sourceMap } = options;
	if (sourceMap) {
		// A node without a source would add a second one to the map.
		root.walk((node) => void (node.source ??= root.source));
	}
	if (options.minify && !cssnano) {
		return minify(root, sourceMap);
	}
	// Without it, a browser reads the file in the encoding of the page.
	const charset =
		/[^\0-\x7F]/.test(root.toString()) &&
		postcss.atRule({ name: 'charset', params: '"UTF-8"', source: root.source });
	const sheet = charset ? root.clone().prepend(charset) : root;
	if (options.minify && cssnano) {
		const minified = postcss([cssnano]).process(sheet.toString(), { from: undefined, map: false });
		return minified.then(({ css }) => ({ css, warnings: [] }));
	}
	const { css, map } = sheet.toResult({
		to: root.source?.input.file,
		map: sourceMap && { inline: false, annotation: false },
	});
	return Promise.resolve({ css, map: sourceMap ? map.toString() : undefined, warnings: [] });
}

/** Not async: all the trees of a build would then stay in memory while the minifier works. */
function finish(
	source: string,
	name: string,
	options: FinishOptions,
): Promise<[Minified, Minified | undefined]> {
	const root = parse(source, name);
	const hasDirectives = source.includes('rtl:');
	rejectTailwindDirectives(root, source, () => name);
	repairDataUrls(root, source);
	if (hasDirectives) {
		pinDirectives(root);
	}
	if (/@import/i.test(source)) {
		hoistImports(root, name);
	}
	lowerSyntax(root, source, options.browsers);
	if (hasDirectives) {
		removeAnchors(root);
	}
	addPrefixes(root, source, options.browsers);

	// Minifying takes the directives out of the tree that it is given.
	const twin = options.rtl && hasDirectives ? root.clone() : root;
	dropRepeats(root);
	const printing = print(root, options);
	if (options.rtl) {
		flip(twin);
	}
	if (twin !== root) {
		dropRepeats(twin);
	}
	return Promise.all([printing, options.rtl ? print(twin, { ...options, sourceMap: false }) : undefined]);
}

export async function finishStyle(
	source: string,
	name: string,
	options: FinishOptions,
): Promise<FinishedStyle> {
	try {
		const [{ css, map, warnings }, rtl] = await finish(source, name, options);
		// The bundler finds the map of the step before by this name.
		const named = map && JSON.stringify({ ...(JSON.parse(map) as object), sources: [name] });
		return { css, map: named, rtl: rtl?.css, warnings };
	} catch (error) {
		if ((error as Error).name !== 'CssSyntaxError') {
			throw error;
		}
		const { reason, line = 1 } = error as CssSyntaxError;
		throw new UserError({
			place: name,
			cause: `${reason}, in: ${source.split('\n')[line - 1]?.trim().slice(0, 120)}`,
			fix: 'Correct it in the source.',
		});
	}
}
