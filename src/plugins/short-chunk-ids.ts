import type { Compiler } from 'webpack';
import type { Project } from '../config/project.js';
import { hashOf, shortHash } from '../input/hash.js';
import { fileOfChunk, onAssets } from './common.js';
import { entryChunks } from './entry-chunks.js';

/**
 * Chunks have long ids, since their files are named after them, and each entry lists the ids that it waits for. Where
 * only PHP loads a chunk, no script makes a URL of its id, so scripts can call it by a short one.
 */
export function shortenChunkIds(compiler: Compiler, project: Project): void {
	onAssets(compiler, ['OPTIMIZE_COMPATIBILITY', -2], (compilation) => {
		const isOfPlan = ({ name }: { name?: string | null }) => project.bundleNamed(name) !== undefined;
		const shared = new Set(entryChunks(compilation, project).flatMap((entry) => entry.shared));
		const ids = [...shared]
			.filter((chunk) => !chunk.name && [...chunk.groupsIterable].every(isOfPlan))
			.map(({ id }) => JSON.stringify(id))
			.filter((id) => id.startsWith('"shared-'));
		for (const chunk of ids.length > 0 ? compilation.chunks : []) {
			const asset = compilation.getAsset(fileOfChunk(chunk, '.js') ?? '');
			const code = asset?.source.source().toString() ?? '';
			const found = [...code.matchAll(/"shared-[^"]+"/g)].filter(([id]) => ids.includes(id));
			if (asset && found.length > 0) {
				const shortened = new compiler.webpack.sources.ReplaceSource(asset.source);
				for (const { 0: id, index } of found) {
					shortened.replace(index, index + id.length - 1, `"${shortHash(hashOf(id))}"`);
				}
				compilation.updateAsset(asset.name, shortened);
			}
		}
	});
}
