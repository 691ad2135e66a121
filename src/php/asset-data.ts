import { rtlName } from '../discovery/names.js';
import type { Asset } from '../discovery/plan.js';
import { toUrlPath } from '../input/paths.js';
import { type Built, fileOf, keyOf } from './built.js';

/** How runtime/class-assets.php is told of one handle. */
export interface AssetData {
	type: Asset['type'];
	file: string;
	/** Only if the path needs encoding. */
	url?: string;
	/** Null when the name has the hash. */
	version: string | null;
	dependencies: (string | { id: string; import: 'dynamic' })[];
	args?: Pick<Asset['loading'], 'strategy' | 'in_footer' | 'fetchpriority'>;
	inline?: 'before' | 'after';
	/** The version of the RTL twin. */
	rtl?: string;
	/** Core may print the style into the page. */
	inlinable?: true;
	textdomain?: string;
	/** The path that translation files are named after, if it is not `file`. */
	key?: string;
	chunks?: string[];
	base_url?: true;
}

export function dependenciesOf(asset: Asset, built: Built): AssetData['dependencies'] {
	const facts = asset.type === 'style' ? undefined : built.scripts.get(asset.bundle.name);
	const names = [...new Set([...(facts?.dependencies ?? []), ...asset.dependencies])];
	const dynamic = facts?.dynamicDependencies.filter((id) => !names.includes(id)) ?? [];
	return [...names, ...dynamic.map((id) => ({ id, import: 'dynamic' as const }))];
}

function scriptData(asset: Asset, built: Built, data: AssetData): AssetData {
	const facts = built.scripts.get(asset.bundle.name);
	const textdomain = data.dependencies.includes('wp-i18n') ? asset.textDomain : undefined;
	return {
		...data,
		textdomain,
		key: textdomain && built.fingerprint ? keyOf(asset) : undefined,
		chunks: textdomain && facts?.translatedChunks.length ? facts.translatedChunks : undefined,
		base_url: facts?.needsBaseUrl || undefined,
	};
}

/** `withBlock` marks a style that loads with a block, as those do that core inlines. */
export function assetData(asset: Asset, built: Built, withBlock: boolean): AssetData | undefined {
	const found = fileOf(asset, built);
	if (!found) {
		return undefined;
	}
	const { file, version, fragile } = found;
	const { inline, position = 'after', strategy, in_footer, fetchpriority } = asset.loading;
	const args = { strategy: asset.type === 'script' ? strategy : undefined, in_footer, fetchpriority };
	const data: AssetData = {
		type: asset.type,
		file,
		url: toUrlPath(file) === file ? undefined : toUrlPath(file),
		version: built.fingerprint ? null : version,
		dependencies: dependenciesOf(asset, built),
		args: Object.values(args).some((value) => value !== undefined) ? args : undefined,
		inline: inline ? position : undefined,
	};
	if (asset.type !== 'style') {
		return asset.type === 'script' ? scriptData(asset, built, data) : data;
	}
	// While developing, a style stays a file, so that it has its source map and can be swapped in place.
	const inlinable = withBlock && !inline && !fragile && !built.development;
	return {
		...data,
		rtl: built.files.get(rtlName(keyOf(asset)))?.version,
		inlinable: inlinable || undefined,
	};
}
