import type { Asset, Compilation } from 'webpack';
import type { ManifestAssetInfo } from '../types.js';
import { compareText } from '../utils.js';
import { findIdleScripts } from './style-only.js';

export function statedKey(asset: Asset): ManifestAssetInfo['manifestKey'] {
	return (asset.info as ManifestAssetInfo).manifestKey;
}

/** Maps each source map, compressed copy and licence file to the asset it was made from. */
function findOriginals(assets: Asset[]): Map<string, Asset> {
	const originals = new Map<string, Asset>();
	for (const asset of assets) {
		for (const file of Object.values(asset.info.related ?? {}).flat()) {
			if (file && file !== asset.name) {
				originals.set(file, asset);
			}
		}
	}
	return originals;
}

/** The assets that belong in a manifest, sorted: webpack's own order depends on what the cache held. */
export function listAssets(host: Compilation, compilations: Compilation[]) {
	const all = host.getAssets().sort((left, right) => compareText(left.name, right.name));
	const originals = findOriginals(all);
	const idleScripts = new Set(compilations.flatMap(findIdleScripts));

	const isListed = (asset: Asset): boolean => {
		if (asset.info.hotModuleReplacement || asset.info.assetsManifest) {
			return false;
		}
		if (statedKey(asset) !== undefined) {
			return statedKey(asset) !== false;
		}
		const original = originals.get(asset.name);
		return !idleScripts.has(asset.name) && (!original || isListed(original));
	};
	return { assets: new Map(all.filter(isListed).map((asset) => [asset.name, asset])), originals };
}
