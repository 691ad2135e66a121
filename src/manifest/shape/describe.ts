import path from 'node:path';
import type { Asset, Compilation } from 'webpack';
import type { ManifestPlugin } from '../plugin.js';
import type { CollectedFile, ManifestAssetInfo, ManifestFile } from '../types.js';
import { compareText, toPosix } from '../utils.js';
import { shapeKey } from './keys.js';
import { folderBelowWebRoot } from './public-path.js';

/** A file's extension without the dot: `js`, `css`, `js.map`. */
export function kindOf(manifest: ManifestPlugin, file: string): string {
	return manifest.getExtension(file).slice(1).toLowerCase();
}

export function withStatedQuery(value: string, { name, info }: Asset): string {
	const query = (info as ManifestAssetInfo).manifestQuery;
	if (!query || name.includes('?')) {
		return value;
	}
	return `${value}${value.includes('?') ? '&' : '?'}${query}`;
}

/** Settles the key and value of each file, then lets `fileTypes`, `filter`, `map` and `sort` have their say. */
export function describeFiles(
	manifest: ManifestPlugin,
	compilation: Compilation,
	collected: CollectedFile[],
): ManifestFile[] {
	const { fileTypes, filter, map, sort, webRoot } = manifest.options;
	const folder = webRoot === undefined ? '' : folderBelowWebRoot(compilation, webRoot);

	const describe = (file: CollectedFile): ManifestFile => {
		const { asset, chunk } = file;
		const name = toPosix(asset.name);
		return {
			name: shapeKey(file, manifest.options),
			path: withStatedQuery(
				manifest.getPublicPath(folder ? path.posix.join(folder, name) : name),
				asset,
			),
			asset,
			chunk,
			isChunk: chunk !== undefined,
			isInitial: chunk?.isOnlyInitial() ?? false,
			isAsset: chunk === undefined,
			isModuleAsset: chunk === undefined && asset.info.sourceFilename !== undefined,
		};
	};

	let files = collected
		.filter(({ asset }) => fileTypes?.includes(kindOf(manifest, asset.name)) ?? true)
		.map(describe)
		.sort((left, right) => compareText(left.name, right.name));
	files = filter ? files.filter(filter) : files;
	// A callback may return no more than a name and a path.
	files = map ? files.map((file, index, all) => ({ ...file, ...map(file, index, all) })) : files;
	return sort ? files.sort(sort) : files;
}

/** Gives a function from asset names to their descriptors. Names that are not in the manifest drop out. */
export function lookUp(files: ManifestFile[]): (names: string[]) => ManifestFile[] {
	const byAsset = new Map(files.map((file) => [file.asset.name, file]));
	return (names) => names.flatMap((name) => byAsset.get(name) ?? []);
}
