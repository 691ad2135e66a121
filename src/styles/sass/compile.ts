import { fileURLToPath, pathToFileURL } from 'node:url';
import * as Sass from 'sass-embedded';
import { relativePath } from '../../input/paths.js';
import { nearest, UserError } from '../../input/problem.js';
import { assetUrl, pxAsRem } from '../functions.js';
import { SassSources } from './sources.js';
import { ratio } from './values.js';
import { ratioFunction, withoutInjections } from './variables.js';
import type { CompiledStyle, StyleJob } from '../style-job.js';

export interface SassRun {
	options: Sass.StringOptions<'async'>;
	/** sass-loader's search in packages and aliases. */
	findInPackages: Sass.Importer<'async'>['canonicalize'];
	/** How many lines `additionalData` has put before the source. */
	addedLines: number;
	/** In watch: a save after this time may end a compile that is stuck. */
	watchedSince?: number;
}

function functions(job: StyleJob): Record<string, Sass.CustomFunction<'async'>> {
	const text = (value: Sass.Value | undefined) =>
		value instanceof Sass.SassNumber
			? `${value.value}${value.numeratorUnits.join('')}`
			: (value?.assertString().text ?? '');
	return {
		'pxAsRem($size)': ([size]) => new Sass.SassNumber(pxAsRem(text(size), job), 'rem'),
		'asset-url($path)': ([file]) => new Sass.SassString(assetUrl(text(file), job), { quotes: false }),
		[`${ratioFunction}($value)`]: ([value = Sass.sassNull]) => {
			const [, above, below] = (value instanceof Sass.SassString && ratio.exec(value.text)) || [];
			return above ? new Sass.SassNumber(Number(above) / Number(below)) : value;
		},
	};
}

function placeOf(span: Sass.SourceSpan | undefined, job: StyleJob, addedLines: number): string {
	if (span?.url?.protocol !== 'file:') {
		return span?.url ? `variables (${span.url.pathname})` : relativePath(job.projectDir, job.file);
	}
	const file = fileURLToPath(span.url);
	const line = span.start.line + 1 - (file === job.file ? addedLines : 0);
	return line > 0 ? `${relativePath(job.projectDir, file)}:${line}` : 'sass.additionalData';
}

function explain({ sassMessage, span }: Sass.Exception, place: string, sources: SassSources): UserError {
	const line = withoutInjections(span.context ?? '').trim();
	const cause = `${sassMessage.replace(/^Error: (\[wp-autopack\] )?/, '')}${line ? `\n    ${line}` : ''}`;
	const unknown = sassMessage.startsWith('Undefined variable') && /\$([\w-]+)$/.exec(span.text)?.[1];
	const guess =
		unknown &&
		nearest(
			unknown,
			sources.variableNames().filter((name) => name !== unknown),
		);
	return new UserError({ place, cause, fix: guess ? `Did you mean $${guess}?` : 'Correct the Sass here.' });
}

export async function compileSass(
	compiler: Sass.AsyncCompiler,
	job: StyleJob,
	run: SassRun,
): Promise<CompiledStyle> {
	const { options, addedLines } = run;
	const sources = new SassSources(job, options.loadPaths ?? [], run.findInPackages);
	const importer = sources.importer();
	const warn: Sass.Logger['warn'] = (cause, { span, deprecation }) => {
		const place = placeOf(span, job, addedLines);
		// Only a package's authors can mend that. Sass's own `quietDeps` goes by the importer, which here finds all files.
		const isOfPackages = deprecation
			? place.includes('node_modules/')
			: /^\d+ repetitive deprecation/.test(cause) && job.trace.warnings.length === 0;
		if (!isOfPackages || options.quietDeps === false) {
			job.trace.warnings.push({ place, cause, fix: 'Follow this advice from Sass.' });
		}
	};
	try {
		const { css, sourceMap } = await compiler.compileStringAsync(sources.entry(), {
			logger: { warn },
			...options,
			url: pathToFileURL(job.file),
			importer,
			importers: [...(options.importers ?? []), importer],
			functions: { ...functions(job), ...options.functions },
		});
		// The variables have no file that a source map could name.
		const files =
			sourceMap?.sources.map((url) => (url.startsWith('file:') ? fileURLToPath(url) : job.file)) ?? [];
		return { css, map: sourceMap && { ...sourceMap, version: 3, sources: files } };
	} catch (error) {
		throw error instanceof Sass.Exception
			? explain(error, placeOf(error.span, job, addedLines), sources)
			: error;
	}
}
