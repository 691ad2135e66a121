import type { AssetInfo } from 'webpack';
import { hotEntryName } from '../config/file-names.js';
import type { Project } from '../config/project.js';
import { rtlName } from '../discovery/names.js';
import { hashOf, withHashInName } from '../input/hash.js';
import { withoutQuery } from '../input/paths.js';
import type { EntryChunks } from './entry-chunks.js';
import type { FinalAssets } from './final-assets.js';
import type { Needs } from './shared-files.js';

/** What the manifest, and through it the generated PHP, reads on an asset. */
export interface KeyedInfo extends AssetInfo {
	/** The output path without a hash, or false for a file that no page loads. */
	manifestKey?: string | false;
	manifestQuery?: string;
}

const hashInName = /\.[0-9a-f]{8}(?=(-rtl)?\.\w+$)/;

/** Rspack gives an empty list where webpack gives nothing. */
const isHashed = ({ contenthash, sourceFilename }: AssetInfo) =>
	Boolean(contenthash?.length || sourceFilename);

export function keyOfAsset(name: string, info: KeyedInfo): string {
	const file = withoutQuery(name);
	return info.manifestKey || (isHashed(info) ? file.replace(hashInName, '') : file);
}

function versionFile(assets: FinalAssets, file: string, fingerprint: boolean, keepsName = false): void {
	const twins = (file.endsWith('.css') ? [file, rtlName(file)] : [file]).flatMap(
		(name) => assets.get(name) ?? [],
	);
	const hashes = twins.map(({ hash }) => hash);
	// WordPress derives an RTL file's name from its twin's, so one hash stands for both.
	const hashed =
		fingerprint && withHashInName(file, hashes.length > 1 ? hashOf(hashes.join()) : (hashes[0] ?? ''));
	for (const asset of twins) {
		const { name, source, hash } = asset;
		const info: KeyedInfo = hashed
			? { manifestKey: name, immutable: true }
			: { manifestKey: name, manifestQuery: `ver=${hash}` };
		assets.addInfo(asset, info);
		if (hashed) {
			assets.rename(asset, name === file ? hashed : rtlName(hashed));
		}
		if (hashed && keepsName) {
			assets.add(name, source, { manifestKey: false } satisfies KeyedInfo);
		}
	}
}

/** Gives each built file its key, and each file that PHP loads the hash of its final bytes. */
export function assignVersions(
	assets: FinalAssets,
	entries: EntryChunks[],
	project: Project,
	needs: Needs,
): void {
	const own = entries.flatMap(({ bundle }) => Object.values<string>({ ...bundle.outputs }));
	for (const file of project.base.hot ? [...own, `${hotEntryName}.js`] : own) {
		versionFile(assets, file, project.fingerprint);
	}
	for (const [file, chunk] of new Map([...needs.values()].flatMap((files) => [...files]))) {
		// The runtime knows a chunk that is also loaded lazily by its plain name.
		versionFile(assets, file, project.fingerprint, !chunk.isOnlyInitial());
	}
	const keys = new Set<string>();
	const rest = assets
		.all()
		.filter(
			({ info }) =>
				!('manifestKey' in info) && !info.hotModuleReplacement && !info.development && isHashed(info),
		);
	for (const asset of rest.sort((a, b) => (a.name < b.name ? -1 : 1))) {
		// Two images of one name that land in one folder differ only in their hashes.
		const wanted = keyOfAsset(asset.name, asset.info);
		const key = keys.has(wanted) ? withoutQuery(asset.name) : wanted;
		keys.add(key);
		assets.addInfo(asset, { manifestKey: key });
	}
}
