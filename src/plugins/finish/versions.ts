import type { Chunk, Compilation } from 'webpack';
import { hotEntryName } from '../../config/file-names.js';
import type { Project } from '../../config/project.js';
import { rtlName, withTwin } from '../../discovery/names.js';
import { outputsOf } from '../../discovery/plan.js';
import { hashOf, withHashInName } from '../../input/hash.js';
import { withoutQuery } from '../../input/paths.js';
import { isHashed, type KeyedInfo, keyOfAsset } from '../asset-keys.js';
import { fileOfChunk } from '../common.js';
import type { EntryChunks } from '../entry-chunks.js';
import type { FinalAsset, FinalAssets } from '../final-assets.js';
import { fillInUrls } from '../sharing/links.js';
import { type Needs, needsOf } from '../sharing/needs.js';

function versionFile(assets: FinalAssets, file: string, fingerprint: boolean): FinalAsset[] {
	const twins = withTwin(file).flatMap((name) => assets.get(name) ?? []);
	const hashes = twins.map(({ hash }) => hash);
	// WordPress derives an RTL file's name from its twin's, so one hash stands for both.
	const hashed =
		fingerprint && withHashInName(file, hashes.length > 1 ? hashOf(hashes.join()) : (hashes[0] ?? ''));
	for (const asset of twins) {
		const { name, hash } = asset;
		const info: KeyedInfo = hashed
			? { manifestKey: name, immutable: true }
			: { manifestKey: name, manifestQuery: `ver=${hash}` };
		assets.addInfo(asset, info);
		if (hashed) {
			assets.rename(asset, name === file ? hashed : rtlName(hashed));
		}
	}
	return twins;
}

/** A chunk that is also loaded lazily stays under the name that runtimes know, too. */
function versionShared(assets: FinalAssets, key: string, chunk: Chunk, fingerprint: boolean): FinalAsset[] {
	const script = key.endsWith('.js') ? assets.get(fileOfChunk(chunk, '.js') ?? '') : undefined;
	const known = (script ? [script] : withTwin(key).flatMap((name) => assets.get(name) ?? [])).map(
		(asset) => ({ ...asset }),
	);
	if (script && script.name !== key) {
		assets.rename(script, key);
	}
	const twins = versionFile(assets, key, fingerprint);
	for (const { name, source } of fingerprint && !chunk.isOnlyInitial() ? known : []) {
		assets.add(name, source, { manifestKey: false } satisfies KeyedInfo);
	}
	return twins;
}

/** Gives each built file its key, and each file that PHP loads the hash of its final bytes. */
export function assignVersions(
	compilation: Compilation,
	assets: FinalAssets,
	entries: EntryChunks[],
	project: Project,
	needs: Needs,
): void {
	const shared = [...new Map([...needs.values()].flatMap((files) => [...files]))].flatMap(([key, chunk]) =>
		versionShared(assets, key, chunk, project.fingerprint),
	);
	fillInUrls(
		compilation,
		assets,
		needsOf(entries, needs),
		new Map(shared.map((each) => [keyOfAsset(each.name, each.info), each])),
	);
	const own = entries.flatMap(({ bundle }) => outputsOf(bundle));
	for (const file of project.base.hot ? [...own, `${hotEntryName}.js`] : own) {
		versionFile(assets, file, project.fingerprint);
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
