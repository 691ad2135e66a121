import type { Asset, Compilation, sources } from 'webpack';
import { hashOf } from '../input/hash.js';
import { describeProblem, type Problem } from '../input/problem.js';

export const pluginName = 'wp-autopack';

export function report(compilation: Compilation, level: 'errors' | 'warnings', ...problems: Problem[]): void {
	const { WebpackError } = compilation.compiler.webpack;
	compilation[level].push(
		...problems.map((problem) => new WebpackError(`[${pluginName}] ${describeProblem(problem)}`)),
	);
}

/** What webpack has built, as against what was copied or generated. */
export function chunkFilesOf(compilation: Compilation): Asset[] {
	const names = new Set([...compilation.chunks].flatMap(({ files }) => [...files]));
	return [...names].flatMap((name) => compilation.getAsset(name) ?? []);
}

/** During watch, webpack hands over the same object for a file that has not changed, so work on it is done once. */
export function oncePerSource<Rest extends unknown[], Result>(
	compute: (source: sources.Source, ...rest: Rest) => Result,
) {
	const results = new WeakMap<sources.Source, Result>();
	return (source: sources.Source, ...rest: Rest): Result => {
		if (!results.has(source)) {
			results.set(source, compute(source, ...rest));
		}
		return results.get(source) as Result;
	};
}

export const hashOfSource = oncePerSource((source) => hashOf(source.buffer()));
