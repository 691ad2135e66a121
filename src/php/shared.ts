import { append } from '../input/maps.js';
import type { Asset, Plan } from '../discovery/plan.js';
import { hashOf, shortHash } from '../input/hash.js';
import { withoutExtension } from '../input/paths.js';
import type { Settings } from '../options/settings.js';
import { type AssetData, fileData, neededKeys } from './asset-data.js';
import { type Built, keyOf, type SharedFile } from './built.js';

/** The weakest claims that a script can make. Core raises each to what the scripts that depend on it need. */
const followingDependents = { strategy: 'async', in_footer: true, fetchpriority: 'low' } as const;

function dependentsByKey(plan: Plan, built: Built): Map<string, Asset[]> {
	const dependents = new Map<string, Asset[]>();
	for (const asset of plan.assets) {
		for (const key of neededKeys(keyOf(asset), asset.type, built)) {
			append(dependents, key, asset);
		}
	}
	return dependents;
}

function scriptData(key: string, file: SharedFile, dependents: Asset[], built: Built): Partial<AssetData> {
	const domains = file.translates ? dependents.flatMap((asset) => asset.textDomain ?? []) : [];
	const [textdomain, ...others] = new Set(domains);
	return {
		dependencies: file.translates ? ['wp-i18n'] : [],
		args: followingDependents,
		textdomain,
		more_textdomains: others.length > 0 ? others : undefined,
		key: textdomain && built.files.get(key)?.file !== key ? key : undefined,
		// It reads the URL as it starts.
		base_url: key === built.hotRuntime || undefined,
	};
}

/** By key: the initial files that are no entry's own. */
export function sharedAssets(plan: Plan, built: Built, settings: Settings): Map<string, AssetData> {
	const files = new Map(built.shared.entries());
	if (built.hotRuntime) {
		files.set(built.hotRuntime, { type: 'script', translates: false });
	}
	const dependents = dependentsByKey(plan, built);
	const taken = new Set<string>();
	const described = new Map<string, AssetData>();
	for (const [key, file] of [...files].sort(([a], [b]) => (a < b ? -1 : 1))) {
		const name = withoutExtension(key)
			.replace(/^(chunks\/)?shared[/-]/, '')
			.replace(/[^\w.-]+/g, '-');
		const suffix = taken.has(`${file.type} ${name}`) ? `-${shortHash(hashOf(key))}` : '';
		taken.add(`${file.type} ${name}`);
		const located = fileData(key, file.type, built);
		if (located) {
			described.set(key, {
				handle:
					key === built.hotRuntime
						? `${settings.uniqueName}-hot-runtime`
						: `${settings.prefix}_shared_${name}${suffix}`,
				...located,
				dependencies: [],
				...(file.type === 'script' && scriptData(key, file, dependents.get(key) ?? [], built)),
				shared: true,
			});
		}
	}
	return described;
}
