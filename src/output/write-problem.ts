import { constants } from 'node:os';
import { errorCode, messageOf, type Problem } from '../input/problem.js';
import { mayBeInUse } from './patience.js';

/** Older releases of Node have no name for a quota that is used up. */
const isDiskFull = (error: unknown) =>
	['ENOSPC', 'EDQUOT'].includes(errorCode(error) ?? '') ||
	(error as NodeJS.ErrnoException).errno === -constants.errno.EDQUOT;

/** Why the system has refused a write. `what` begins the sentence, as in "The types". */
export function writeProblem(place: string, what: string, error: unknown): Problem {
	if (isDiskFull(error)) {
		const cause = `${what} cannot be written, because the disk is full.`;
		return { place, cause, fix: 'Free some space, and try again.' };
	}
	return {
		place,
		cause: `${what} cannot be written: ${messageOf(error)}`,
		fix: mayBeInUse(error)
			? 'Close any program that has the file open, and check that you may write there.'
			: 'Check that the folder may be written to, and that no file stands where a folder must.',
	};
}
