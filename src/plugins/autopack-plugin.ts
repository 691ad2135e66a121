import type { Compilation, Compiler } from 'webpack';
import type { Project } from '../config/project.js';
import type { ManifestPlugin } from '../manifest/index.js';
import type { Built } from '../php/built.js';
import { checkBuild } from '../php/checks.js';
import { type GeneratedFile, generateFiles, stages } from '../php/index.js';
import { bundleRuntime } from '../php/runtime.js';
import { translationMap } from '../php/translation-map.js';
import { BrowserSync } from './browser-sync.js';
import { BundlesPlugin } from './bundles-plugin.js';
import { pluginName, report } from './common.js';
import { Copies } from './copies.js';
import { describeBuild } from './describe-build.js';
import { HotChannel } from './hot-channel.js';
import { tidyMessages } from './messages.js';
import { adoptModules, type ModuleCompiler, type ModulesResult } from './module-compiler.js';
import { pageChange } from './page-change.js';
import { planEachBuild } from './planning.js';
import { assetTable, describeDiscovery } from './verbose.js';
import { OutputWriter } from './write-output.js';

/** Runs in the main compiler: plans a build, joins the results of both compilers, and writes them with their PHP. */
export class AutopackPlugin {
	readonly #runtime = bundleRuntime();
	readonly #copies: Copies;

	constructor(
		private readonly project: Project,
		private readonly bundles: BundlesPlugin,
		private readonly modules: ModuleCompiler,
		private readonly manifest: ManifestPlugin | undefined,
	) {
		this.#copies = new Copies(project);
	}

	apply(compiler: Compiler): void {
		const { project } = this;
		// `--output-path` and the `webpack` option have the last word.
		project.settings.outputDir = compiler.options.output.path ?? project.settings.outputDir;
		planEachBuild(compiler, project);

		let modules: ModulesResult | undefined;
		compiler.hooks.make.tapPromise(pluginName, async (compilation) => {
			// Child compilers inherit no `make` taps, so this is the main compilation.
			modules = await this.modules.build(compilation.compiler);
		});
		compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
			this.bundles.reuse.noteChanges(compiler);
			compilation.hooks.processAssets.tap(
				{ name: pluginName, stage: BundlesPlugin.stage(compiler) + 1 },
				() => this.#join(compilation, modules),
			);
			compilation.hooks.afterSeal.tap(pluginName, () => tidyMessages(compilation));
		});
		this.#attachWriter(compiler);
	}

	#attachWriter(compiler: Compiler): void {
		const { project } = this;
		const { browserSync, projectDir } = project.settings;
		const pages = [
			...(browserSync ? [new BrowserSync(browserSync, projectDir)] : []),
			...(project.base.hot ? [new HotChannel()] : []),
		];
		pages.forEach((each) => each.attach(compiler));
		const announce = (compilation: Compilation, written: string[]) =>
			pages.forEach((each) => each.announce(pageChange(compilation, project, written)));
		new OutputWriter(compiler, project, announce).attach();
	}

	#join(compilation: Compilation, modules: ModulesResult | undefined): void {
		const { project } = this;
		if (modules) {
			adoptModules(compilation, modules);
			this.manifest?.include(compilation, modules.compilation);
		}
		this.#copies.emit(compilation);
		if (compilation.errors.length > 0) {
			return;
		}
		const scripts = new Map([
			...(this.bundles.resultOf(compilation)?.scripts ?? []),
			...(modules?.scripts ?? []),
		]);
		const built = describeBuild(compilation, project, scripts);
		const { errors, warnings } = checkBuild(project.plan, built);
		report(compilation, 'errors', ...errors);
		report(compilation, 'warnings', ...warnings);
		this.#emitGenerated(compilation, built);
		if (project.settings.verbose) {
			const logger = compilation.compiler.getInfrastructureLogger(pluginName);
			logger.info(`${describeDiscovery(project.plan)}\n\n${assetTable(compilation, project, built)}`);
		}
	}

	#emitGenerated(compilation: Compilation, built: Built): void {
		const { plan, settings } = this.project;
		const map = translationMap(built, settings);
		const files: GeneratedFile[] = generateFiles(plan, built, settings, this.#runtime);
		for (const { name, text, stage } of map
			? [...files, { name: 'i18n-map.json', text: map, stage: stages.data }]
			: files) {
			if (compilation.getAsset(name)) {
				report(compilation, 'errors', {
					place: name,
					cause: 'A source would be written where wp-autopack puts a file of its own.',
					fix: 'Rename the source.',
				});
			} else {
				compilation.emitAsset(name, new compilation.compiler.webpack.sources.RawSource(text), {
					manifestKey: false,
					wpAutopackStage: stage,
				});
			}
		}
	}
}
