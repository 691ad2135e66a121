import { fileURLToPath } from 'node:url';
import type * as Sass from 'sass-embedded';
import { relativePath } from '../input/paths.js';
import { nearest, UserError } from '../input/problem.js';
import { assetUrl, pxAsRem } from './functions.js';
import { SassSources } from './sass-sources.js';
import type { StyleJob } from './style-job.js';

export interface SassRun {
	/** As sass-loader has completed them. It adds a logger where the config has none. */
	options: Sass.StringOptions<'async'> & { usersLogger?: Sass.Logger };
	/** How many lines `additionalData` has put before the source. */
	addedLines: number;
}

const loadSass = () => require('sass-embedded') as typeof Sass;

function functions(job: StyleJob): Record<string, Sass.CustomFunction<'async'>> {
	const { SassNumber, SassString } = loadSass();
	const text = (value: Sass.Value | undefined) =>
		value instanceof SassNumber
			? `${value.value}${value.numeratorUnits.join('')}`
			: (value?.assertString().text ?? '');
	return {
		'pxAsRem($size)': ([size]) => new SassNumber(pxAsRem(text(size), job), 'rem'),
		'asset-url($path)': ([file]) => new SassString(assetUrl(text(file), job), { quotes: false }),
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
	const line = span.context?.replace(/@use "wp-autopack:.*?" as \*;/g, '').trim();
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

/** One Sass process for all files, started on first use. */
export class SassCompiler {
	#compiler?: Promise<Sass.AsyncCompiler>;

	async compile(job: StyleJob, { options: { usersLogger, ...options }, addedLines }: SassRun) {
		const compiler = await (this.#compiler ??= loadSass().initAsyncCompiler());
		const sources = new SassSources(job, options.loadPaths ?? []);
		const warn: Sass.Logger['warn'] = (cause, { span }) =>
			job.trace.warnings.push({
				place: placeOf(span, job, addedLines),
				cause,
				fix: 'Follow this advice from Sass.',
			});
		try {
			const result = await compiler.compileStringAsync(sources.entry(), {
				...options,
				...sources.importers(options.importers ?? []),
				functions: { ...functions(job), ...options.functions },
				logger: usersLogger ?? { warn },
			});
			// The variables have no file that a source map could name.
			const own = result.sourceMap?.sources.map((url) => (url.startsWith('file:') ? url : job.file));
			return { ...result, sourceMap: own && { ...result.sourceMap, sources: own } };
		} catch (error) {
			throw error instanceof loadSass().Exception
				? explain(error, placeOf(error.span, job, addedLines), sources)
				: error;
		}
	}

	/** The process would keep Node running. */
	close(): void {
		void this.#compiler?.then(
			(compiler) => compiler.dispose(),
			() => undefined,
		);
		this.#compiler = undefined;
	}
}
