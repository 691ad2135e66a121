import { bareTranslationCall, translationFunctions, translatorComment } from './markers.js';
import { swc, type Transformed } from './swc.js';
import { translatorComments } from './translator-comments.js';

export interface MinifyOptions {
	module: boolean;
	/** Whether the browsers read ES2015, which the minifier may then write. */
	modern: boolean;
	sourceMap: boolean;
}

export interface Minified extends Transformed {
	/** Translator comments that are still to be inserted, each with its offset. */
	comments: [offset: number, text: string][];
}

/** The minifier marks a nameless input as third-party code, which browsers' debuggers would then step over. */
function withoutIgnoreList(map: string | undefined): string | undefined {
	return map && JSON.stringify({ ...(JSON.parse(map) as object), ignoreList: undefined });
}

/** SWC's error is a dump of its state, with the whole script in it. */
function withReasonAlone(error: Error): never {
	throw new Error(/\bmessage: "(.*?)", src: /s.exec(error.message)?.[1] ?? error.message);
}

export async function minifyScript(
	code: string,
	{ module, modern, sourceMap }: MinifyOptions,
): Promise<Minified> {
	const output = await swc()
		.minify(code, {
			module,
			sourceMap,
			inlineSourcesContent: false,
			ecma: modern ? 2015 : 5,
			compress: {
				passes: 2,
				// With this, `a ? __('x') : __('y')` becomes `__(a ? 'x' : 'y')`, which no extractor reads.
				conditionals: !bareTranslationCall.test(code),
				// With any of these, `const a = load(); use(a)` can become `use(load())`, which reads the global `use`
				// before `load()` has defined it. Without them, scripts are about as large as Terser's.
				collapse_vars: false,
				inline: 0,
				reduce_vars: false,
				sequences: false,
			},
			mangle: { reserved: translationFunctions },
			format: { comments: false },
		})
		.catch(withReasonAlone);
	return {
		code: output.code,
		map: withoutIgnoreList(output.map),
		comments: translatorComment.test(code) ? translatorComments(code, output.code) : [],
	};
}
