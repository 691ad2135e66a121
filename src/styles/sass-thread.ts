import { Worker } from 'node:worker_threads';
import { UserError } from '../input/problem.js';
import type { FromSass, ToSass } from './sass-messages.js';
import type { CompiledStyle, StyleJob } from './style-job.js';

/** As sass-loader resolves packages. */
const resolveOptions = {
	dependencyType: 'sass',
	conditionNames: ['sass', 'style', '...'],
	mainFields: ['sass', 'style', 'main'],
	mainFiles: ['_index', 'index'],
	extensions: ['.scss', '.sass', '.css'],
	restrictions: [/\.(s[ac]|c)ss$/],
};

interface Pending {
	job: StyleJob;
	succeed(style: CompiledStyle): void;
	fail(error: unknown): void;
}

/** One Sass compiler for all files. Loading it and talking to it cost more than compiling, so it has its own thread. */
export class SassThread {
	/** After this, a new thread is needed. */
	hasEnded = false;
	readonly #worker = new Worker(require.resolve('./sass-worker.js'), { execArgv: [] });
	readonly #pending = new Map<number, Pending>();
	#lastId = 0;

	constructor() {
		this.#worker.on('message', (message: FromSass) => this.#receive(message));
		this.#worker.on('error', (error) => {
			this.hasEnded = true;
			this.#pending.forEach((pending) => pending.fail(error));
		});
		// A thread that was started ahead and never used must not keep Node running.
		this.#worker.unref();
	}

	#send(message: ToSass): void {
		this.#worker.postMessage(message);
	}

	#receive(message: FromSass): void {
		if (message.type === 'resolve') {
			const { id, jobId, folder, request } = message;
			const answer = (file?: string) => this.#send({ type: 'resolved', id, file });
			this.#pending
				.get(jobId)
				?.job.createResolver(resolveOptions)(folder, request)
				.then(answer, () => answer());
			return;
		}
		const { id, outcome, trace } = message;
		const pending = this.#pending.get(id);
		this.#pending.delete(id);
		Object.assign(pending?.job.trace ?? {}, trace);
		return 'style' in outcome
			? pending?.succeed(outcome.style)
			: pending?.fail(new UserError(...outcome.errors));
	}

	compile(job: StyleJob): Promise<CompiledStyle> {
		const { file, source, sourceMap, projectDir, srcDir } = job;
		// Functions among the variables cannot cross, and mean nothing to a style.
		const variables = JSON.parse(JSON.stringify(job.variables)) as StyleJob['variables'];
		this.#worker.ref();
		return new Promise((succeed, fail) => {
			this.#pending.set(++this.#lastId, { job, succeed, fail });
			this.#send({
				type: 'compile',
				id: this.#lastId,
				job: { file, source, sourceMap, projectDir, srcDir, variables },
			});
		});
	}

	close(): void {
		this.hasEnded = true;
		this.#send({ type: 'close' });
	}
}
