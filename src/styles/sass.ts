import { fileURLToPath, pathToFileURL } from 'node:url';
import * as sass from 'sass-embedded';
import { relativePath } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { assetUrl, pxAsRem } from './functions.js';
import { createImporter, syntaxOf } from './sass-importer.js';
import { SassVariables } from './sass-variables.js';
import type { CompiledStyle, StyleJob } from './style-job.js';

function placeOf(span: sass.SourceSpan | undefined, job: StyleJob): string {
	if (span?.url?.protocol !== 'file:') {
		return span?.url ? `variables (${span.url.pathname})` : relativePath(job.projectDir, job.file);
	}
	return `${relativePath(job.projectDir, fileURLToPath(span.url))}:${span.start.line + 1}`;
}

function functions(job: StyleJob): Record<string, sass.CustomFunction<'async'>> {
	const text = (value: sass.Value | undefined) =>
		value instanceof sass.SassNumber
			? `${value.value}${value.numeratorUnits.join('')}`
			: (value?.assertString().text ?? '');
	return {
		'pxAsRem($size)': ([size]) => new sass.SassNumber(pxAsRem(text(size), job), 'rem'),
		'asset-url($path)': ([file]) => new sass.SassString(assetUrl(text(file), job), { quotes: false }),
	};
}

export async function compileSass(compiler: sass.AsyncCompiler, job: StyleJob): Promise<CompiledStyle> {
	const variables = new SassVariables(job.variables);
	const importer = createImporter(job, variables);
	const syntax = syntaxOf(job.file);
	const source = variables.inject(job.source, { indented: syntax === 'indented', imported: false });
	const warn: sass.Logger['warn'] = (cause, { span }) =>
		job.trace.warnings.push({ place: placeOf(span, job), cause, fix: 'Follow this advice from Sass.' });
	try {
		const { css, sourceMap } = await compiler.compileStringAsync(source, {
			url: pathToFileURL(job.file),
			syntax,
			importer,
			importers: [importer],
			functions: functions(job),
			// Left expanded, because compressing would drop the comments that steer RTL.
			style: 'expanded',
			charset: false,
			sourceMap: job.sourceMap,
			sourceMapIncludeSources: true,
			logger: { warn },
		});
		const sources =
			sourceMap?.sources.map((url) => (url.startsWith('file:') ? fileURLToPath(url) : job.file)) ?? [];
		return { css, map: sourceMap && { ...sourceMap, version: 3, sources } };
	} catch (error) {
		if (!(error instanceof sass.Exception)) {
			throw error;
		}
		const line = error.span.context?.replace(/@use "wp-autopack:.*?" as \*;/g, '').trim();
		const cause = `${error.sassMessage.replace(/^Error: (\[wp-autopack\] )?/, '')}${line ? `\n    ${line}` : ''}`;
		throw new UserError({ place: placeOf(error.span, job), cause, fix: 'Correct the Sass here.' });
	}
}
