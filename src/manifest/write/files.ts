import { randomUUID } from 'node:crypto';
import fs from 'node:fs/promises';
import path from 'node:path';
import { promisify } from 'node:util';
import { messageOf } from '../../input/problem.js';
import type { Compiler } from '../bundler.js';
import { ManifestError } from '../error.js';
import { isObject } from '../utils.js';

/** The part of memfs that is used here. */
interface MemoryFileSystem {
	mkdir(folder: string, options: { recursive: true }, done: (error: Error | null) => void): void;
	writeFile(file: string, text: string, done: (error: Error | null) => void): void;
	readFile(file: string, encoding: 'utf8', done: (error: Error | null, text: string) => void): void;
}

/** The compiler's output file system if it is a memfs volume, as under a dev server. */
export function memoryOf(compiler: Compiler | undefined): MemoryFileSystem | undefined {
	const output: unknown = compiler?.outputFileSystem;
	return isObject<MemoryFileSystem>(output) && ('__vol' in output || 'toJSON' in output)
		? output
		: undefined;
}

function cannotUpdate(file: string, cause: unknown): ManifestError {
	return new ManifestError(`Cannot update ${file}: ${messageOf(cause)}`, { cause });
}

export async function readIfPresent(file: string, memory?: MemoryFileSystem): Promise<string | undefined> {
	try {
		return await (memory
			? promisify(memory.readFile.bind(memory))(file, 'utf8')
			: fs.readFile(file, 'utf8'));
	} catch (error) {
		if ((error as NodeJS.ErrnoException).code === 'ENOENT') {
			return undefined;
		}
		throw cannotUpdate(file, error);
	}
}

export async function writeToMemory(memory: MemoryFileSystem, file: string, text: string): Promise<void> {
	await promisify(memory.mkdir.bind(memory))(path.dirname(file), { recursive: true });
	await promisify(memory.writeFile.bind(memory))(file, text);
}

/** A reader sees the old text or the new, never a part. */
export async function writeAtomically(file: string, text: string): Promise<void> {
	if ((await readIfPresent(file)) === text) {
		return;
	}
	const temporary = `${file}.${randomUUID()}.tmp`;
	try {
		await fs.mkdir(path.dirname(file), { recursive: true });
		await fs.writeFile(temporary, text);
		await fs.rename(temporary, file);
	} catch (error) {
		// The failure to report is the first one.
		await fs.rm(temporary, { force: true }).catch(() => undefined);
		throw cannotUpdate(file, error);
	}
}

/** Keeps other processes from updating `file` while `task` runs. */
export async function whileLocked(file: string, task: () => Promise<void>): Promise<void> {
	const { lock } = require('proper-lockfile') as typeof import('proper-lockfile');
	// The retries outlast the ten seconds after which the lock of a killed process counts as stale.
	const retries = { retries: 300, minTimeout: 10, maxTimeout: 200, randomize: true };
	const release = await fs
		.mkdir(path.dirname(file), { recursive: true })
		.then(() => lock(file, { realpath: false, stale: 10_000, retries }))
		.catch((error: unknown) => Promise.reject(cannotUpdate(file, error)));
	try {
		await task();
	} finally {
		await release();
	}
}
