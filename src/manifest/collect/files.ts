import path from 'node:path';
import { withoutQuery } from '../../input/paths.js';
import { append } from '../../input/maps.js';
import type { Asset, Compilation } from '../bundler.js';
import type { CollectedFile } from '../types.js';
import { compareText, extensionOf, isList, stated, toPosix } from '../utils.js';
import { Chunks } from './chunks.js';
import { findSources, type Source } from './sources.js';

interface Rules {
	contextRelativeKeys: boolean;
	fileExtRegex: RegExp | false | null;
	/** Keys that the user has given to assets. */
	assetNames: Map<string, string>;
	/** Whether an option or a callback looks at a file's chunk or source. */
	needsDetails: boolean;
}

/** Maps each source map, compressed copy and licence file to the asset it was made from. */
function findOriginals(assets: Asset[]): Map<string, Asset> {
	const byName = new Map(assets.map((asset) => [asset.name, asset]));
	const originals = new Map<string, Asset>();
	for (const asset of assets) {
		// Of the related files, Rspack remembers source maps alone.
		const suffix = /\.(?:gz|br|zst|LICENSE\.txt)(?=$|\?)/;
		const namesake = suffix.test(asset.name) && byName.get(asset.name.replace(suffix, ''));
		if (namesake && !asset.info.sourceFilename) {
			originals.set(asset.name, namesake);
		}
		for (const files of Object.values(asset.info.related ?? {})) {
			(isList(files) ? files : [files]).forEach(
				(file) => file && file !== asset.name && originals.set(file, asset),
			);
		}
	}
	return originals;
}

/** The keys that each asset asks for, the stronger claims first. */
function findClaims(rules: Rules, assets: Map<string, Asset>, chunks: Chunks, sources: Source[]) {
	const keyOf = ({ file, sourceFilename }: Source) =>
		rules.contextRelativeKeys
			? sourceFilename
			: path.posix.join(
					path.posix.dirname(withoutQuery(toPosix(file))),
					path.posix.basename(sourceFilename),
				);
	const claims: [key: string, file: string][] = [...rules.assetNames];
	for (const [{ name }, { files, auxiliary }] of chunks.files) {
		// The other auxiliary files, such as images, are named after their sources.
		const maps = auxiliary.filter((file) => assets.get(file)?.info.development);
		for (const file of name ? [...files, ...maps] : []) {
			claims.push([`${name}${extensionOf(file, rules.fileExtRegex)}`, file]);
		}
	}
	return [...claims, ...sources.map((source) => [keyOf(source), source.file] as const)]
		.filter(([, file]) => assets.has(file))
		.sort(([leftKey, left], [rightKey, right]) => Number(rightKey === right) - Number(leftKey === left));
}

/** The key that an asset states. That of a source map or compressed copy follows its original's. */
function statedKey(asset: Asset, originals: Map<string, Asset>): string | false | undefined {
	const original = originals.get(asset.name);
	const inherited = original && asset.name.startsWith(original.name) && statedKey(original, originals);
	return (
		stated(asset).manifestKey ??
		(inherited ? inherited + asset.name.slice(original.name.length) : undefined)
	);
}

/** A compressed source map is two steps away from its script. */
function firstOriginal(file: string, originals: Map<string, Asset>): Asset | undefined {
	const original = originals.get(file);
	return original && (firstOriginal(original.name, originals) ?? original);
}

function withSource(asset: Asset, { sourceFilename, rawRequest }: Source): Asset {
	return {
		name: asset.name,
		info: { rawRequest, ...asset.info, sourceFilename },
		// Rspack copies an asset's bytes whenever this is read.
		get source() {
			return asset.source;
		},
	};
}

/**
 * Gives every asset that belongs in a manifest at least one key, and every key one asset. Where all assets state their
 * keys and no details are needed, the compilations are not asked anything, and there are no `chunks`.
 */
export function collectFiles(
	emitted: readonly Asset[],
	compilations: Compilation[],
	rules: Rules,
): { files: CollectedFile[]; chunks?: Chunks } {
	// The bundler's own order depends on what the cache held.
	const all = emitted.toSorted((left, right) => compareText(left.name, right.name));
	const originals = findOriginals(all);
	const isListed = (asset: Asset, idle?: Set<string>): boolean => {
		const { manifestKey } = stated(asset);
		const original = originals.get(asset.name);
		if (asset.info.hotModuleReplacement || asset.info.assetsManifest || manifestKey === false) {
			return false;
		}
		return (
			manifestKey !== undefined || (!idle?.has(asset.name) && (!original || isListed(original, idle)))
		);
	};

	const candidates = all.filter((asset) => isListed(asset));
	const taken = new Set<string>();
	const keysByFile = new Map<string, string[]>();
	const claim = (key: string | false | undefined, file: string) => {
		if (key && !taken.has(key)) {
			taken.add(key);
			append(keysByFile, file, key);
		}
	};
	candidates.forEach((asset) => claim(statedKey(asset, originals), asset.name));
	if (!rules.needsDetails && keysByFile.size === candidates.length) {
		const keys = [...taken];
		return {
			files: candidates.map((asset, index) => ({
				key: keys[index] as string,
				asset,
				original: firstOriginal(asset.name, originals),
			})),
		};
	}

	const chunks = new Chunks(compilations, candidates);
	const idle = new Set(chunks.idleScripts());
	const assets = new Map(
		candidates.filter((asset) => isListed(asset, idle)).map((asset) => [asset.name, asset]),
	);
	const sources = findSources(compilations, assets);
	const unkeyed = new Map([...assets].filter(([name]) => !keysByFile.has(name)));
	findClaims(rules, unkeyed, chunks, sources).forEach(([key, file]) => claim(key, file));

	const sourceByFile = new Map(sources.toReversed().map((source) => [source.file, source]));
	const chunkByFile = new Map(
		[...chunks.files].flatMap(([chunk, { files }]) => files.map((file) => [file, chunk])),
	);
	const files = [...assets].flatMap(([name, asset]) => {
		const source = sourceByFile.get(name);
		if (!keysByFile.has(name)) {
			// Two sources of one base name: the second is listed under its path rather than lost.
			claim(source?.sourceFilename, name);
		}
		const facts = {
			asset: source ? withSource(asset, source) : asset,
			chunk: chunkByFile.get(name),
			original: firstOriginal(name, originals),
		};
		return (keysByFile.get(name) ?? [name]).map((key) => ({ key, ...facts }));
	});
	return { files, chunks };
}
