import type { Compilation } from 'webpack';
import { outputsOf } from '../../discovery/plan.js';
import { formatBytes } from '../../input/limits.js';
import { withoutQuery } from '../../input/paths.js';
import { report } from '../../report/problems.js';
import { keyOfAsset } from '../asset-keys.js';
import type { EntryChunks } from '../entry-chunks.js';
import type { Needs } from '../sharing/needs.js';

/** Both bundlers weigh the files only once they are written, and a build that fails must write nothing. */
export function enforceSizeBudget(compilation: Compilation, entries: EntryChunks[], needs: Needs): void {
	const {
		hints,
		assetFilter,
		maxAssetSize = Infinity,
		maxEntrypointSize = Infinity,
	} = compilation.options.performance || {};
	if (hints !== 'error') {
		return;
	}
	const weighed = compilation
		.getAssets()
		.filter(({ name, source, info }) => !info.development && (assetFilter?.(name, source, info) ?? true));
	const sizes = new Map(weighed.map(({ name, source, info }) => [keyOfAsset(name, info), source.size()]));
	const check = (place: string, bytes: number, kind: string, limit: number) => {
		const cause = `It has ${formatBytes(bytes)}, and the ${kind} size limit is ${formatBytes(limit)}.`;
		const fix = 'Load a part of it with import(), or raise the limit under webpack.performance.';
		report(compilation, 'errors', ...(bytes > limit ? [{ place, cause, fix }] : []));
	};
	weighed.forEach(({ name, source }) => check(withoutQuery(name), source.size(), 'asset', maxAssetSize));
	for (const { bundle } of entries) {
		const files = new Set(
			outputsOf(bundle).flatMap((file) => [file, ...(needs.get(file)?.keys() ?? [])]),
		);
		check(
			bundle.name,
			[...files].reduce((sum, file) => sum + (sizes.get(file) ?? 0), 0),
			'entrypoint',
			maxEntrypointSize,
		);
	}
}
