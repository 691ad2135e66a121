import path from 'node:path';
import type { ResolvedManifestOptions } from '../options.js';
import type { CollectedFile } from '../types.js';
import { joinWithSlash, toPosix, withoutQuery } from '../utils.js';

/** Removes the hashes that webpack put into the name, so a name that only looks like a hash is safe. */
function withoutKnownHashes(key: string, { asset, original }: CollectedFile): string {
	const hashes = [asset.info, original?.info]
		.flatMap((info) => [info?.contenthash, info?.chunkhash, info?.fullhash, info?.modulehash].flat())
		.filter((hash) => hash !== undefined);
	for (const hash of hashes) {
		const [before = '', after] = key.split(hash);
		if (after === undefined) {
			continue;
		}
		if (before.includes('?')) {
			key = withoutQuery(key);
		} else if (/[-._~]$/.test(before)) {
			key = before.slice(0, -1) + after;
		} else if (/^(?:[-_~/]|\.[^.]+\.(?!map$|gz$|br$))/.test(after)) {
			key = before + after.slice(1);
		}
		// Otherwise the hash is all the name there is.
	}
	return key;
}

function shorten(key: string, folders: true | string[]): string {
	if (folders === true) {
		return path.posix.basename(key);
	}
	const prefixes = folders.map((folder) => path.posix.join(toPosix(folder), '/'));
	return key.slice(prefixes.find((prefix) => key.startsWith(prefix))?.length ?? 0);
}

export function shapeKey(file: CollectedFile, options: ResolvedManifestOptions): string {
	const { removeKeyHash, shortKeys, keyPrefix } = options;
	let key = toPosix(file.key);
	if (removeKeyHash) {
		key = removeKeyHash === true ? withoutKnownHashes(key, file) : key.replace(removeKeyHash, '');
	}
	if (shortKeys) {
		key = shorten(key, shortKeys);
	}
	return keyPrefix ? joinWithSlash(toPosix(keyPrefix), key) : key;
}
