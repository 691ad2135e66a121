import type { Compilation } from 'webpack';
import { collectGroups } from '../collect/groups.js';
import { ManifestError } from '../error.js';
import type { ManifestPlugin } from '../plugin.js';
import type { CollectedFile, ManifestData, ManifestFile } from '../types.js';
import { isList, isObject, PLUGIN_NAME } from '../utils.js';
import { describeFiles, withStatedQuery } from './describe.js';
import { shapeEntrypoints } from './entrypoints.js';
import { shapeGroups } from './groups.js';

/** Where `assets`, being an object, holds a manifest that `generate` made as an array. */
export const GENERATED_LIST = Symbol('generated list');

export interface Build {
	host: Compilation;
	/** The host and the compilations included in it. */
	compilations: Compilation[];
	collected: CollectedFile[];
}

function entryFileNames({ compilations, collected }: Build): Record<string, string[]> {
	const values = new Map(collected.map(({ asset }) => [asset.name, withStatedQuery(asset.name, asset)]));
	return Object.fromEntries(
		collectGroups(compilations, 'entry').map(([name, { files }]) => [
			name,
			files.flatMap((file) => values.get(file) ?? []),
		]),
	);
}

function replaceContent(manifest: ManifestPlugin, content: unknown): void {
	if (!isObject(content) && !isList(content)) {
		throw new ManifestError(`\`generate\` must return an object or an array, not ${String(content)}.`);
	}
	manifest.clear();
	Object.assign(manifest.assets, isList(content) ? { [GENERATED_LIST]: content } : content);
}

/** Shortening, stripping or mapping can leave two files with one key, and the manifest then holds only the last. */
function warnOfLostFiles({ warnings, compiler }: Compilation, files: ManifestFile[]): void {
	const lastByKey = new Map(files.map(({ name, asset }) => [name, asset.name]));
	for (const { name, asset } of files.filter((file) => lastByKey.get(file.name) !== file.asset.name)) {
		const cause = `${asset.name} is left out, because ${lastByKey.get(name)} has the same key, "${name}".`;
		const fix = 'Rename one, or change the option that shapes the keys.';
		warnings.push(new compiler.webpack.WebpackError(`[${PLUGIN_NAME}] ${cause} ${fix}`));
	}
}

/** Writes one build into `manifest.assets`: flat through `addFile`, grouped or generated, then the entry points. */
export function fillManifest(
	manifest: ManifestPlugin,
	build: Build,
	addFile: (file: ManifestFile) => void,
): void {
	const { group, generate, entrypoints, entrypointsKey } = manifest.options;
	const files = describeFiles(manifest, build.host, build.collected);

	if (generate) {
		// A copy, or what one call pushes into the seed would still be there in the next watch build.
		const seed = JSON.parse(JSON.stringify(manifest.assets)) as ManifestData;
		replaceContent(manifest, generate(seed, files, entryFileNames(build), build.host.chunkGraph));
	} else if (group) {
		const groups = shapeGroups(manifest, group, files, collectGroups(build.compilations, group.by));
		groups.forEach((value, key) => manifest.setRaw(key, value));
	} else {
		warnOfLostFiles(build.host, files);
		files.forEach(addFile);
	}

	if (entrypoints) {
		const entries = shapeEntrypoints(manifest, files, collectGroups(build.compilations, 'entry'));
		Object.assign(manifest.assets, entrypointsKey === false ? entries : { [entrypointsKey]: entries });
	}
}
