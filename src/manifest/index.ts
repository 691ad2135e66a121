export { ManifestPlugin } from './plugin.js';
export type { ManifestOptions, ResolvedManifestOptions } from './plugin.js';
export type { KeyValuePair, ManifestAssetInfo, ManifestData, ManifestFile } from './types.js';
