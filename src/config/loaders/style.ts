import fs from 'node:fs';
import path from 'node:path';
import { marked } from '../../styles/split.js';
import type { CompiledStyle, SourceMap, StyleJob } from '../../styles/style-job.js';
import type { Target } from '../target.js';
import { type Context, withStyleJob } from './context.js';
import type { StyleMeta } from './css.js';

/** `url(/a.png)` is built if the project has that file, and left alone if not. */
function noteRootUrls({ projectDir, trace }: StyleJob, css: string): void {
	for (const [, url = ''] of css.matchAll(/url\(\s*["']?(\/[^/"')?#][^"')?#]*)/gi)) {
		const file = path.join(projectDir, url);
		trace[fs.existsSync(file) ? 'files' : 'missing'].add(file);
	}
}

function process(
	target: Target,
	job: StyleJob,
	map: SourceMap | undefined,
): CompiledStyle | Promise<CompiledStyle> {
	const { settings, toolConfigs } = target.project;
	if (/\.s[ac]ss$/.test(job.file)) {
		const compiled = { css: job.source, map };
		return toolConfigs.postcss ? target.postCss.processCompiled(job, compiled) : compiled;
	}
	const skipsPostCss = job.file.endsWith('.css') && settings.onlyRunPostCSSOnPCSS;
	return skipsPostCss ? target.postCss.check(job) : target.postCss.process(job);
}

/** Runs PostCSS where a style needs it. Sass has run before. */
export default function styleLoader(
	this: Context<{ split: boolean }>,
	source: string,
	map?: SourceMap | null,
): void {
	const done = this.async();
	const { target, split } = this.getOptions();
	const meta = { cssLoader: target.base.css.loader } satisfies StyleMeta;
	withStyleJob(this, target, source, async (job) => {
		const style = await process(target, job, map ?? undefined);
		noteRootUrls(job, style.css);
		return marked(style, split);
	}).then((style) => done(null, style.css, style.map && JSON.stringify(style.map), meta), done);
}
