import fs from 'node:fs';
import path from 'node:path';
import { MessageChannel, Worker } from 'node:worker_threads';
import { orNothing, UserError } from '../../input/problem.js';
import type { SassRun } from './compile.js';
import type { SassRunner } from './process.js';
import type { FromWorker, ToWorker } from './worker.js';
import type { CompiledStyle, StyleJob } from '../style-job.js';

/** Enough to meet the first blocks of any project, and too few to be felt. */
const foldersSearched = 20;

function seemsToHoldSass(places: string[]): boolean {
	const folders = places.map((place) => (path.extname(place) ? path.dirname(place) : place));
	for (let count = 0; count < foldersSearched && folders.length > 0; count++) {
		const folder = folders.pop() ?? '';
		const items = fs.readdirSync(folder, { withFileTypes: true });
		if (items.some(({ name }) => /\.s[ac]ss$/.test(name))) {
			return true;
		}
		folders.push(
			...items.filter((item) => item.isDirectory()).map(({ name }) => path.join(folder, name)),
		);
	}
	return false;
}

/**
 * One Sass process for all files. Loading sass-embedded and talking to it take a fifth of a build, and the bundler's
 * thread is the busy one, so that is done on another.
 */
export class SassCompiler {
	#worker?: Worker;
	#failure?: Promise<never>;
	#onThisThread?: SassRunner;
	/** In watch: when the latest build began. */
	watchedSince?: number;

	/** While the bundler loads. A wrong guess costs only time. */
	startIfLikely(places: string[]): void {
		// Discovery reports what cannot be read.
		void orNothing(() => seemsToHoldSass(places) && this.#started());
	}

	#started(): Worker {
		if (!this.#worker) {
			const worker = (this.#worker = new Worker(require.resolve('./worker.js'), { execArgv: [] }));
			this.#failure = new Promise((_, reject) => worker.once('error', reject));
			this.#failure.catch(() => (this.#worker = undefined));
			// The port of each compile keeps Node running for as long as that takes.
			worker.unref();
		}
		return this.#worker;
	}

	async compile(job: StyleJob, { findInPackages, ...run }: SassRun): Promise<CompiledStyle> {
		// A config's own functions cannot cross to another thread.
		if (
			run.options.importers?.length ||
			run.options.functions ||
			run.options.logger ||
			run.options.fatalDeprecations
		) {
			const { SassRunner } = require('./process.js') as typeof import('./process.js');
			return (this.#onThisThread ??= new SassRunner()).compile(job, { ...run, findInPackages });
		}
		const { port1, port2: port } = new MessageChannel();
		const variables = JSON.parse(JSON.stringify(job.variables)) as StyleJob['variables'];
		const data = { ...job, variables, createResolver: undefined as never };
		this.#started().postMessage({ job: data, run, port } satisfies ToWorker, [port]);
		const outcome = new Promise<CompiledStyle>((resolve, reject) => {
			const receive = async (message: FromWorker) => {
				if ('url' in message) {
					const containingUrl = message.containingUrl ? new URL(message.containingUrl) : null;
					const found = await findInPackages(message.url, {
						fromImport: message.fromImport,
						containingUrl,
					});
					return port1.postMessage(found?.href);
				}
				const { trace, outcome: result } = message;
				Object.assign(job.trace, trace);
				if (typeof result === 'string' || Array.isArray(result)) {
					throw typeof result === 'string'
						? new Error(`Sass has failed: ${result}`)
						: new UserError(...result);
				}
				resolve(result);
			};
			port1.on('message', (message: FromWorker) => void receive(message).catch(reject));
		});
		return Promise.race([outcome, this.#failure as Promise<never>]).finally(() => port1.close());
	}

	/** The process would keep Node running. */
	close(): void {
		this.#worker?.postMessage('close');
		this.#onThisThread?.close();
		this.#worker = this.#onThisThread = undefined;
	}
}
