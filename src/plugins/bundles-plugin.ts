import type { Asset, Compilation, Compiler } from 'webpack';
import type { CompilerKind } from '../config/base-config.js';
import type { Project } from '../config/project.js';
import type { ScriptFacts } from '../php/built.js';
import { pluginName } from './common.js';
import { EntryReuse } from './entry-reuse.js';
import { finishStyles } from './finish-styles.js';
import { protectInlineScripts } from './inline-scripts.js';
import { configureLazyLoading } from './lazy-loading.js';
import { gatherScriptFacts } from './script-facts.js';
import { emitSizeReports } from './size-report.js';
import { prepareSources } from './sources.js';
import { shapeStyleChunks } from './style-chunks.js';
import { assignVersions } from './versions.js';

export interface BundlesResult {
	assets: readonly Asset[];
	scripts: Map<string, ScriptFacts>;
}

/** Builds one compiler's share of the plan. */
export class BundlesPlugin {
	readonly reuse: EntryReuse;
	readonly #results = new WeakMap<Compilation, BundlesResult>();

	constructor(
		private readonly project: Project,
		kind: CompilerKind,
	) {
		this.reuse = new EntryReuse(project, kind);
	}

	/** The stage at which the bytes of every script and style are final. */
	static stage(compiler: Compiler): number {
		return compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_HASH + 1;
	}

	resultOf(compilation: Compilation): BundlesResult | undefined {
		return this.#results.get(compilation);
	}

	apply(compiler: Compiler): void {
		const { project } = this;
		this.reuse.attach(compiler);
		prepareSources(compiler, project);
		shapeStyleChunks(compiler, project);
		configureLazyLoading(compiler, project);
		finishStyles(compiler, project);
		protectInlineScripts(compiler, project);
		compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
			compilation.hooks.processAssets.tap(
				{ name: pluginName, stage: BundlesPlugin.stage(compiler) },
				() => {
					this.reuse.emitReused(compilation);
					assignVersions(compilation, project);
					emitSizeReports(compilation, project);
					this.#results.set(compilation, {
						assets: compilation.getAssets(),
						scripts: this.reuse.complete(compilation, gatherScriptFacts(compilation, project)),
					});
				},
			);
		});
	}
}
