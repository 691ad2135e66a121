import type { ResolveOptions } from 'webpack';
import type { Problem } from '../input/problem.js';

export interface SourceMap {
	version: number;
	/** Absolute paths. */
	sources: string[];
	mappings: string;
}

export interface CompiledStyle {
	css: string;
	map?: SourceMap;
}

export type Resolver = (folder: string, request: string) => Promise<string>;

export interface StyleRequest {
	file: string;
	source: string;
	variables: Record<string, unknown>;
	sourceMap: boolean;
	/** webpack's, so that aliases and packages resolve as they do in scripts. */
	createResolver(options?: ResolveOptions & { dependencyType: string }): Resolver;
}

/** What compiling one style read and had to say. */
export class Trace {
	readonly files = new Set<string>();
	readonly missing = new Set<string>();
	readonly folders = new Set<string>();
	readonly warnings: Problem[] = [];
}

export interface StyleJob extends StyleRequest {
	projectDir: string;
	srcDir: string;
	/** Absolute. Tailwind is kept from reading it. */
	outputDir?: string;
	/** For a PostCSS config that is a function. */
	loaderContext?: { mode?: string };
	trace: Trace;
}
