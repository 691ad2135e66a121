import { stripVTControlCharacters } from 'node:util';
import { messageOf, UserError } from '../input/problem.js';
import { polyfillMarker } from './markers.js';
import { swc, type Transformed, type TransformOptions } from './swc.js';
import { swcTargets } from './targets.js';

export interface TranspileRequest {
	file: string;
	place: string;
	browsers: string[];
	/** Register components for React Fast Refresh. */
	refresh: boolean;
	sourceMap: boolean;
	inputMap?: string;
	production?: boolean;
	/** Resolves from @wordpress/scripts, for the rare file that needs its Babel. */
	wpScriptsRequire?: NodeJS.Require;
}

/** SWC draws the faulty lines itself, and follows them with notes on its own internals. */
function syntaxError(error: unknown, { file, place }: TranspileRequest): UserError {
	const report = stripVTControlCharacters(messageOf(error))
		.replace(/\s*Caused by:.*/s, '')
		.replaceAll(file, place);
	const position = /-\[.*?(:\d+:\d+)\]/.exec(report)?.[1] ?? '';
	const line = /^\s*(\d+) \|.*\n\s*:.*[\^|]/m.exec(report)?.[1];
	return new UserError({
		place: place + (line ? `:${line}` : position),
		cause: report.replace(/^\s*[x×] /, ''),
		fix: 'Correct the syntax here.',
	});
}

export async function transpile(source: string, request: TranspileRequest): Promise<Transformed> {
	const { file, browsers, refresh, sourceMap, inputMap } = request;
	const common: TransformOptions = {
		filename: file,
		swcrc: false,
		configFile: false,
		isModule: 'unknown',
		sourceMaps: sourceMap,
	};
	const parser = /\.m?tsx?$/.test(file)
		? ({ syntax: 'typescript', tsx: file.endsWith('x') } as const)
		: ({ syntax: 'ecmascript', jsx: true } as const);
	const experimental = { keepImportAttributes: true };
	try {
		let output = await swc().transform(source, {
			...common,
			inputSourceMap: inputMap ?? false,
			env: { targets: swcTargets(browsers), bugfixes: true },
			jsc: {
				parser,
				experimental,
				transform: { react: { runtime: 'automatic' }, useDefineForClassFields: true },
				// Otherwise a comment goes when its place does, as between JSX attributes.
				preserveAllComments: /translators:/i.test(source),
			},
		});
		if (refresh) {
			// A second pass, because SWC ties Fast Refresh to the development JSX runtime, which WordPress lacks.
			const jsc = {
				target: 'esnext',
				experimental,
				transform: { react: { development: true, refresh: true } },
			} as const;
			output = await swc().transform(output.code, { ...common, inputSourceMap: output.map ?? false, jsc });
		}
		return source.includes(polyfillMarker)
			? { ...output, code: `${output.code}\n${polyfillMarker}` }
			: output;
	} catch (error) {
		throw syntaxError(error, request);
	}
}
