import type { Chunk, Compilation, Compiler, ExternalModule, Module } from 'webpack';
import type { Target } from '../../config/target.js';
import type { Bundle } from '../../discovery/plan.js';
import { relativePath } from '../../input/paths.js';
import type { Problem } from '../../input/problem.js';
import type { ScriptFacts } from '../../php/built.js';
import { unknownPackageProblem } from '../../report/wordpress-packages.js';
import { polyfillMarker, translationCall } from '../../scripts/markers.js';
import { keyOfAsset } from '../asset-keys.js';
import { fileOfChunk, memoBetweenBuilds, modulesOf } from '../common.js';
import type { BundleFacts } from '../bundle-result.js';
import type { Needs } from '../sharing/needs.js';
import { report } from '../../report/problems.js';
import { type EntryChunks, entryChunks, isEmbedded } from '../entry-chunks.js';
import type { FinalAssets } from '../final-assets.js';
import { baseUrlGlobal } from '../finish/base-url.js';

interface ChunkFacts {
	handles: string[];
	/** Script modules, each with whether only `import()` asks for it. */
	modules: [id: string, isDynamic: boolean][];
	/** The files that call translation functions, those of packages too. */
	translatingSources: string[];
	warnings: Problem[];
}

type EntryFacts = ScriptFacts & Pick<ChunkFacts, 'warnings'>;

/** Reads from the chunks what WordPress must know of each script. */
export class ScriptReader {
	readonly #memo;
	readonly #ofBundles = new WeakMap<Bundle, EntryFacts>();

	constructor(
		compiler: Compiler,
		private readonly target: Target,
	) {
		this.#memo = memoBetweenBuilds<ChunkFacts>(compiler);
	}

	#noteExternal(facts: ChunkFacts, { moduleGraph }: Compilation, external: Module, type: string): void {
		const { userRequest } = external as ExternalModule;
		const { handle, module } = this.target.externals.find(userRequest) ?? {};
		if (module && /^(module|import)/.test(type)) {
			const connections = [...moduleGraph.getIncomingConnections(external)];
			facts.modules.push([
				module.id,
				connections.every(({ dependency }) => dependency?.type.startsWith('import()')),
			]);
		} else if (handle) {
			facts.handles.push(handle);
			const issuer = () => moduleGraph.getIssuer(external)?.nameForCondition() ?? '';
			facts.warnings.push(...unknownPackageProblem(userRequest, issuer, this.target.project.settings));
		}
	}

	#ofChunk(compilation: Compilation, chunk: Chunk): ChunkFacts {
		return this.#memo(String(chunk.id), chunk.hash ?? '', () => {
			const facts: ChunkFacts = { handles: [], modules: [], translatingSources: [], warnings: [] };
			for (const module of modulesOf(compilation, chunk)) {
				const externalType = /^external (\S+)/.exec(module.identifier())?.[1];
				const code =
					!externalType && module.type.startsWith('javascript/')
						? module.originalSource()?.source().toString()
						: '';
				if (externalType) {
					this.#noteExternal(facts, compilation, module, externalType);
				}
				if (code?.includes(polyfillMarker)) {
					facts.handles.push('wp-polyfill');
				}
				if (code && translationCall.test(code)) {
					facts.translatingSources.push(
						relativePath(
							this.target.project.settings.projectDir,
							module.nameForCondition() ?? '',
						),
					);
				}
			}
			return facts;
		});
	}

	describe(
		compilation: Compilation,
		assets: FinalAssets,
		needs: Needs,
		changed: EntryChunks[],
	): BundleFacts {
		changed.forEach(({ bundle }) => this.#ofBundles.delete(bundle));
		const facts: BundleFacts = { scripts: new Map(), shared: new Map(), needs: new Map() };
		for (const entry of entryChunks(compilation, this.target.project)) {
			if (entry.bundle.outputs.script) {
				const script = this.#ofBundles.get(entry.bundle) ?? this.#ofEntry(compilation, assets, entry);
				this.#ofBundles.set(entry.bundle, script);
				report(compilation, 'warnings', ...script.warnings);
				facts.scripts.set(entry.bundle.name, script);
			}
		}
		for (const [own, files] of needs) {
			facts.needs.set(own, [...files.keys()]);
			for (const [file, chunk] of files) {
				const isScript = file.endsWith('.js');
				const translates =
					isScript && this.#ofChunk(compilation, chunk).translatingSources.length > 0;
				facts.shared.set(file, { type: isScript ? 'script' : 'style', translates });
			}
		}
		return facts;
	}

	#ofEntry(
		compilation: Compilation,
		assets: FinalAssets,
		{ own, shared, lazy, runtime }: EntryChunks,
	): EntryFacts {
		const initial = [own, ...shared];
		const chunks = [...new Set([...initial, ...lazy])].map((chunk) => ({
			chunk,
			...this.#ofChunk(compilation, chunk),
		}));
		const sorted = (values: string[]) => [...new Set(values)].sort();
		const ids = (isWanted: (isLazy: boolean) => boolean) =>
			sorted(
				chunks.flatMap(({ chunk, modules }) =>
					modules
						.filter(([, isDynamic]) => isWanted(isDynamic || !initial.includes(chunk)))
						.map(([id]) => id),
				),
			);
		const translating = chunks
			.filter(({ translatingSources }) => translatingSources.length > 0)
			.map((facts) => {
				const isHeld = shared.includes(facts.chunk) && isEmbedded(compilation, facts.chunk);
				const name = fileOfChunk(isHeld ? own : facts.chunk, '.js') ?? '';
				return { ...facts, key: keyOfAsset(name, assets.get(name)?.info ?? {}) };
			});
		const isModule = this.target.kind === 'module';
		const handles = sorted(chunks.flatMap((chunk) => chunk.handles));
		const readsBaseUrl = (chunk: Chunk) =>
			assets.get(fileOfChunk(chunk, '.js') ?? '')?.bytes.includes(baseUrlGlobal);
		// PHP registers the chunks that classic scripts share, with their translations.
		const hasHandle = (chunk: Chunk) => (isModule ? chunk === own : initial.includes(chunk));
		return {
			dependencies: isModule
				? [...ids((isLazy) => !isLazy), ...handles.filter((handle) => handle === 'wp-i18n')]
				: handles,
			dynamicDependencies: isModule ? ids((isLazy) => isLazy) : [],
			moduleDependencies: isModule ? [] : ids(() => true),
			needsBaseUrl: !isModule && [...new Set([own, runtime])].some(readsBaseUrl),
			translatedChunks: sorted(
				translating.filter(({ chunk }) => !hasHandle(chunk)).map(({ key }) => key),
			),
			translatedSources: translating.flatMap(({ translatingSources, key }) =>
				translatingSources
					.filter((source) => !source.includes('node_modules/'))
					.map((source): [string, string] => [source, key]),
			),
			warnings: chunks.flatMap(({ warnings }) => warnings),
		};
	}
}
