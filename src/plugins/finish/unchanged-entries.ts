import type { Chunk, Compilation } from 'webpack';
import { ensured } from '../../input/maps.js';
import type { Project } from '../../config/project.js';
import { withTwin } from '../../discovery/names.js';
import { type Bundle, outputsOf } from '../../discovery/plan.js';
import { type EntryChunks, entryChunks } from '../entry-chunks.js';
import { hasOtherReaders } from '../final-assets.js';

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

/** It changes with the chunk's code, sheets and source maps. Rspack's `hash` alone leaves the sheets out. */
function hashOfChunk({ hash, contentHash }: Chunk): string {
	return [hash, ...Object.values(contentHash).sort()].join();
}

const knownFiles = new WeakMap<Bundle, string[]>();

function filesOf(bundle: Bundle): string[] {
	const withMap = (file: string) => [file, `${file}.map`];
	return ensured(knownFiles, bundle, () => outputsOf(bundle).flatMap(withTwin).flatMap(withMap));
}

/**
 * In watch, an entry whose chunks are as they were keeps its finished files. The steps pass it over, and what the bundler
 * has made for it is never read.
 */
export class UnchangedEntries {
	#last?: Map<Bundle, string>;
	#states = new Map<Bundle, string>();
	#sharing = '';
	changed: EntryChunks[] = [];
	unchanged: EntryChunks[] = [];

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
		const isSame = ({ bundle }: EntryChunks) => last?.get(bundle) === this.#states.get(bundle);
		[this.changed, this.unchanged] = [entries.filter((entry) => !isSame(entry)), entries.filter(isSame)];
	}

	get keptFiles(): Set<string> {
		return new Set(this.unchanged.flatMap(({ bundle }) => filesOf(bundle)));
	}

	/** For the entries that have something to say in each build. */
	finishAgain(isMeant: (entry: EntryChunks) => boolean): void {
		this.changed.filter(isMeant).forEach(({ bundle }) => this.#states.delete(bundle));
	}

	remember(compilation: Compilation): void {
		if (compilation.errors.length === 0 && canKeepFiles(compilation, this.project)) {
			this.#last = this.#states;
		}
	}
}
