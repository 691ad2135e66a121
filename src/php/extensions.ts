import type { Extension } from '../discovery/plan.js';
import { assetData, type DescribedBuild } from './asset-data.js';

/** Any hyphen could be the slash: `my-shop-tag` is `my/shop-tag` or `my-shop/tag`. */
function blockNames(hyphenated: string): string[] {
	const hyphens = [...hyphenated.matchAll(/(?<=.)-(?=.)/g)];
	return hyphens.map(({ index }) => `${hyphenated.slice(0, index)}/${hyphenated.slice(index + 1)}`);
}

/** How runtime/class-extensions.php is told of everything for one block. */
export function extensionData({ block, assets, setup }: Extension, built: DescribedBuild): object {
	const types = Object.entries(assets).flatMap(([type, list]) => {
		const data = list.flatMap((asset) => assetData(asset, built, true) ?? []);
		return data.length > 0 ? [[type, data] as const] : [];
	});
	return { names: blockNames(block), setup, assets: Object.fromEntries(types) };
}
