import { errorCode } from '../input/problem.js';

export const patienceMs = 3000;

/** Writing is synchronous, so that nothing else in the process sees the folder half written. */
export function sleep(milliseconds: number): void {
	Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** How Windows refuses to rename or delete a file that another program, such as a virus scanner, has open. */
export function mayBeInUse(error: unknown): boolean {
	return ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '');
}

/** Tries a rename or a deletion until the file is free, or the time is up. */
export function patiently(change: () => void, deadline = Date.now() + patienceMs): void {
	for (let pause = 5; ; pause = Math.min(2 * pause, 200)) {
		try {
			return change();
		} catch (error) {
			if (!mayBeInUse(error) || Date.now() >= deadline) {
				throw error;
			}
			sleep(pause);
		}
	}
}
