import type { Compilation, Compiler } from 'webpack';
import { addEntries } from '../config/entries.js';
import { adoptDependencyPlugins } from '../config/externals.js';
import type { Target } from '../config/target.js';
import type { Built } from '../php/built.js';
import { report } from '../report/problems.js';
import { onAssets } from './common.js';
import { obeyDependencyPlugins } from './dependency-plugins.js';
import { entryChunks } from './entry-chunks.js';
import { shapeEntryFiles } from './entry-files.js';
import { type FinalAssets, finalAssetsReader } from './final-assets.js';
import { StyleFinisher } from './finish-styles.js';
import { protectInlineScripts } from './inline-scripts.js';
import { configureLazyLoading } from './lazy-loading.js';
import { ScriptReader } from './script-facts.js';
import { importSharedSheets } from './sharing/links.js';
import { addEmptyStyles, findNeeds, type Needs } from './sharing/needs.js';
import { adaptRuntimes } from './sharing/runtimes.js';
import { wrapSharingScripts } from './sharing/scripts.js';
import { enforceSizeBudget } from './size-budget.js';
import { emitSizeReports } from './size-reports.js';
import { assignVersions } from './versions.js';

/** What one compiler's chunks say, as plain data. */
export type BundleFacts = Required<Pick<Built, 'scripts' | 'shared' | 'needs'>>;

export interface BundleResult {
	compilation: Compilation;
	assets: FinalAssets;
	facts: BundleFacts;
}

/** The bytes of every script and style are final at the stage before this one. */
export const afterFinalBytes = (steps: number): ['OPTIMIZE_HASH', number] => ['OPTIMIZE_HASH', steps];

/** Builds one compiler's share of the plan. */
export class BundlesPlugin {
	#result?: BundleResult;

	constructor(readonly target: Target) {}

	/** Of the latest build, once its bytes are final. */
	get result(): BundleResult {
		return this.#result as BundleResult;
	}

	apply(compiler: Compiler): void {
		const { target } = this;
		const { project } = target;
		adoptDependencyPlugins(compiler, target);
		addEntries(compiler, target);
		shapeEntryFiles(compiler, project);
		configureLazyLoading(compiler, project);
		protectInlineScripts(compiler, project);
		adaptRuntimes(compiler, target);
		if (target.kind === 'script') {
			wrapSharingScripts(compiler, project);
		}

		const [styles, scripts] = [new StyleFinisher(compiler, target), new ScriptReader(compiler, target)];
		const readAssets = finalAssetsReader(compiler, project);
		let needs: Needs = new Map();
		onAssets(compiler, ['OPTIMIZE_COMPATIBILITY'], async (compilation) => {
			needs = findNeeds(compilation, target, await styles.finish(compilation));
			addEmptyStyles(compilation, target, needs);
			importSharedSheets(compilation, needs);
		});
		onAssets(compiler, afterFinalBytes(1), (compilation) => {
			const [entries, assets] = [entryChunks(compilation, project), readAssets(compilation)];
			enforceSizeBudget(compilation, entries, needs);
			assignVersions(compilation, assets, entries, project, needs);
			emitSizeReports(compilation, assets, entries, project.settings.projectDir);
			this.#result = {
				compilation,
				assets,
				facts: this.#describe(compilation, assets, scripts, needs),
			};
			obeyDependencyPlugins(this.#result, target);
		});
	}

	#describe(
		compilation: Compilation,
		assets: FinalAssets,
		reader: ScriptReader,
		needs: Needs,
	): BundleFacts {
		const facts: BundleFacts = { scripts: new Map(), shared: new Map(), needs: new Map() };
		for (const entry of entryChunks(compilation, this.target.project).filter(
			({ bundle }) => bundle.outputs.script,
		)) {
			const { warnings, ...script } = reader.ofEntry(compilation, assets, entry);
			report(compilation, 'warnings', ...warnings);
			facts.scripts.set(entry.bundle.name, script);
		}
		for (const [own, files] of needs) {
			facts.needs.set(own, [...files.keys()]);
			for (const [file, chunk] of files) {
				const isScript = file.endsWith('.js');
				const translates =
					isScript && reader.ofChunk(compilation, chunk).translatingSources.length > 0;
				facts.shared.set(file, { type: isScript ? 'script' : 'style', translates });
			}
		}
		return facts;
	}
}
