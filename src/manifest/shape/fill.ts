import type { Compilation } from '../bundler.js';
import type { Chunks } from '../collect/chunks.js';
import { ManifestError } from '../error.js';
import type { Settings } from '../options.js';
import type { Store } from '../store.js';
import type { CollectedFile, FileGroup, ManifestData, ManifestFile } from '../types.js';
import { compareText, isList, isObject, PLUGIN_NAME } from '../utils.js';
import { withStatedQuery } from './describe.js';
import { shapeEntrypoints, shapeGroups } from './groups.js';

/** Where `assets`, being an object, holds a manifest that `generate` made as an array. */
export const GENERATED_LIST = Symbol('generated list');

interface Build {
	host: Compilation;
	collected: CollectedFile[];
	/** What the options have left of `collected`. */
	files: ManifestFile[];
	chunks?: Chunks;
}

function entryFileNames(
	collected: CollectedFile[],
	entries: [string, FileGroup][],
): Record<string, string[]> {
	const values = new Map(collected.map(({ asset }) => [asset.name, withStatedQuery(asset.name, asset)]));
	return Object.fromEntries(
		entries.map(([name, { files }]) => [name, files.flatMap((file) => values.get(file) ?? [])]),
	);
}

function replaceContent(manifest: Store, content: unknown): void {
	if (!isObject(content) && !isList(content)) {
		throw new ManifestError(`\`generate\` must return an object or an array, not ${String(content)}.`);
	}
	manifest.clear();
	Object.assign(manifest.assets, isList(content) ? { [GENERATED_LIST]: content } : content);
}

/** Shortening, stripping or mapping can leave two files with one key, and the manifest then holds only the last. */
function warnOfLostFiles(host: Compilation, files: ManifestFile[]): void {
	const lastByKey = new Map(files.map(({ name, asset }) => [name, asset.name]));
	for (const { name, asset } of files.filter((file) => lastByKey.get(file.name) !== file.asset.name)) {
		const cause = `${asset.name} is left out, because ${lastByKey.get(name)} has the same key, "${name}".`;
		const fix = 'Rename one, or change the option that shapes the keys.';
		host.warnings.push(new host.compiler.webpack.WebpackError(`[${PLUGIN_NAME}] ${cause} ${fix}`));
	}
}

/** Writes one build into `manifest.assets`: flat through `addFile`, grouped or generated, then the entry points. */
export function fillManifest(
	manifest: Store,
	settings: Settings,
	{ host, collected, files, chunks }: Build,
	addFile: (file: ManifestFile) => void,
): void {
	const { group, generate, entrypoints, entrypointsKey, entrypointsUseAssets } = settings;
	const groupsBy = (by: 'entry' | 'chunk', withHints: boolean) => chunks?.groups(by, withHints) ?? [];

	if (generate) {
		// A copy, or what one call pushes into the seed would still be there in the next watch build.
		const seed = JSON.parse(JSON.stringify(manifest.assets)) as ManifestData;
		const entries = entryFileNames(collected, groupsBy('entry', false));
		replaceContent(manifest, generate(seed, files, entries, host.chunkGraph));
	} else if (group) {
		const groups = shapeGroups(settings, group, files, groupsBy(group.by, group.preloaded));
		groups.forEach((value, key) => manifest.setRaw(key, value));
	} else {
		warnOfLostFiles(host, files);
		files.forEach(addFile);
	}

	if (entrypoints) {
		const entries = shapeEntrypoints(settings, files, groupsBy('entry', true), ({ name, asset, path }) =>
			entrypointsUseAssets ? manifest.get(name, manifest.get(asset.name, path)) : path,
		);
		Object.assign(manifest.assets, entrypointsKey === false ? entries : { [entrypointsKey]: entries });
	}
}

function sortKeys(data: ManifestData, compare: (left: string, right: string) => number): ManifestData {
	return Object.fromEntries(Object.entries(data).sort(([left], [right]) => compare(left, right)));
}

/** Puts the keys in their final order. */
export function orderManifest(data: ManifestData, settings: Settings, compare = compareText): ManifestData {
	const { sortManifest, sort, group, entrypoints, entrypointsKey } = settings;
	if (isList(data)) {
		return data;
	}
	if (typeof sortManifest === 'function' || (sortManifest && !sort)) {
		data = sortKeys(data, compare);
	}
	// Merged entry points arrive in the order in which the builds finished.
	if (sortManifest && entrypoints && entrypointsKey !== false && isObject(data[entrypointsKey])) {
		data = { ...data, [entrypointsKey]: sortKeys(data[entrypointsKey], compareText) };
	}
	// A template that walks the groups must reach the runtime before the scripts that need it.
	const first = group?.inline ?? [];
	return first.length > 0
		? sortKeys(data, (left, right) => Number(first.includes(right)) - Number(first.includes(left)))
		: data;
}
