import { type Problem, UserError } from './problem.js';

const meanings = { '!': "the end of a loader's name", '?': 'the start of a query' };

/** For a path that neither bundler can read. It names the part to rename. */
export function bundlerPathProblem(file: string, place: string): Problem | undefined {
	const part = file.split(/[/\\]/).find((each) => /[!?]/.test(each));
	const sign = part?.includes('!') ? '!' : '?';
	return part === undefined
		? undefined
		: {
				place,
				cause: `"${part}" holds "${sign}", which bundlers take for ${meanings[sign]}.`,
				fix: `Rename it, without the "${sign}".`,
			};
}

export function checkBundlerPath(file: string, place: string): void {
	const problem = bundlerPathProblem(file, place);
	if (problem) {
		throw new UserError(problem);
	}
}
