import type { Compiler } from 'webpack';
import type { Project } from '../config/project.js';
import type { ManifestPlugin } from '../manifest/index.js';
import type { Built } from '../php/built.js';
import { checkBuild } from '../php/checks.js';
import { type GeneratedFile, generateFiles, stages } from '../php/index.js';
import { bundleRuntime } from '../php/runtime.js';
import { translationMap } from '../php/translation-map.js';
import { Reporter } from '../report/index.js';
import { pluginName, report } from '../report/problems.js';
import { attachWatchTools } from '../watch/index.js';
import { afterFinalBytes, type BundleResult, type BundlesPlugin } from './bundles-plugin.js';
import { onAssets } from './common.js';
import { Copies } from './copies.js';
import { buildDescriber } from './describe-build.js';
import { planEachBuild } from './planning.js';
import { adopt, type SideCompilers } from './side-compilers.js';
import { translationEmitter } from './translations.js';
import { OutputWriter } from './write-output.js';

/** Runs in the main compiler: plans a build, joins the results of all compilers, and writes them with their PHP. */
export class AutopackPlugin {
	readonly #runtime = bundleRuntime();

	constructor(
		private readonly project: Project,
		private readonly bundles: BundlesPlugin,
		private readonly sides: SideCompilers,
		private readonly manifest: ManifestPlugin | undefined,
	) {}

	apply(compiler: Compiler): void {
		const { project, sides } = this;
		// `--output-path` and the `webpack` option have the last word.
		project.settings.outputDir = compiler.options.output.path ?? project.settings.outputDir;
		planEachBuild(compiler, project);

		let results: BundleResult[] = [];
		// Child compilers inherit no `make` taps, so this is the main compilation.
		compiler.hooks.make.tapPromise(pluginName, async () => void (results = await sides.build(compiler)));
		compiler.hooks.shutdown.tapPromise(pluginName, () => sides.close());

		const [copies, describe, reporter] = [
			new Copies(project),
			buildDescriber(compiler, project),
			new Reporter(compiler, project),
		];
		const emitTranslations = translationEmitter(compiler, project.settings);
		onAssets(compiler, afterFinalBytes(2), (compilation) => {
			const main = this.bundles.result;
			const assets = main.assets.catchUp();
			if (!assets.hasOtherReaders) {
				this.manifest?.listAssets(compilation, () => assets.all());
			}
			for (const result of results) {
				adopt(main, result);
				this.manifest?.include(compilation, result.compilation);
			}
			copies.emit(main);
			if (compilation.errors.length === 0) {
				const built = describe(
					main,
					[main, ...results].map(({ facts }) => facts),
				);
				built.languages = emitTranslations(main, built);
				this.#emitGenerated(main, built);
				reporter.note({ built, assets });
			}
		});
		new OutputWriter(compiler, project, attachWatchTools(compiler, project)).attach(this.bundles);
	}

	#emitGenerated({ compilation, assets }: BundleResult, built: Built): void {
		const { plan, settings } = this.project;
		const { errors, warnings } = checkBuild(plan, built, settings);
		report(compilation, 'errors', ...errors);
		report(compilation, 'warnings', ...warnings);
		const map = translationMap(built, settings);
		const files: GeneratedFile[] = generateFiles(plan, built, settings, this.#runtime);
		for (const { name, text, stage } of map
			? [...files, { name: 'i18n-map.json', text: map, stage: stages.data }]
			: files) {
			if (assets.get(name)) {
				report(compilation, 'errors', {
					place: name,
					cause: 'A source would be written where wp-autopack puts a file of its own.',
					fix: 'Rename the source.',
				});
			} else {
				assets.add(name, text, {
					manifestKey: false,
					wpAutopackStage: stage,
				});
			}
		}
	}
}
