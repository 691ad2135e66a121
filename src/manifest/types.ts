import type { Asset, Chunk } from './bundler.js';

export type ManifestKey = string | number;

// What a manifest holds is up to its user, and callbacks written for webpack-assets-manifest expect `any`.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type ManifestData = Record<ManifestKey, any>;

export interface KeyValuePair {
	key?: ManifestKey;
	value?: ManifestData[string];
}

/** What another plugin can state about an asset in its `info`. */
export interface ManifestAssetInfo {
	/** The key to use instead of the derived one. `false` leaves the asset out. */
	manifestKey?: string | false;
	/** A query without its `?`, added to the asset's value unless the file name has one. */
	manifestQuery?: string;
	/** The name of the chunk whose file the asset counts as. */
	manifestChunk?: string;
}

/** One key and its file, as `filter`, `map`, `sort` and `generate` see it. */
export interface ManifestFile {
	/** The key. */
	name: string;
	/** The value, with the public path. */
	path: string;
	asset: Asset;
	chunk?: Chunk;
	isChunk: boolean;
	/** Whether it loads with an entry point, not on demand. */
	isInitial: boolean;
	/** The opposite of `isChunk`. */
	isAsset: boolean;
	/** Whether it comes from a source file: imported, emitted by a loader or copied. */
	isModuleAsset: boolean;
}

/** An asset under the key derived for it, before any option reshapes key or value. */
export interface CollectedFile {
	key: string;
	asset: Asset;
	chunk?: Chunk;
	/** The asset that this one is a source map, compressed copy or licence file of. */
	original?: Asset;
}

/** The names of the assets that belong to some chunks. */
export interface ChunkFiles {
	files: string[];
	auxiliary: string[];
}

/** The assets of one entry point or named chunk. */
export interface FileGroup extends ChunkFiles {
	/** Files loaded on demand, by browser hint: `preload` or `prefetch`. */
	hinted: Map<string, ChunkFiles>;
}
