import type { AssetInfo, Compilation } from 'webpack';
import { hotEntryName } from '../config/file-names.js';
import type { Project } from '../config/project.js';
import { rtlName } from '../discovery/names.js';
import { hashOf, withHashInName } from '../input/hash.js';
import { withoutQuery } from '../input/paths.js';
import { hashOfSource } from './common.js';

/** What the manifest, and through it the generated PHP, reads on an asset. */
export interface KeyedInfo extends AssetInfo {
	/** The output path without a hash, or false for a file that no page loads. */
	manifestKey?: string | false;
	manifestQuery?: string;
}

const hashInName = /\.[0-9a-f]{8}(?=(-rtl)?\.\w+$)/;

export function keyOfAsset(name: string, info: KeyedInfo): string {
	const file = withoutQuery(name);
	return (
		info.manifestKey || (info.contenthash || info.sourceFilename ? file.replace(hashInName, '') : file)
	);
}

function versionEntryFile(compilation: Compilation, key: string, fingerprint: boolean): void {
	const names = key.endsWith('.css') ? [key, rtlName(key)] : [key];
	const assets = names.flatMap((name) => compilation.getAsset(name) ?? []);
	const hashes = assets.map(({ source }) => hashOfSource(source));
	// WordPress derives an RTL file's name from its twin's, so one hash stands for both.
	const hashed = withHashInName(key, hashes.length > 1 ? hashOf(hashes.join()) : (hashes[0] ?? ''));
	assets.forEach(({ name, source }, index) => {
		const info: KeyedInfo = fingerprint
			? { manifestKey: name, immutable: true }
			: { manifestKey: name, manifestQuery: `ver=${hashes[index]}` };
		compilation.updateAsset(name, source, info);
		if (fingerprint) {
			compilation.renameAsset(name, name === key ? hashed : rtlName(hashed));
		}
	});
}

/** Gives each built file its key, and each entry's file the hash of its final bytes. */
export function assignVersions(compilation: Compilation, project: Project): void {
	for (const name of compilation.entrypoints.keys()) {
		const outputs = name === hotEntryName ? { script: `${name}.js` } : project.bundleNamed(name)?.outputs;
		Object.values<string>({ ...outputs }).forEach((key) =>
			versionEntryFile(compilation, key, project.fingerprint),
		);
	}
	const keys = new Set<string>();
	const rest = compilation
		.getAssets()
		.filter(({ info }) => !('manifestKey' in info) && !info.hotModuleReplacement && !info.development);
	for (const { name, source, info } of rest.sort((a, b) => (a.name < b.name ? -1 : 1))) {
		if (info.contenthash || info.sourceFilename) {
			// Two images of one name that land in one folder differ only in their hashes.
			const wanted = keyOfAsset(name, info);
			const key = keys.has(wanted) ? withoutQuery(name) : wanted;
			keys.add(key);
			compilation.updateAsset(name, source, { manifestKey: key } satisfies KeyedInfo);
		}
	}
}
