import type { Compilation } from 'webpack';
import { describeProblem, type Problem } from '../input/problem.js';

export const pluginName = 'wp-autopack';

export function report(compilation: Compilation, level: 'errors' | 'warnings', ...problems: Problem[]): void {
	const { WebpackError } = compilation.compiler.webpack;
	for (const problem of problems) {
		compilation[level].push(new WebpackError(`[${pluginName}] ${describeProblem(problem)}`));
	}
}
