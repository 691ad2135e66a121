// The Sass thread. Each compile comes with a port, on which it asks for packages and gives its outcome.
import { once } from 'node:events';
import { type MessagePort, parentPort } from 'node:worker_threads';
import { messageOf, type Problem, UserError } from '../../input/problem.js';
import type { SassRun } from './compile.js';
import { SassRunner } from './process.js';
import type { CompiledStyle, StyleJob, Trace } from '../style-job.js';

export interface ToWorker {
	job: StyleJob;
	run: Omit<SassRun, 'findInPackages'>;
	port: MessagePort;
}

export type FromWorker =
	| { url: string; fromImport: boolean; containingUrl?: string }
	| { trace: Trace; outcome: CompiledStyle | Problem[] | string };

const runner = new SassRunner();

async function compile({ job, run, port }: ToWorker): Promise<void> {
	const send = (message: FromWorker) => port.postMessage(message);
	const findInPackages: SassRun['findInPackages'] = async (url, { fromImport, containingUrl }) => {
		send({ url, fromImport, containingUrl: containingUrl?.href });
		const [found] = (await once(port, 'message')) as [string | undefined];
		return found ? new URL(found) : null;
	};
	const outcome = await runner
		.compile(job, { ...run, findInPackages })
		.catch((error: unknown) => (error instanceof UserError ? error.problems : messageOf(error)));
	send({ trace: job.trace, outcome });
}

parentPort?.on('message', (message: ToWorker | 'close') => {
	if (message === 'close') {
		runner.close();
		parentPort?.close();
	} else {
		void compile(message);
	}
});
