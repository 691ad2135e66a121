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
	/** The ids of the script modules that a classic script loads with `import()`. */
	moduleDependencies?: string[];
	/** It loads chunks or refers to files. */
	needsBaseUrl: boolean;
	/** The keys of its lazy chunks that call translation functions. */
	translatedChunks: string[];
	/** Each source that calls them, from the project folder, with the key of the file that it ends up in. */
	translatedSources: [source: string, key: string][];
}

/** An initial file that is no entry's own: a shared chunk, or the bundler's runtime. */
export interface SharedFile {
	type: 'script' | 'style';
	/** It calls translation functions. */
	translates: boolean;
}

export interface Built {
	/** By key: the output path without a hash. */
	files: Map<string, BuiltFile>;
	/** By bundle name. */
	scripts: Map<string, ScriptFacts>;
	/** By key. Script modules import their shared chunks themselves, so those are not listed. */
	shared?: Map<string, SharedFile>;
	/** By the key of an entry's script or style: the keys of the shared files that load before it, in order. */
	needs?: Map<string, string[]>;
	/** The keys of images and fonts, by the path of their source from `srcDir`. */
	resources: Map<string, string>;
	/** By locale: the folder that has what was made of its .po file. */
	languages?: Record<string, string>;
	fingerprint: boolean;
	development: boolean;
	/** The key of the script that every other needs under `--hot`. */
	hotRuntime?: string;
}

type Table = 'files' | 'scripts' | 'shared' | 'needs';

/** A build in which things can be looked up and not listed, so that what a reader depends on is known. */
export type Lookups = Pick<Built, 'fingerprint' | 'development' | 'hotRuntime'> & {
	[Name in keyof Pick<Built, Table>]: Pick<NonNullable<Built[Name]>, 'get'>;
};

export function keyOf({ bundle, output }: Asset): string {
	return bundle.outputs[output] ?? '';
}

/** Undefined for CSS that a script might have imported, and did not. */
export function fileOf(asset: Asset, built: Lookups): BuiltFile | undefined {
	return built.files.get(keyOf(asset));
}
