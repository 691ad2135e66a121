import type { ManifestPlugin } from '../plugin.js';
import type { FileGroup, ManifestFile } from '../types.js';
import { append } from '../utils.js';
import { kindOf, lookUp } from './describe.js';

/** Lists the files of each entry point by kind, under `assets`, `preload` and `prefetch`. */
export function shapeEntrypoints(
	manifest: ManifestPlugin,
	files: ManifestFile[],
	entries: [string, FileGroup][],
): Record<string, unknown> {
	const find = lookUp(files);
	const valueOf = (file: ManifestFile): unknown =>
		manifest.options.entrypointsUseAssets
			? manifest.get(file.name, manifest.get(file.asset.name, file.path))
			: file.path;

	const byKind = (names: string[]) => {
		const lists = new Map<string, unknown[]>();
		for (const file of find(names)) {
			append(lists, kindOf(manifest, file.asset.name), valueOf(file));
		}
		return Object.fromEntries(lists);
	};
	return Object.fromEntries(
		entries.map(([name, group]) => {
			const roles = [['assets', group] as const, ...group.hinted];
			return [name, Object.fromEntries(roles.map(([role, { files }]) => [role, byKind(files)]))];
		}),
	);
}
