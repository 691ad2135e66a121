// The steps of a build, in the order in which they run.
import type { Compiler, RuleSetRule } from 'webpack';
import { addEntries } from '../config/entries.js';
import { adoptDependencyPlugins } from '../config/externals/index.js';
import { spareCssLoader } from '../config/rules/styles.js';
import type { Target } from '../config/target.js';
import type { ManifestPlugin } from '../manifest/index.js';
import { Reporter } from '../report/index.js';
import { pluginName } from '../report/problems.js';
import { attachWatchTools } from '../watch/index.js';
import { fillInBaseUrl } from './finish/base-url.js';
import type { BundleResult } from './bundle-result.js';
import { onAssets } from './common.js';
import { copyEmitter } from './describe/copies.js';
import { obeyDependencyPlugins } from './describe/dependency-plugins.js';
import { describeBuild, emptyBuild } from './describe/built.js';
import { entryChunks } from './entry-chunks.js';
import { shapeEntryFiles } from './finish/entry-files.js';
import { FinalAssets, hasOtherReaders } from './final-assets.js';
import { StyleFinisher } from './finish/styles.js';
import { phpEmitter } from './describe/generated-files.js';
import { protectInlineScripts } from './finish/inline-scripts.js';
import { loadStylesInPagesDirection } from './bundle/lazy-styles.js';
import { planEachBuild } from './planning.js';
import { ScriptReader } from './describe/script-facts.js';
import { importSharedSheets } from './sharing/links.js';
import { addEmptyStyles, findNeeds, type Needs, needsOf } from './sharing/needs.js';
import { adaptRuntimes } from './sharing/runtimes.js';
import { wrapSharingScripts } from './sharing/scripts.js';
import { adopt, type SideCompilers } from './bundle/side-compilers.js';
import { enforceSizeBudget } from './finish/size-budget.js';
import { emitSizeReports } from './finish/size-reports.js';
import { translationEmitter } from './describe/translations.js';
import { UnchangedEntries } from './finish/unchanged-entries.js';
import { assignVersions } from './finish/versions.js';
import { OutputWriter } from './write-output.js';

/** What only the main compiler has. */
interface Whole {
	sides: SideCompilers;
	manifest: ManifestPlugin | undefined;
}

/** Every compiler bundles and finishes its share of the plan. The main one also plans, describes and writes. */
export class AutopackPlugin {
	/** Of the latest build, once its bytes are final. */
	result!: BundleResult;

	constructor(
		readonly target: Target,
		private readonly whole?: Whole,
	) {}

	apply(compiler: Compiler): void {
		const { whole } = this;
		const { project } = this.target;
		if (whole) {
			// `--output-path` and the `webpack` option have the last word.
			project.settings.outputDir = compiler.options.output.path ?? project.settings.outputDir;
			planEachBuild(compiler, project);
		}
		this.#bundle(compiler);
		this.#finish(compiler);
		if (whole) {
			this.#describeAndWrite(compiler, whole);
		}
	}

	#bundle(compiler: Compiler): void {
		const { target } = this;
		adoptDependencyPlugins(compiler, target);
		addEntries(compiler, target);
		spareCssLoader(compiler.options.module.rules as RuleSetRule[], target);
		if (target.project.settings.rtl) {
			loadStylesInPagesDirection(compiler, target.project);
		}
		adaptRuntimes(compiler, target);
	}

	#finish(compiler: Compiler): void {
		const { target } = this;
		const { project } = target;
		const entries = new UnchangedEntries(project);
		const [styles, scripts] = [new StyleFinisher(compiler, target), new ScriptReader(compiler, target)];
		let needs: Needs = new Map();
		let latest: FinalAssets | undefined;

		// Before any other plugin sees the files.
		onAssets(compiler, ['ADDITIONAL', -1], (compilation) => {
			entries.sortOut(compilation);
			shapeEntryFiles(compilation, entryChunks(compilation, project));
		});
		onAssets(compiler, ['ADDITIONAL', 1], (compilation) => {
			if (target.kind === 'script') {
				fillInBaseUrl(compilation, project, entries.changed);
				wrapSharingScripts(compilation, project, entries.changed);
			}
		});
		onAssets(compiler, ['OPTIMIZE_COMPATIBILITY'], async (compilation) => {
			const sheets = await styles.finish(compilation, entries.unchanged);
			entries.finishAgain(({ own, bundle }) => bundle.analyze || Boolean(sheets.get(own)?.hasWarnings));
			needs = findNeeds(compilation, target, sheets);
			addEmptyStyles(compilation, target, entries.changed, needs);
			importSharedSheets(compilation, needsOf(entries.changed, needs));
		});
		// MinifyScriptsPlugin runs here, unless the config has replaced it.
		onAssets(compiler, ['OPTIMIZE_SIZE', 1], (compilation) => protectInlineScripts(compilation, project));
		// Source maps and the hashes in names come here, and then all bytes are final.
		onAssets(compiler, ['OPTIMIZE_HASH', 1], (compilation) => {
			const isRead = hasOtherReaders(compiler, project);
			const assets = (latest = new FinalAssets(compilation, isRead, entries.keptFiles, latest));
			enforceSizeBudget(compilation, entryChunks(compilation, project), needs);
			assignVersions(compilation, assets, entries.changed, project, needs);
			emitSizeReports(compilation, assets, entries.changed, project.settings.projectDir);
			const facts = scripts.describe(compilation, assets, needs, entries.changed);
			this.result = { compilation, assets, facts };
			obeyDependencyPlugins(this.result, target);
			entries.remember(compilation);
		});
	}

	#describeAndWrite(compiler: Compiler, { sides, manifest }: Whole): void {
		const { project } = this.target;
		const [emitCopies, reporter] = [copyEmitter(compiler, project), new Reporter(compiler, project)];
		const built = emptyBuild(project, compiler.options.mode !== 'production');
		const emitTranslations = translationEmitter(compiler, project.settings, built);
		const emitPhp = phpEmitter(project, built);

		let ofSides: BundleResult[] = [];
		// Child compilers inherit no `make` taps, so this is the main compilation.
		compiler.hooks.make.tapPromise(pluginName, async () => void (ofSides = await sides.build(compiler)));
		compiler.hooks.shutdown.tapPromise(pluginName, () => sides.close());

		onAssets(compiler, ['OPTIMIZE_HASH', 2], (compilation) => {
			const main = this.result;
			const { assets } = main;
			if (assets.hasOtherReaders) {
				assets.catchUp();
			} else {
				manifest?.listAssets(compilation, () => assets.all());
			}
			for (const side of ofSides) {
				adopt(main, side);
				manifest?.include(compilation, side.compilation);
			}
			emitCopies(main);
			if (compilation.errors.length === 0) {
				describeBuild(built, main, ofSides, project);
				emitTranslations(main);
				emitPhp(main);
				reporter.note({ built, assets });
			}
		});
		// The manifest's plugin runs here.
		new OutputWriter(compiler, project, attachWatchTools(compiler, project)).attach(() => this.result);
	}
}
