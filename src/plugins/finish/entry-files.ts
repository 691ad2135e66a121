import type { Compilation } from 'webpack';
import { fileOfChunk } from '../common.js';
import type { EntryChunks } from '../entry-chunks.js';

/** A style leaves no script: neither its own, nor one that it shares only with other styles. */
function removeScriptsOfStyles(compilation: Compilation, entries: EntryChunks[]): void {
	const chunksOf = (isStyle: boolean) =>
		new Set(
			entries
				.filter(({ bundle }) => (bundle.type === 'style') === isStyle)
				.flatMap(({ own, shared }) => [own, ...shared]),
		);
	const ofScripts = chunksOf(false);
	const isOfPlan = (name: string | null | undefined) => entries.some(({ bundle }) => bundle.name === name);
	for (const chunk of chunksOf(true)) {
		const script = !ofScripts.has(chunk) && fileOfChunk(chunk, '.js');
		if (script && [...chunk.groupsIterable].every(({ name }) => isOfPlan(name))) {
			compilation.deleteAsset(script);
		}
	}
}

/** In two steps, since one sheet may be called what another is to be. */
function nameStyles(compilation: Compilation, entries: EntryChunks[]): void {
	const moves = entries.flatMap(({ bundle: { name, outputs }, own }) => {
		const file = outputs.style && outputs.style !== `${name}.css` && fileOfChunk(own, '.css');
		return file && outputs.style ? [[file, outputs.style] as const] : [];
	});
	moves.forEach(([from]) => compilation.renameAsset(from, `${from}.moving`));
	moves.forEach(([from, to]) => compilation.renameAsset(`${from}.moving`, to));
}

/** Gives each entry the files that the plan names. */
export function shapeEntryFiles(compilation: Compilation, entries: EntryChunks[]): void {
	removeScriptsOfStyles(compilation, entries);
	nameStyles(compilation, entries);
}
