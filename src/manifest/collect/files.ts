import path from 'node:path';
import type { Asset, Chunk, Compilation } from 'webpack';
import type { ManifestPlugin } from '../plugin.js';
import type { CollectedFile } from '../types.js';
import { append, compareText, toPosix, withoutQuery } from '../utils.js';
import { listAssets, statedKey } from './assets.js';
import { findSources, type Source } from './sources.js';

/** The keys that each asset asks for, the stronger claims first. */
function findClaims(
	manifest: ManifestPlugin,
	assets: Map<string, Asset>,
	chunks: Chunk[],
	sources: Source[],
): [key: string, file: string][] {
	const keyOf = ({ file, sourceFilename }: Source) =>
		manifest.options.contextRelativeKeys
			? sourceFilename
			: path.posix.join(
					path.posix.dirname(withoutQuery(toPosix(file))),
					path.posix.basename(sourceFilename),
				);
	// The other auxiliary files, such as images, are named after their sources.
	const filesOf = ({ files, auxiliaryFiles }: Chunk) => [
		...files,
		...[...auxiliaryFiles].filter((file) => assets.get(file)?.info.development).sort(),
	];
	const claims: [string, string][] = [
		...manifest.assetNames,
		...chunks.flatMap((chunk) =>
			chunk.name
				? filesOf(chunk).map((file): [string, string] => [
						chunk.name + manifest.getExtension(file),
						file,
					])
				: [],
		),
		...sources.map((source): [string, string] => [keyOf(source), source.file]),
	];
	return claims
		.filter(([, file]) => assets.has(file))
		.sort(([leftKey, left], [rightKey, right]) => Number(rightKey === right) - Number(leftKey === left));
}

/** The key of a source map or compressed copy follows a key that its original stated. */
function inheritedKey(asset: Asset, originals: Map<string, Asset>): string | undefined {
	const original = originals.get(asset.name);
	if (!original || !asset.name.startsWith(original.name)) {
		return undefined;
	}
	const key = statedKey(original) || inheritedKey(original, originals);
	return key && key + asset.name.slice(original.name.length);
}

/** A compressed source map is two steps away from its script. */
function firstOriginal(file: string, originals: Map<string, Asset>): Asset | undefined {
	const original = originals.get(file);
	return original && (firstOriginal(original.name, originals) ?? original);
}

/** Gives every asset of `host` at least one key, and every key one asset. */
export function collectFiles(
	manifest: ManifestPlugin,
	host: Compilation,
	compilations: Compilation[],
): CollectedFile[] {
	const { assets, originals } = listAssets(host, compilations);
	const chunks = compilations.flatMap((compilation) => [...compilation.chunks]);
	const sources = compilations.flatMap(findSources);
	for (const { name, info } of assets.values()) {
		if (info.sourceFilename) {
			sources.push({ file: name, sourceFilename: toPosix(info.sourceFilename) });
		}
	}
	sources.sort((left, right) => compareText(left.sourceFilename, right.sourceFilename));

	const keysByFile = new Map<string, string[]>();
	const taken = new Set<string>();
	const claim = (key: string | false | undefined, file: string) => {
		if (key && !taken.has(key)) {
			taken.add(key);
			append(keysByFile, file, key);
		}
	};
	for (const asset of assets.values()) {
		claim(statedKey(asset) ?? inheritedKey(asset, originals), asset.name);
	}
	const unkeyed = new Map([...assets].filter(([name]) => !keysByFile.has(name)));
	for (const [key, file] of findClaims(manifest, unkeyed, chunks, sources)) {
		claim(key, file);
	}

	const sourceByFile = new Map(sources.toReversed().map((source) => [source.file, source]));
	const chunkByFile = new Map(chunks.flatMap((chunk) => [...chunk.files].map((file) => [file, chunk])));
	return [...assets.values()].flatMap(({ name, source, info }) => {
		const { sourceFilename, rawRequest } = sourceByFile.get(name) ?? {};
		if (!keysByFile.has(name)) {
			// Two sources of one base name: the second is listed under its path rather than lost.
			claim(sourceFilename, name);
		}
		const asset = { name, source, info: sourceFilename ? { rawRequest, sourceFilename, ...info } : info };
		const facts = { asset, chunk: chunkByFile.get(name), original: firstOriginal(name, originals) };
		return (keysByFile.get(name) ?? [name]).map((key) => ({ key, ...facts }));
	});
}
