import type { Chunk, Compilation } from 'webpack';
import type { Project } from '../../config/project.js';
import { withTwin } from '../../discovery/names.js';
import type { Bundle } from '../../discovery/plan.js';
import { hashOfChunk } from '../common.js';
import { type EntryChunks, entryChunks } from '../entry-chunks.js';
import { type FinalAssets, hasOtherReaders, type Kept } from '../final-assets.js';

/** Only if nothing looks at an entry's files in the compilation, and their names are known. */
function canKeepFiles({ compiler, options }: Compilation, project: Project): boolean {
	const { output, performance } = options;
	return (
		!hasOtherReaders(compiler, project) &&
		!project.fingerprint &&
		!(performance && performance.hints === 'error') &&
		Boolean(output.sourceMapFilename?.startsWith('[file].map'))
	);
}

function filesOf({ outputs }: Bundle): string[] {
	return Object.values<string>({ ...outputs })
		.flatMap(withTwin)
		.flatMap((file) => [file, `${file}.map`]);
}

/**
 * In watch, an entry whose chunks are as they were keeps its finished files. The steps pass it over, and what the bundler
 * has made for it is never read.
 */
export class UnchangedEntries {
	#last?: { states: Map<Bundle, string>; assets: FinalAssets };
	#states = new Map<Bundle, string>();
	#sharing = '';
	changed: EntryChunks[] = [];
	unchanged: EntryChunks[] = [];
	kept: Kept = { names: new Set() };

	constructor(private readonly project: Project) {}

	sortOut(compilation: Compilation): void {
		const entries = entryChunks(compilation, this.project);
		const others = ({ shared, lazy }: EntryChunks) => [...shared, ...lazy];
		const known = new Map(
			[...new Set(entries.flatMap(others))].map((chunk) => [
				chunk,
				{ id: chunk.id, hash: hashOfChunk(chunk) },
			]),
		);
		// Who uses a chunk, and how, decides which files it becomes.
		const ids = (chunks: Chunk[]) => chunks.map((chunk) => known.get(chunk)?.id);
		const sharing = JSON.stringify(entries.map(({ shared, lazy }) => [ids(shared), ids(lazy)]));
		const last = sharing === this.#sharing ? this.#last : undefined;
		const stateOf = (entry: EntryChunks) =>
			[hashOfChunk(entry.own), ...others(entry).map((chunk) => known.get(chunk)?.hash)].join();
		[this.#sharing, this.#last] = [sharing, undefined];
		this.#states = new Map(entries.map((entry) => [entry.bundle, stateOf(entry)]));
		const isSame = ({ bundle }: EntryChunks) => last?.states.get(bundle) === this.#states.get(bundle);
		[this.changed, this.unchanged] = [entries.filter((entry) => !isSame(entry)), entries.filter(isSame)];
		this.kept = {
			names: new Set(this.unchanged.flatMap(({ bundle }) => filesOf(bundle))),
			from: last?.assets,
		};
	}

	/** For the entries that have something to say in each build. */
	finishAgain(isMeant: (entry: EntryChunks) => boolean): void {
		this.changed.filter(isMeant).forEach(({ bundle }) => this.#states.delete(bundle));
	}

	remember(compilation: Compilation, assets: FinalAssets): void {
		if (compilation.errors.length === 0 && canKeepFiles(compilation, this.project)) {
			this.#last = { states: this.#states, assets };
		}
	}
}
