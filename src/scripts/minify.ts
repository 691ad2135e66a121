import { minify, type Output } from '@swc/core';
import { translationCall, translationFunctions } from './markers.js';

export interface MinifyOptions {
	module: boolean;
	/** Whether the browsers read ES2015, which the minifier may then write. */
	modern: boolean;
	sourceMap: boolean;
}

const stringLiteral = /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`(?:[^`\\]|\\.)*`/;
/** `a ? __('x') : __('y')` may become `__(a ? 'x' : 'y')`, which no extractor reads. */
const callWithExpression = new RegExp(`${translationCall.source}(?:(?:${stringLiteral.source}),)*[^"'\`]`);

export async function minifyScript(
	code: string,
	{ module, modern, sourceMap }: MinifyOptions,
): Promise<Output> {
	const run = (conditionals: boolean) =>
		minify(code, {
			module,
			sourceMap,
			inlineSourcesContent: false,
			ecma: modern ? 2015 : 5,
			compress: { passes: 2, conditionals },
			mangle: { reserved: translationFunctions },
			format: { comments: false },
		});
	const output = await run(true);
	return callWithExpression.test(output.code) ? run(false) : output;
}
