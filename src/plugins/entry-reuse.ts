import path from 'node:path';
import type { Compilation, Compiler, EntryObject, WebpackError } from 'webpack';
import type { CompilerKind } from '../config/base-config.js';
import type { Project } from '../config/project.js';
import { hashOf } from '../input/hash.js';
import { messageOf } from '../input/problem.js';
import { statIfPresent } from '../output/disk.js';
import type { ScriptFacts } from '../php/built.js';
import { type BuiltGroup, BuiltGroups } from '../reuse/built-groups.js';
import { CacheFile } from '../reuse/cache-file.js';
import { bundleKeys, mayReuse, mayStore, setupKey } from '../reuse/conditions.js';
import { assetNamesOf, inputsOf, type TiedEntries, tiedEntries } from '../reuse/entry-graph.js';
import { pluginName } from './common.js';
import { addEntries, allowEntries, entriesOf } from './entries.js';

/** What one compilation has to build, and what it had been told before it began. */
interface Work {
	keys: Map<string, string>;
	tied: TiedEntries[];
	earlierWarnings: number;
}

/** Hands webpack only the entries that have changed, and takes the files of the others from an earlier build. */
export class EntryReuse {
	#isAllowed = false;
	#isWatching = false;
	#built = new BuiltGroups();
	#cacheFile?: CacheFile;
	readonly #work = new WeakMap<Compilation, Work>();

	constructor(
		private readonly project: Project,
		private readonly kind: CompilerKind,
	) {}

	/** Call for every build of the main compiler, which alone watches. */
	noteChanges({ watchMode, modifiedFiles, removedFiles }: Compiler): void {
		this.#isWatching = watchMode;
		if (watchMode && modifiedFiles) {
			// A folder is reported along with any file in it. Of itself it matters only if it was missing.
			const matters = (file: string) =>
				!statIfPresent(file)?.isDirectory() ||
				this.#built.inputs.some(({ missing }) => missing.has(file));
			this.#built.forgetWhatUsed([...[...modifiedFiles].filter(matters), ...(removedFiles ?? [])]);
		} else {
			this.#built = new BuiltGroups();
		}
	}

	attach(compiler: Compiler): void {
		this.#isAllowed = mayReuse(compiler, this.project, this.kind);
		allowEntries(compiler);
		if (compiler.options.optimization.moduleIds === false) {
			// webpack's usual ids depend on how many modules there are, so an entry would differ when built alone.
			new compiler.webpack.ids.HashedModuleIdsPlugin({
				hashDigest: 'base64url',
				hashDigestLength: 6,
			}).apply(compiler);
		}
		compiler.hooks.make.tapPromise(pluginName, (compilation) => this.#make(compilation));
		compiler.hooks.finishMake.tapPromise({ name: pluginName, stage: Infinity }, (compilation) =>
			this.#addTied(compilation),
		);
		compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
			compilation.hooks.afterSeal.tap(pluginName, () => {
				for (const { files, missing } of this.#built.inputs) {
					compilation.fileDependencies.addAll(files);
					compilation.missingDependencies.addAll(missing);
				}
			});
		});
		compiler.hooks.done.tap(pluginName, () => this.#save(compiler));
	}

	#load(compiler: Compiler): void {
		const { project } = this;
		const { projectDir, outputDir } = project.settings;
		const name = `${this.kind}-${compiler.options.mode}-${hashOf(outputDir)}`;
		this.#cacheFile = new CacheFile(
			path.join(projectDir, 'node_modules/.cache/wp-autopack', name),
			setupKey(compiler, project),
		);
		this.#built = this.#cacheFile.load(compiler);
	}

	#save(compiler: Compiler): void {
		try {
			this.#cacheFile?.save(this.#built);
		} catch (error) {
			compiler
				.getInfrastructureLogger(pluginName)
				.info(`The next build will start afresh: ${messageOf(error)}`);
		}
		this.#cacheFile = undefined;
	}

	async #make(compilation: Compilation): Promise<void> {
		const entries = entriesOf(this.project, this.kind);
		if (this.#isAllowed && Object.keys(entries).length > 0) {
			if (!this.#isWatching && mayStore(this.project)) {
				this.#load(compilation.compiler);
			}
			const keys = bundleKeys(this.project.plan);
			this.#built.keep((group) =>
				[...group.keys].every(([name, key]) => name in entries && keys.get(name) === key),
			);
			this.#work.set(compilation, { keys, tied: [], earlierWarnings: compilation.warnings.length });
		}
		const reused = new Set(this.#built.groups.flatMap(({ keys }) => [...keys.keys()]));
		await addEntries(
			compilation,
			pick(entries, (name) => !reused.has(name)),
		);
	}

	/** A changed entry may have come to import what an unchanged one does. Then both are built, as they would be afresh. */
	async #addTied(compilation: Compilation): Promise<void> {
		const work = this.#work.get(compilation);
		if (!work) {
			return;
		}
		work.tied = tiedEntries(compilation);
		const ties = new Set(work.tied.flatMap((group) => [...group.ties]));
		const touched = this.#built.groups.filter((group) => [...group.ties].some((tie) => ties.has(tie)));
		if (touched.length > 0) {
			this.#built.keep((group) => !touched.includes(group));
			await addEntries(
				compilation,
				pick(entriesOf(this.project, this.kind), (name) =>
					touched.some(({ keys }) => keys.has(name)),
				),
			);
			work.tied = tiedEntries(compilation);
		}
	}

	#reused(compilation: Compilation): BuiltGroup[] {
		return this.#work.has(compilation) ? this.#built.groups : [];
	}

	emitReused(compilation: Compilation): void {
		for (const { name, source, info } of this.#reused(compilation).flatMap(({ assets }) => assets)) {
			if (!(name in compilation.assets)) {
				const fresh = { ...info };
				// An image's key depends on which other images there are, so it is given anew.
				if (info.sourceFilename) {
					delete fresh.manifestKey;
				}
				compilation.emitAsset(name, source, fresh);
			}
		}
	}

	/** Keeps what this compilation has built, and gives the facts of all scripts, built or reused. */
	complete(compilation: Compilation, scripts: Map<string, ScriptFacts>): Map<string, ScriptFacts> {
		const all = new Map([
			...this.#reused(compilation).flatMap((group) => [...group.scripts]),
			...scripts,
		]);
		const work = this.#work.get(compilation);
		if (this.project.settings.verbose) {
			const reused = this.#reused(compilation).reduce((sum, { keys }) => sum + keys.size, 0);
			const kind = this.kind === 'module' ? 'Modules' : 'Scripts and styles';
			compilation.compiler
				.getInfrastructureLogger(pluginName)
				.info(`${kind}: ${compilation.entries.size} built, ${reused} unchanged`);
		}
		if (work && compilation.errors.length === 0) {
			this.#remember(compilation, work, scripts);
		}
		return all;
	}

	#remember(
		compilation: Compilation,
		{ keys, tied, earlierWarnings }: Work,
		scripts: Map<string, ScriptFacts>,
	): void {
		const { groups, common } = this.#built;
		const results = tied.map((group) => ({
			...group,
			...inputsOf(compilation, group.modules),
			assetNames: assetNamesOf(compilation, group.names),
		}));
		const owned = new Set([
			...results.flatMap(({ assetNames }) => [...assetNames]),
			...groups.flatMap(({ assets }) => assets.map(({ name }) => name)),
		]);
		// An entry with a warning is built each time, so that the warning stays until it is dealt with.
		const warnings = compilation.warnings.slice(earlierWarnings) as WebpackError[];
		const warns = ({ modules }: TiedEntries) =>
			warnings.some(({ module }) => !module || modules.has(module));
		if (!Object.keys(compilation.assets).every((name) => owned.has(name))) {
			return;
		}
		for (const result of results) {
			const { names, ties, files, missing, assetNames, isComplete } = result;
			if (isComplete && !warns(result) && names.every((name) => keys.has(name))) {
				const only = <Value>(map: Map<string, Value>) =>
					new Map(names.flatMap((name) => (map.has(name) ? [[name, map.get(name) as Value]] : [])));
				const assets = [...assetNames].flatMap((name) => compilation.getAsset(name) ?? []);
				groups.push({ keys: only(keys), ties, files, missing, assets, scripts: only(scripts) });
			}
		}
		// Until the compilation is sealed, these two lists hold only what resolving has looked at.
		const sources = new Set(results.flatMap(({ files }) => [...files]));
		for (const file of compilation.fileDependencies) {
			if (!sources.has(file) || path.basename(file) === 'package.json') {
				common.files.add(file);
			}
		}
		for (const file of compilation.missingDependencies) {
			common.missing.add(file);
		}
	}
}

function pick(entries: EntryObject, accepts: (name: string) => boolean): EntryObject {
	return Object.fromEntries(Object.entries(entries).filter(([name]) => accepts(name)));
}
