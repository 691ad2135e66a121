// Writing is synchronous, so a lock cannot be kept fresh by a timer, as those of the usual libraries are.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { threadId } from 'node:worker_threads';
import { hashOf, shortHash } from '../input/hash.js';
import { errorCode } from '../input/problem.js';
import { statIfPresent } from './disk.js';
import { patiently, sleep } from './patience.js';

const lockName = /^(\w+)-(\d+)-\d+\.wp-autopack-lock$/;
/** Far longer than any write. It frees a folder whose writer died on another machine, or whose process id is in use again. */
const abandonedAfterMs = 60_000;
/** A wait that ends sooner is not worth a line. */
const quietMs = 500;
const host = shortHash(hashOf(os.hostname()));

export function isRunning(pid: number): boolean {
	try {
		return process.kill(pid, 0);
	} catch (error) {
		return errorCode(error) === 'EPERM';
	}
}

/** Whether a file is the lock of a writer at work. One that a dead writer left is removed. */
function isHeld(dir: string, name: string): boolean {
	const [, owner, pid] = lockName.exec(name) ?? [];
	const stats = owner ? statIfPresent(path.join(dir, name)) : undefined;
	if (!stats) {
		return false;
	}
	if (
		Math.abs(Date.now() - stats.mtimeMs) < abandonedAfterMs &&
		(owner !== host || isRunning(Number(pid)))
	) {
		return true;
	}
	fs.rmSync(path.join(dir, name), { force: true });
	return false;
}

/** Whether a writer is at work in a folder, or has died there. */
export function hasLock(dir: string): boolean {
	return fs.readdirSync(dir).some((name) => lockName.test(name));
}

function waitingNotice(label: string, lock: string): string {
	const [, owner, pid] = lockName.exec(lock) ?? [];
	return (
		`[wp-autopack] Waiting for another build (process ${pid}${owner === host ? '' : ' on another machine'}) to finish writing to ${label}. ` +
		`If none is running, delete ${label}/${lock}, or wait for a minute.`
	);
}

/**
 * Runs `task` while no other process writes to the folder, which messages call `label`. Each writer puts down a file
 * of its own and goes ahead if it then sees no other, so clearing away a dead writer's lock can never remove a live one.
 */
export function whileLocked<Result>(dir: string, label: string, task: () => Result): Result {
	const name = `${host}-${process.pid}-${threadId}.wp-autopack-lock`;
	let tellAt = Date.now() + quietMs;
	fs.mkdirSync(dir, { recursive: true });
	for (;;) {
		fs.writeFileSync(path.join(dir, name), '');
		let held: string | undefined;
		try {
			held = fs.readdirSync(dir).find((other) => other !== name && isHeld(dir, other));
			if (!held) {
				return task();
			}
		} finally {
			patiently(() => fs.rmSync(path.join(dir, name), { force: true }));
		}
		if (Date.now() >= tellAt) {
			tellAt = Infinity;
			console.error(waitingNotice(label, held));
		}
		// At random, so that two writers do not step back for each other forever.
		sleep(10 + 40 * Math.random());
	}
}
