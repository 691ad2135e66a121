import type { LoaderContext } from 'webpack';
import type { Project } from '../config/project.js';

/** What a loader's result depends on besides files. webpack builds a module again when such a value has changed. */
export type Input = 'wp-autopack/setup' | 'wp-autopack/variables';

export type Context<Options = object> = LoaderContext<Options> & { wpAutopack: Project };

export function dependOn(context: Context, ...inputs: Input[]): void {
	const buildInfo = context._module?.buildInfo as { valueDependencies?: Map<string, unknown> } | undefined;
	if (buildInfo) {
		buildInfo.valueDependencies ??= new Map();
		for (const input of inputs) {
			buildInfo.valueDependencies.set(input, context._compilation?.valueCacheVersions.get(input));
		}
	}
}
