import { spawn } from 'node:child_process';
import net from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import { stripVTControlCharacters } from 'node:util';
import { commandFor } from './project.js';

/** Polls until `check` gives something true. The limit only keeps a failure from hanging. */
export async function until(check, describeFailure = () => `Still false: ${check}`, interval = 20) {
	const end = Date.now() + 120_000;
	for (;;) {
		const result = await check();
		if (result) {
			return result;
		}
		if (Date.now() > end) {
			throw new Error(describeFailure());
		}
		await pause(interval);
	}
}

export async function freePort() {
	const server = net.createServer();
	await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
	const { port } = server.address();
	await new Promise((resolve) => server.close(resolve));
	return port;
}

/** A server on every interface also holds its port on this second loopback address. */
export function listensEverywhere(port) {
	return new Promise((resolve) => {
		const server = net.createServer().on('error', ({ code }) => resolve(code === 'EADDRINUSE'));
		server.listen(port, '127.0.0.2', () => server.close(() => resolve(false)));
	});
}

/** A running build or watch. It leads a process group of its own, so that stopping it also stops what it started. */
export class Running {
	output = '';
	hasEnded = false;

	constructor(project, args = ['start'], env = {}) {
		const options = {
			cwd: project.dir,
			detached: true,
			env: { ...process.env, NODE_ENV: undefined, ...env },
		};
		this.child = spawn(process.execPath, [commandFor(project, undefined, args), ...args], options);
		for (const stream of [this.child.stdout, this.child.stderr]) {
			stream.on('data', (data) => (this.output += stripVTControlCharacters(String(data))));
		}
		this.ended = new Promise((resolve) => this.child.on('close', resolve)).then(
			() => (this.hasEnded = true),
		);
	}

	/** Makes a change, waits until the output since then matches, and gives that output. */
	async after(change, pattern = /compiled (successfully|with \d+ warnings?) in/) {
		const start = this.output.length;
		change();
		await until(
			() => pattern.test(this.output.slice(start)) || this.hasEnded,
			() => `Waited for ${pattern}, and got:\n${this.output.slice(start)}`,
		);
		if (this.hasEnded) {
			throw new Error(`The command has ended:\n${this.output.slice(start)}`);
		}
		return this.output.slice(start);
	}

	async stop(signal = 'SIGKILL') {
		try {
			process.kill(-this.child.pid, signal);
		} catch (error) {
			if (error.code !== 'ESRCH') {
				throw error;
			}
		}
		await this.ended;
	}
}

/** Starts a watch, and waits for its first build. */
export async function startWatch(project, args = [], env = {}) {
	const running = new Running(project, ['start', ...args], env);
	try {
		await running.after(() => {}, /compiled .*in [\d.]+ m?s/);
	} catch (error) {
		await running.stop();
		throw error;
	}
	return running;
}
