import { mayDifferFromBabel, tagPrefix, withBabelsMeaning } from './babel-meaning.js';
import { withoutEmptyFields } from './class-fields.js';
import { languageOf, mayHaveJsx } from './language.js';
import { polyfillMarker, translatorComment } from './markers.js';
import { withRequireParameters } from './require-parameter.js';
import { swc, type Transformed, type TransformOptions } from './swc.js';
import { swcTargets } from './targets.js';
import { withLastingTranslationCalls } from './translation-calls.js';

export interface TranspileRequest {
	file: string;
	place: string;
	browsers: string[];
	/** Register components for React Fast Refresh. */
	refresh: boolean;
	sourceMap: boolean;
	inputMap?: string;
}

type Jsc = NonNullable<TransformOptions['jsc']>;

/** Line ends have a meaning in JSX alone. Once that is settled, a checkout on Windows gives the same bytes. */
const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

async function compile(
	text: string,
	request: TranspileRequest,
	isModule: true | 'unknown',
): Promise<Transformed> {
	const source = withLineFeeds(text);
	const { typescript, jsx } = languageOf(request.file);
	const run = ({ code, map }: Transformed, jsc: Jsc, env?: TransformOptions['env']) =>
		swc().transform(code, {
			filename: request.file,
			swcrc: false,
			configFile: false,
			isModule,
			sourceMaps: request.sourceMap,
			inputSourceMap: map ?? false,
			env,
			jsc: {
				target: env ? undefined : 'esnext',
				parser: { syntax: 'ecmascript', jsx, explicitResourceManagement: true },
				experimental: { keepImportAttributes: true },
				// Otherwise a comment goes when its place does, as between JSX attributes.
				preserveAllComments: translatorComment.test(code),
				...jsc,
			},
		});
	const input = { code: source, map: request.inputMap };
	const env = { targets: swcTargets(request.browsers), bugfixes: true };
	// SWC keeps the import that its pragma names, `React`, even in TypeScript that uses it for types alone.
	const react = mayHaveJsx(source, request.file)
		? ({ runtime: 'automatic' } as const)
		: ({ runtime: 'classic', pragma: '_noJsx', pragmaFrag: '_noJsx' } as const);
	const language: Jsc = {
		...(typescript && { parser: { syntax: 'typescript', tsx: jsx } }),
		transform: { react, useDefineForClassFields: true, tsEnumIsMutable: true },
	};
	const hasClass = typescript && /\bclass\b/.test(source);
	const tidied = (output: Transformed) =>
		hasClass ? { ...output, code: withoutEmptyFields(output.code, source) } : output;
	// Types go in a pass before the lowering for old browsers in two cases. SWC aborts the process if it lowers a
	// namespace's `export const { a = 1 } = b` in one go. And empty fields must go before they become calls.
	const hasNamespace = typescript && /\b(?:namespace|module)\s+[^\s{]+\s*\{/.test(source);
	const atOnce = hasNamespace ? undefined : await run(input, language, env);
	const output =
		atOnce && !(hasClass && atOnce.code.includes('_define_property('))
			? tidied(atOnce)
			: await run(tidied(await run(input, language)), {}, env);
	// A pass of its own, because SWC ties Fast Refresh to the development JSX runtime, which WordPress lacks.
	return request.refresh
		? run(output, { transform: { react: { development: true, refresh: true } } })
		: output;
}

async function compileReworded(source: string, request: TranspileRequest, isModule: true | 'unknown') {
	const reworded = withBabelsMeaning(source, request.file);
	const { code, map } = await compile(reworded, request, isModule);
	const original = map &&
		!request.inputMap && { ...(JSON.parse(map) as object), sourcesContent: [withLineFeeds(source)] };
	return { code: code.replaceAll(`"${tagPrefix}`, '"'), map: original ? JSON.stringify(original) : map };
}

/** Gives code that means what it would after wp-scripts' Babel preset, with any helpers written into it. */
export async function transpile(source: string, request: TranspileRequest): Promise<Transformed> {
	// JSX gets its runtime by `import`, as from Babel, unless that would break a CommonJS file.
	const isModule = mayHaveJsx(source, request.file) && !/\bexports\b/.test(source) ? true : 'unknown';
	const first = mayDifferFromBabel(source, request.file) ? compileReworded : compile;
	const { code, map } = await first(source, request, isModule)
		// Each of the two parsers takes a few things that the other refuses.
		.catch(() => compileReworded(source, request, 'unknown'))
		.catch(() => compile(source, request, 'unknown'))
		.catch((error: unknown) => {
			const { syntaxError } = require('./syntax-error.js') as typeof import('./syntax-error.js');
			throw syntaxError(error, source, request.file, request.place);
		});
	const marker = source.includes(polyfillMarker) ? `\n${polyfillMarker}` : '';
	return { code: withLastingTranslationCalls(withRequireParameters(code, source)) + marker, map };
}
