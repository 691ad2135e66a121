// The generated PHP writes `<script` as `<\u0073cript`, which means the same in names, strings and patterns.
// Two things need a parser, and so are done at build time.
import { type Token, tokTypes } from 'acorn';
import { simple } from 'acorn-walk';
import { parseBuilt } from './parse.js';
import { swc } from './swc.js';

/** A tag function sees escapes as they are written, so a template that will get one becomes an ordinary call. */
function withoutRawText(code: string): string {
	let isAffected = false;
	simple(parseBuilt(code), {
		TaggedTemplateExpression({ quasi }) {
			isAffected ||= quasi.quasis.some(({ value }) => /<\/?script|\]\]>/i.test(value.raw));
		},
	});
	if (!isAffected) {
		return code;
	}
	const env = { targets: { chrome: '999' }, include: ['transform-template-literals'] };
	return `(function () {\n${swc().transformSync(code, { swcrc: false, isModule: false, env }).code}\n}).call(this);`;
}

/** Before 7.0, WordPress splits `]]>` for themes without HTML5 support, which breaks `a[b[0]]>1`. */
function withoutCdataEnd(code: string): string {
	const tokens: Token[] = [];
	parseBuilt(code, { onToken: tokens });
	const textTypes = [tokTypes.string, tokTypes.template, tokTypes.regexp];
	const texts = tokens.filter(({ type }) => textTypes.includes(type));
	const isInText = (offset: number) => texts.some(({ start, end }) => start <= offset && offset < end);
	return code.replace(/\]\]>/g, (_, offset: number) => (isInText(offset) ? ']]\\x3E' : ']] >'));
}

export function inlineSafe(code: string): string {
	return withoutCdataEnd(withoutRawText(code));
}
