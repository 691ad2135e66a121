// What a build tells about its output, with no webpack in it.
import type { Asset } from '../discovery/plan.js';

export interface BuiltFile {
	/** The path that was written. */
	file: string;
	/** The hash of its bytes. */
	version: string;
	bytes: number;
	/** Scripts and styles only. */
	integrity?: string;
	/** A style that core's own inlining would damage. */
	fragile?: boolean;
}

export interface ScriptFacts {
	dependencies: string[];
	/** Modules that are only ever imported with `import()`. */
	dynamicDependencies: string[];
	/** It loads chunks or refers to files. */
	needsBaseUrl: boolean;
	/** The keys of its lazy chunks that call translation functions. */
	translatedChunks: string[];
	/** Each source that calls them, from the project folder, with the key of the file that it ends up in. */
	translatedSources: [source: string, key: string][];
}

export interface Built {
	/** By key: the output path without a hash. */
	files: Map<string, BuiltFile>;
	/** By bundle name. */
	scripts: Map<string, ScriptFacts>;
	/** The keys of images and fonts, by the path of their source from `srcDir`. */
	resources: Map<string, string>;
	fingerprint: boolean;
	development: boolean;
	/** The key of the script that every other needs under `--hot`. */
	hotRuntime?: string;
}

export function keyOf({ bundle, output }: Asset): string {
	return bundle.outputs[output] ?? '';
}

/** Undefined for CSS that a script might have imported, and did not. */
export function fileOf(asset: Asset, built: Built): BuiltFile | undefined {
	return built.files.get(keyOf(asset));
}
