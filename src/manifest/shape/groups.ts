import { append } from '../../input/maps.js';
import { ManifestError } from '../error.js';
import type { Settings } from '../options.js';
import type { ChunkFiles, FileGroup, ManifestFile } from '../types.js';
import { CHUNKLESS_KEY, isScript, OTHER_ASSETS_KEY } from '../utils.js';
import { kindOf, lookUp } from './describe.js';

type GroupOptions = NonNullable<Settings['group']>;

/** No page loads a source map or a licence file. */
const isLoadable = ({ asset: { name, info } }: ManifestFile) =>
	!info.development &&
	!info.extractedComments &&
	!/\.(?:map|LICENSE\.txt)(?:\.gz|\.br)?(?:$|\?)/.test(name);

function byKind(settings: Settings, files: ManifestFile[], hint?: string): Record<string, unknown> {
	const { integrity, integrityPropertyName } = settings;
	const lists = new Map<string, unknown[]>();
	for (const { asset, path } of files) {
		const kind = kindOf(asset, settings) + (hint ? `:${hint}` : '');
		append(lists, kind, path);
		if (integrity) {
			append(lists, `${kind}Integrity`, asset.info[integrityPropertyName]);
		}
	}
	return Object.fromEntries(
		[...lists].map(([kind, list]) => [kind, hint || list.length > 1 ? list : list[0]]),
	);
}

/** The manifest as `{ name: { kind: file or files } }`. */
export function shapeGroups(
	settings: Settings,
	options: GroupOptions,
	allFiles: ManifestFile[],
	groups: [string, FileGroup][],
): Map<string, unknown> {
	const files = allFiles.filter(isLoadable);
	const find = lookUp(files);
	const ungrouped = new Set(files.map((file) => file.asset.name));
	const take = (names: string[]) => {
		names.forEach((name) => ungrouped.delete(name));
		return find(names);
	};
	const namesIn = ({ files, auxiliary }: ChunkFiles) =>
		options.auxiliary ? [...files, ...auxiliary] : files;

	const shaped = new Map<string, unknown>();
	for (const [name, group] of groups) {
		const own = take(namesIn(group));
		const kinds = byKind(settings, own);
		for (const [hint, hinted] of options.preloaded ? group.hinted : []) {
			Object.assign(kinds, byKind(settings, take(namesIn(hinted)), hint));
		}
		const script = own.findLast((file) => isScript(file.asset.name));
		if (script && options.inline.includes(name)) {
			kinds.text = script.asset.source.source().toString();
		}
		if (Object.keys(kinds).length > 0) {
			shaped.set(name, kinds);
		}
	}

	if (options.chunkless && ungrouped.size > 0) {
		shaped.set(CHUNKLESS_KEY, byKind(settings, find([...ungrouped])));
	}
	const { otherAssets } = options;
	if (otherAssets) {
		if (shaped.has(OTHER_ASSETS_KEY)) {
			throw new ManifestError(
				`group.otherAssets needs the key "${OTHER_ASSETS_KEY}". Rename the ${options.by} of that name.`,
			);
		}
		const others = files
			.filter(
				(file) => file.isAsset && (otherAssets === true || file.asset.name.search(otherAssets) >= 0),
			)
			.map(({ name, path }) => ({ name, path }));
		shaped.set(OTHER_ASSETS_KEY, others);
	}
	return shaped;
}

/** Lists the files of each entry point by kind, under `assets`, `preload` and `prefetch`. */
export function shapeEntrypoints(
	settings: Settings,
	files: ManifestFile[],
	entries: [string, FileGroup][],
	valueOf: (file: ManifestFile) => unknown,
): Record<string, unknown> {
	const find = lookUp(files);
	const listed = (names: string[]) => {
		const lists = new Map<string, unknown[]>();
		for (const file of find(names)) {
			append(lists, kindOf(file.asset, settings), valueOf(file));
		}
		return Object.fromEntries(lists);
	};
	return Object.fromEntries(
		entries.map(([name, group]) => {
			const roles = [['assets', group] as const, ...group.hinted];
			return [name, Object.fromEntries(roles.map(([role, { files }]) => [role, listed(files)]))];
		}),
	);
}
