import type { Chunk, Compilation, sources } from 'webpack';
import { ensured } from '../../input/maps.js';
import type { Project } from '../../config/project.js';
import { hashOf, shortHash } from '../../input/hash.js';
import { fileOfChunk, replaceAsset } from '../common.js';
import { commonRuntimes, type EntryChunks, entryChunks, isEmbedded } from '../entry-chunks.js';
import { baseUrlGlobal } from '../finish/base-url.js';
import * as code from './browser-code.js';
import { urlMark } from './links.js';

type Part = string | sources.Source;

interface SharedScript {
	file: string;
	token: string;
	/** Adds the chunk to the page, if `addChunks` has come before. */
	parts: Part[];
	readsOwnTag: boolean;
}

const within = ([before, after]: code.Around, ...parts: Part[]): Part[] => [before, ...parts, after];

const readsOwnTag = (source: sources.Source) => source.source().includes('currentScript');

/** Wraps the classic scripts of one build. */
class Wrapper {
	readonly #global: string;
	readonly #scripts = new Map<Chunk, SharedScript | undefined>();

	constructor(
		private readonly compilation: Compilation,
		private readonly project: Project,
	) {
		this.#global = compilation.outputOptions.chunkLoadingGlobal ?? '';
	}

	#replace(file: string, parts: Part[]): void {
		const { ConcatSource } = this.compilation.compiler.webpack.sources;
		replaceAsset(this.compilation, file, new ConcatSource(...parts));
	}

	#wrapChunk(chunk: Chunk): SharedScript | undefined {
		const { name: file, source } = this.compilation.getAsset(fileOfChunk(chunk, '.js') ?? '') ?? {};
		if (!file || !source) {
			return undefined;
		}
		if (chunk.hasRuntime()) {
			const token = `_${shortHash(hashOf(String(chunk.id)))}`;
			this.#replace(file, within(code.aroundRuntime(this.#global, token), source));
			return { file, token, parts: [], readsOwnTag: false };
		}
		const token = `_${shortHash(hashOf(source.buffer()))}`;
		// Under `--hot` the entries have one runtime, which must be able to run a module again.
		const runsOnce = this.project.settings.sharedChunks && !this.project.base.hot;
		const parts = within(code.aroundChunk(token, runsOnce), source);
		if (isEmbedded(this.compilation, chunk) && chunk.isOnlyInitial()) {
			this.compilation.deleteAsset(file);
		} else {
			this.#replace(file, within(code.inFunction, code.addChunks(this.#global), ...parts));
		}
		return { file, token, parts, readsOwnTag: readsOwnTag(source) };
	}

	/** Makes its file safe to load twice. */
	wrapChunk(chunk: Chunk): SharedScript | undefined {
		return ensured(this.#scripts, chunk, () => this.#wrapChunk(chunk));
	}

	/** Makes it hold its small chunks and see to the others. */
	wrapEntry({ bundle, own, shared }: EntryChunks, isInlined: boolean): void {
		const { name: file, source } = this.compilation.getAsset(fileOfChunk(own, '.js') ?? '') ?? {};
		if (!file || !source) {
			return;
		}
		const scriptsOf = (embedded: boolean) =>
			shared
				.filter((chunk) => isEmbedded(this.compilation, chunk) === embedded)
				.flatMap((chunk) => this.wrapChunk(chunk) ?? []);
		const [held, loaded] = [scriptsOf(true), scriptsOf(false)];
		// The file of any chunk defines it, but not that of a runtime.
		const lacksAdd = held.length > 0 && loaded.every(({ parts }) => parts.length === 0);
		let parts = [
			lacksAdd ? code.addChunks(this.#global) : '',
			...held.flatMap((script) => script.parts),
			...within(code.inFunction, source),
		];
		if (loaded.length > 0) {
			const { uniqueName } = this.project.settings;
			const url = `self.${baseUrlGlobal}[${JSON.stringify(uniqueName)}] + ${JSON.stringify(bundle.outputs.script)}`;
			const needsTag = readsOwnTag(source) || [...held, ...loaded].some((each) => each.readsOwnTag);
			parts = within(
				code.whenFilesAreThere(isInlined ? url : undefined),
				...(needsTag ? within(code.withCurrentScript, ...parts) : parts),
			);
		}
		const needs = [
			...loaded.map(({ token }, index) => [token, urlMark(index)] as const),
			...held.map(({ token }) => [token, ''] as const),
		];
		this.#replace(file, within(code.aroundEntry(this.#global, Object.fromEntries(needs)), ...parts));
	}
}

/** Makes each classic entry stand alone: whatever the page has or lacks, it runs as it would with its chunks within it. */
export function wrapSharingScripts(compilation: Compilation, project: Project, changed: EntryChunks[]): void {
	const wrapper = new Wrapper(compilation, project);
	const entries = entryChunks(compilation, project);
	const chunks = new Set([
		...commonRuntimes(compilation, project),
		...entries.flatMap(({ shared }) => shared),
	]);
	if (project.settings.sharedChunks && !project.base.hot) {
		// The modules of a lazy chunk that several entries load are to run once too.
		const reached = new Set<Chunk>();
		for (const chunk of entries.flatMap(({ lazy }) => lazy)) {
			(reached.has(chunk) ? chunks : reached).add(chunk);
		}
	}
	chunks.forEach((chunk) => wrapper.wrapChunk(chunk));
	const inlined = project.plan.assets.flatMap(({ loading, bundle }) => (loading.inline ? bundle : []));
	for (const entry of changed.filter(({ shared }) => shared.length > 0)) {
		wrapper.wrapEntry(entry, inlined.includes(entry.bundle));
	}
}
