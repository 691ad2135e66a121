// The Sass thread.
import { parentPort } from 'node:worker_threads';
import { initAsyncCompiler } from 'sass-embedded';
import { relativePath } from '../input/paths.js';
import { messageOf, UserError } from '../input/problem.js';
import { compileSass } from './sass.js';
import type { FromSass, JobData, ToSass } from './sass-messages.js';
import { type Resolver, Trace } from './style-job.js';

const compiler = initAsyncCompiler();
const awaitedFiles = new Map<number, (file?: string) => void>();
let lastId = 0;

const send = (message: FromSass) => parentPort?.postMessage(message);

async function compile(id: number, data: JobData): Promise<void> {
	const trace = new Trace();
	const resolve: Resolver = (folder, request) =>
		new Promise((found, fail) => {
			awaitedFiles.set(++lastId, (file) =>
				file ? found(file) : fail(new Error(`${request} was not found.`)),
			);
			send({ type: 'resolve', id: lastId, jobId: id, folder, request });
		});
	try {
		const style = await compileSass(await compiler, { ...data, trace, createResolver: () => resolve });
		send({ type: 'compiled', id, outcome: { style }, trace });
	} catch (error) {
		const failure = {
			place: relativePath(data.projectDir, data.file),
			cause: `Sass has failed: ${messageOf(error)}`,
			fix: 'Check that sass-embedded is installed for this system, and build again.',
		};
		send({
			type: 'compiled',
			id,
			outcome: { errors: error instanceof UserError ? error.problems : [failure] },
			trace,
		});
	}
}

parentPort?.on('message', (message: ToSass) => {
	if (message.type === 'compile') {
		void compile(message.id, message.job);
	} else if (message.type === 'resolved') {
		awaitedFiles.get(message.id)?.(message.file);
		awaitedFiles.delete(message.id);
	} else {
		void compiler.then((running) => running.dispose()).finally(() => parentPort?.close());
	}
});
