// What a build tells about its output, with no webpack in it.
import type { Asset } from '../discovery/plan.js';
import { remembered, type Table } from './table.js';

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
	files: Table<BuiltFile>;
	/** By bundle name. */
	scripts: Table<ScriptFacts>;
	/** By key. Script modules import their shared chunks themselves, so those are not listed. */
	shared: Table<SharedFile>;
	/** By the key of an entry's script or style: the keys of the shared files that load before it, in order. */
	needs: Table<string[]>;
	/** The keys of images and fonts, by the path of their source from `srcDir`. */
	resources: Table<string>;
	/** By locale: the folder that has what was made of its .po file. */
	languages: Table<string>;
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

/** A part that asks for no more than this is not made again when the file's bytes change. */
export function pathOf(key: string, { files }: Built): string | undefined {
	return remembered(() => files.get(key)?.file)();
}
