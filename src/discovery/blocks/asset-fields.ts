import type { Entry } from '../../options/entries.js';
import type { Asset, AssetType } from '../plan.js';

export interface AssetField {
	type: AssetType;
	/** The end of its handles, and of an extension's file name. */
	suffix: string;
	/** The field that takes CSS which such a script imports. */
	styleField?: 'editorStyle' | 'style' | 'viewStyle';
}

/** The block.json fields that name assets. */
export const assetFields = {
	editorScript: { type: 'script', suffix: 'editor-script', styleField: 'editorStyle' },
	script: { type: 'script', suffix: 'script', styleField: 'style' },
	viewScript: { type: 'script', suffix: 'view-script', styleField: 'viewStyle' },
	viewScriptModule: { type: 'module', suffix: 'view-script-module', styleField: 'viewStyle' },
	editorStyle: { type: 'style', suffix: 'editor-style' },
	style: { type: 'style', suffix: 'style' },
	viewStyle: { type: 'style', suffix: 'view-style' },
} satisfies Record<string, AssetField>;

/**
 * Scripts, modules and styles have separate handles, and a dependency of the wrong type keeps an asset off
 * the page. So a folder's list goes to its scripts, else to its modules, else to its styles.
 */
export function addFolderDependencies(entry: Entry, assets: Asset[]): void {
	const type = ['script', 'module', 'style'].find((each) => assets.some((asset) => asset.type === each));
	for (const asset of assets.filter((each) => each.type === type)) {
		asset.dependencies = [...new Set([...(entry.additionalDependencies ?? []), ...asset.dependencies])];
	}
}
