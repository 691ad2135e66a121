import { translationCall, translationFunctions, translatorComment } from './markers.js';
import { swc, type Transformed } from './swc.js';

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

const stringLiteral = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`/.source;
/** `a ? __('x') : __('y')` may become `__(a ? 'x' : 'y')`, which no extractor reads. */
const callWithExpression = new RegExp(`${translationCall.source}(?:(?:${stringLiteral}),)*[^"'\`]`);
const commentedCall = new RegExp(
	`(translators:.*?)(?:\\*/|\\n)\\s*(?:\\(0,\\s*[\\w$.]*)?${translationCall.source}\\s*(${stringLiteral})`,
	'gi',
);

/** Each comment with its string. Undefined unless all stand directly before their calls. */
function commentedStrings(code: string): string | undefined {
	const pairs = [...code.matchAll(commentedCall)].map(
		([, comment = '', text = '']) => `${comment.trim()} ${text.slice(1, -1)}`,
	);
	return pairs.length === code.split(translatorComment).length - 1 ? pairs.sort().join('\n') : undefined;
}

export async function minifyScript(
	code: string,
	{ module, modern, sourceMap }: MinifyOptions,
): Promise<Minified> {
	const run = async (keepComments: boolean, conditionals = true): Promise<Transformed> => {
		const output = await swc().minify(code, {
			module,
			sourceMap,
			inlineSourcesContent: false,
			ecma: modern ? 2015 : 5,
			compress: { passes: 2, conditionals },
			mangle: { reserved: translationFunctions },
			format: { comments: keepComments ? { regex: '[Tt]ranslators:' } : false },
		});
		return conditionals && callWithExpression.test(output.code) ? run(keepComments, false) : output;
	};
	if (!translatorComment.test(code)) {
		return { ...(await run(false)), comments: [] };
	}
	// Most comments stay where they belong, and seeing that takes no parser.
	const expected = commentedStrings(code);
	const kept = expected === undefined ? undefined : await run(true);
	if (kept && commentedStrings(kept.code) === expected) {
		return { ...kept, comments: [] };
	}
	const output = await run(false);
	const { translatorComments } =
		require('./translator-comments.js') as typeof import('./translator-comments.js');
	return { ...output, comments: translatorComments(code, output.code) };
}
