import path from 'node:path';
import type { Asset, Compilation } from '../bundler.js';
import type { Settings } from '../options.js';
import type { CollectedFile, ManifestFile } from '../types.js';
import { compareText, extensionOf, stated, toPosix } from '../utils.js';
import { shapeKey } from './keys.js';

/** A file's extension without the dot: `js`, `css`, `js.map`. */
export function kindOf({ name }: Asset, { fileExtRegex }: Settings): string {
	return extensionOf(name, fileExtRegex).slice(1).toLowerCase();
}

/** The way from the web root to the output folder. */
function folderBelowWebRoot(compilation: Compilation, webRoot: string): string {
	const { context, outputPath } = compilation.compiler;
	return toPosix(path.relative(path.resolve(context, webRoot), compilation.getPath(outputPath)));
}

export function withStatedQuery(value: string, asset: Asset): string {
	const query = stated(asset).manifestQuery;
	if (!query || asset.name.includes('?')) {
		return value;
	}
	return `${value}${value.includes('?') ? '&' : '?'}${query}`;
}

/** Settles the key and value of each file, then lets `fileTypes`, `filter`, `map` and `sort` have their say. */
export function describeFiles(
	collected: CollectedFile[],
	compilation: Compilation,
	options: Settings,
	publicPathOf: (file: string) => string,
): ManifestFile[] {
	const { fileTypes, filter, map, sort, webRoot } = options;
	const folder = webRoot === undefined ? '' : folderBelowWebRoot(compilation, webRoot);

	const describe = (file: CollectedFile): ManifestFile => {
		const { asset, chunk } = file;
		const name = toPosix(asset.name);
		return {
			name: shapeKey(file, options),
			path: withStatedQuery(publicPathOf(folder ? path.posix.join(folder, name) : name), asset),
			asset,
			chunk,
			isChunk: chunk !== undefined,
			isInitial: chunk?.isOnlyInitial() ?? false,
			isAsset: chunk === undefined,
			isModuleAsset: chunk === undefined && asset.info.sourceFilename !== undefined,
		};
	};

	let files = collected
		.filter(({ asset }) => fileTypes?.includes(kindOf(asset, options)) ?? true)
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
