import type { Settings } from '../options/settings.js';
import type { PostCss } from './postcss.js';
import { SassThread } from './sass-thread.js';
import { type CompiledStyle, type StyleJob, type StyleRequest, Trace } from './style-job.js';

/** Turns one source into CSS with the tools that it needs, and loads no other. */
export class StyleCompiler {
	#sass?: SassThread;
	#postcss?: PostCss;
	/** A style that refers to other files is asked for twice in a build: to find that out, and by css-loader. */
	readonly #jobs = new Map<string, { source: string; result: Promise<CompiledStyle>; trace: Trace }>();

	constructor(
		private readonly settings: Settings,
		private readonly browsers: string[],
		private readonly postcssConfig: string | undefined,
	) {}

	compile(request: StyleRequest): { result: Promise<CompiledStyle>; trace: Trace } {
		let job = this.#jobs.get(request.file);
		if (job?.source !== request.source) {
			const { projectDir, srcDir } = this.settings;
			const trace = new Trace();
			job = {
				source: request.source,
				trace,
				result: this.#run({ ...request, projectDir, srcDir, trace }),
			};
			this.#jobs.set(request.file, job);
		}
		return job;
	}

	async #run(job: StyleJob): Promise<CompiledStyle> {
		if (/\.s[ac]ss$/.test(job.file)) {
			const compiled = await this.startSass().compile(job);
			return this.postcssConfig ? this.#postCss().processCompiled(job, compiled) : compiled;
		}
		const skipsPostCss = job.file.endsWith('.css') && this.settings.onlyRunPostCSSOnPCSS;
		return skipsPostCss ? this.#postCss().check(job) : this.#postCss().process(job);
	}

	startSass(): SassThread {
		if (!this.#sass || this.#sass.hasEnded) {
			this.#sass = new SassThread();
		}
		return this.#sass;
	}

	#postCss(): PostCss {
		const { PostCss } = require('./postcss.js') as typeof import('./postcss.js');
		return (this.#postcss ??= new PostCss(this.browsers, this.postcssConfig));
	}

	/** Call between builds: partials and variables may have changed. */
	forgetResults(): void {
		this.#jobs.clear();
	}

	close(): void {
		this.#sass?.close();
		this.#sass = undefined;
	}
}
