import path from 'node:path';
import { withoutQuery } from '../../input/paths.js';
import type { Settings } from '../options.js';
import type { CollectedFile } from '../types.js';
import { joinWithSlash, toPosix } from '../utils.js';

/** Takes the hash out together with one separator, from the end of the key to its start. */
function withoutHash(key: string, hash: string): string {
	return key.split(hash).reduceRight((after, before) => {
		if (before.includes('?')) {
			return withoutQuery(before);
		}
		if (/[-._~]$/.test(before)) {
			return before.slice(0, -1) + after;
		}
		const isWholeName = !/^(?:[-_~/]|\.[^.]+\.(?!(?:map|gz|br|LICENSE)\b))/.test(after);
		return isWholeName ? before + hash + after : before + after.slice(1);
	});
}

/** Removes the hashes that the bundler put into the name, so a name that only looks like a hash is safe. */
function withoutKnownHashes(key: string, { asset, original }: CollectedFile): string {
	// Rspack's copy plugin records no hashes, but the source has the name without them.
	const { copied, sourceFilename } = original?.info ?? {};
	if (original && copied && sourceFilename && key.startsWith(original.name)) {
		const plain = path.posix.join(path.posix.dirname(key), path.posix.basename(toPosix(sourceFilename)));
		key = original.info.contenthash?.length ? key : plain + key.slice(original.name.length);
	}
	return [asset.info, original?.info]
		.flatMap((info) => [info?.contenthash, info?.chunkhash, info?.fullhash, info?.modulehash].flat())
		.reduce<string>((rest, hash) => (hash ? withoutHash(rest, hash) : rest), key);
}

function shorten(key: string, folders: true | string[]): string {
	if (folders === true) {
		return path.posix.basename(key);
	}
	const prefixes = folders.map((folder) => path.posix.join(toPosix(folder), '/'));
	return key.slice(prefixes.find((prefix) => key.startsWith(prefix))?.length ?? 0);
}

export function shapeKey(file: CollectedFile, options: Settings): string {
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

const isAbsoluteUrl = (text: string) => /^[a-z][a-z\d+.-]*:\/\//i.test(text);

export function withPublicPath(publicPath: string, file: string): string {
	// With `auto` the browser works the prefix out from the script's URL, so there is none to write down.
	if (publicPath === '' || publicPath === 'auto' || isAbsoluteUrl(file)) {
		return file;
	}
	const url = joinWithSlash(publicPath, file);
	return isAbsoluteUrl(url) && URL.canParse(url) ? new URL(url).href : url;
}
