import type { Compiler } from 'webpack';
import { hotEntryName } from '../config/file-names.js';
import type { Project } from '../config/project.js';
import { pluginName } from './common.js';

/** Makes an entry load its chunks and files from the URL that PHP prints, and its lazy styles in the page's direction. */
export function configureLazyLoading(compiler: Compiler, project: Project): void {
	const { RuntimeGlobals, RuntimeModule } = compiler.webpack;

	class Snippet extends RuntimeModule {
		constructor(
			name: string,
			stage: number,
			private readonly code: string,
		) {
			super(name, stage);
		}

		override generate(): string {
			return this.code;
		}
	}

	/** The script's own URL is the fallback, for one that somebody else's PHP enqueues. */
	const baseUrl = (file: string) =>
		`${RuntimeGlobals.publicPath} = (self.wpAutopackUrls || {})[${JSON.stringify(project.settings.uniqueName)}] || ` +
		`(self.document && document.currentScript && document.currentScript.src || "").split("?")[0].split("/").slice(0, -${file.split('/').length}).join("/") + "/";`;

	const rtlStyles = `var styleName = ${RuntimeGlobals.require}.miniCssF;
if (styleName && self.document && document.dir === "rtl") {
	${RuntimeGlobals.require}.miniCssF = function (id) { return styleName(id).replace(/\\.css(?=$|\\?)/, "-rtl.css"); };
}`;

	compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
		const required = compilation.hooks.runtimeRequirementInTree;
		required.for(RuntimeGlobals.publicPath).tap({ name: pluginName, stage: -1 }, (chunk) => {
			const file =
				chunk.name === hotEntryName ? hotEntryName : project.bundleNamed(chunk.name)?.outputs.script;
			// A module knows its own URL, and is never inlined or concatenated.
			if (
				!file ||
				compilation.outputOptions.module ||
				compilation.outputOptions.publicPath !== 'auto'
			) {
				return undefined;
			}
			compilation.addRuntimeModule(
				chunk,
				new Snippet('base URL', RuntimeModule.STAGE_BASIC, baseUrl(file)),
			);
			return true;
		});
		required.for(RuntimeGlobals.ensureChunkHandlers).tap(pluginName, (chunk) => {
			const hasLazyStyles = [...chunk.getAllAsyncChunks()].some((lazy) =>
				compilation.chunkGraph.getChunkModulesIterableBySourceType(lazy, 'css/mini-extract'),
			);
			if (hasLazyStyles) {
				compilation.addRuntimeModule(
					chunk,
					new Snippet('RTL styles', RuntimeModule.STAGE_ATTACH, rtlStyles),
				);
			}
		});
	});
}
