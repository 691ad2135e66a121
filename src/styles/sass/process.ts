// A sheet is a program, so it can crash Sass or never end. Neither may take other sheets, or watch, with it.
import type { ChildProcess } from 'node:child_process';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { type AsyncCompiler, initAsyncCompiler } from 'sass-embedded';
import { relativePath } from '../../input/paths.js';
import { messageOf, UserError } from '../../input/problem.js';
import { compileSass, type SassRun } from './compile.js';
import type { CompiledStyle, StyleJob } from '../style-job.js';

/** For so long no sheet must have finished before those that are left count as stuck. */
const patience = 5000;
const sheetsNamed = 3;

const nameOf = (job: StyleJob) => relativePath(job.projectDir, job.file);

/** sass-embedded has no way to end a compile, and prints all that a crash says. Both take its process. */
function start(): { compiler: Promise<AsyncCompiler>; child?: ChildProcess } {
	let child: ChildProcess | undefined;
	const note = (message: unknown) => void (child = (message as { process: ChildProcess }).process);
	subscribe('child_process', note);
	const compiler = initAsyncCompiler();
	unsubscribe('child_process', note);
	return { compiler, child };
}

/** One run of the Sass program, until it is closed, crashes or is stopped. */
class SassProcess {
	hasEnded = false;
	/** Whether it was ended for a save. */
	wasStopped = false;
	readonly #started = start();
	readonly #running = new Map<StyleJob, SassRun>();
	#timer?: NodeJS.Timeout;

	constructor() {
		const { child } = this.#started;
		// `@warn` and `@debug` come another way. This is Dart's stack, whose first line the compile fails with.
		child?.stderr?.removeAllListeners('data').resume();
		child?.stdin?.on('error', () => undefined);
		child?.on('exit', () => (this.hasEnded = true));
	}

	async compile(job: StyleJob, run: SassRun): Promise<CompiledStyle> {
		this.#running.set(job, run);
		this.#wait();
		try {
			return await compileSass(await this.#started.compiler, job, run);
		} catch (error) {
			// The program can have died before Node is told.
			this.hasEnded ||= /^(Compiler (reported|caused) error|Dispatcher closed)/.test(messageOf(error));
			throw error;
		} finally {
			this.#running.delete(job);
			this.#wait();
		}
	}

	#wait(): void {
		clearTimeout(this.#timer);
		if (this.#running.size > 0) {
			this.#timer = setTimeout(() => this.#tellOfStuckSheets(), patience).unref();
		}
	}

	#tellOfStuckSheets(): void {
		const names = [...this.#running.keys()].map(nameOf);
		const more = names.length > sheetsNamed ? ` and ${names.length - sheetsNamed} more` : '';
		const isWatched = [...this.#running.values()].some(({ watchedSince }) => watchedSince);
		console.error(
			`[wp-autopack] ${names.slice(0, sheetsNamed).join(', ')}${more}: Sass is still compiling after ${patience / 1000} s.\n` +
				`  If a @while loop never ends, correct it. ${isWatched ? 'The next save' : 'Ctrl+C'} stops this compile.`,
		);
		if (isWatched) {
			this.#timer = setInterval(() => this.#stopIfSaved(), 500).unref();
		}
	}

	#stopIfSaved(): void {
		const { noteSaves } = require('./late-saves.js') as typeof import('./late-saves.js');
		if (noteSaves(this.#running)) {
			this.wasStopped = true;
			this.end();
		}
	}

	end(): void {
		this.hasEnded = true;
		clearTimeout(this.#timer);
		const { compiler, child } = this.#started;
		if (this.#running.size > 0) {
			child?.kill();
		}
		compiler.then((started) => started.dispose()).catch(() => undefined);
	}
}

function crashed(job: StyleJob, error: unknown): UserError {
	const [reason = ''] = messageOf(error).split('\n');
	return new UserError({
		place: nameOf(job),
		...(reason.includes('Stack Overflow')
			? {
					cause: 'Sass has run out of stack, most likely in a mixin or function that calls itself without end.',
					fix: 'Look for one in this sheet and in the files that it loads, and give it a condition that stops it.',
				}
			: {
					cause: `Sass has crashed on this sheet: ${reason}`,
					fix: 'Look for a loop that uses up the memory. If there is none, build again.',
				}),
	});
}

/** Compiles all sheets in one process. After a crash, those that were under way go one by one, to find the culprit. */
export class SassRunner {
	#shared = new SassProcess();
	#spare?: SassProcess;
	#queue: Promise<unknown> = Promise.resolve();

	compile(job: StyleJob, run: SassRun): Promise<CompiledStyle> {
		if (this.#shared.hasEnded) {
			this.#shared = new SassProcess();
		}
		return this.#attempt(this.#shared, job, run, () => {
			const outcome = this.#queue.then(() => this.#compileAlone(job, run));
			this.#queue = outcome.catch(() => undefined);
			return outcome;
		});
	}

	#compileAlone(job: StyleJob, run: SassRun): Promise<CompiledStyle> {
		if (!this.#spare || this.#spare.hasEnded) {
			this.#spare = new SassProcess();
		}
		job.trace.warnings.length = 0;
		return this.#attempt(this.#spare, job, run, (error) => Promise.reject(crashed(job, error)));
	}

	#attempt(
		sass: SassProcess,
		job: StyleJob,
		run: SassRun,
		afterCrash: (error: unknown) => Promise<CompiledStyle>,
	): Promise<CompiledStyle> {
		return sass.compile(job, run).catch((error: unknown) => {
			if (error instanceof UserError || !sass.hasEnded) {
				throw error;
			}
			if (sass.wasStopped) {
				const cause = 'Sass was stopped, because a file has been saved.';
				throw new UserError({
					place: nameOf(job),
					cause,
					fix: 'Wait for the next build, which starts now.',
				});
			}
			return afterCrash(error);
		});
	}

	close(): void {
		this.#shared.end();
		this.#spare?.end();
	}
}
