import type { Chunk, Compiler } from 'webpack';
import { takesUrlFromPhp } from '../config/entries.js';
import { hotEntryName } from '../config/file-names.js';
import type { Target } from '../config/target.js';
import { pluginName } from '../report/problems.js';
import { styleModuleCount } from './common.js';

/** Where PHP puts the URL of each project's output folder. */
export const baseUrlGlobal = 'wpAutopackUrls';

/** Makes an entry load its chunks and files from the URL that PHP prints, and its lazy styles in the page's direction. */
export function configureLazyLoading(compiler: Compiler, { project }: Target): void {
	const { RuntimeGlobals, RuntimeModule } = compiler.webpack;
	const { require: bundlerRequire, publicPath, ensureChunkHandlers } = RuntimeGlobals;

	class Snippet extends RuntimeModule {
		constructor(
			name: string,
			private readonly code: string,
		) {
			super(name, RuntimeModule.STAGE_ATTACH);
		}

		override generate(): string {
			return this.code;
		}
	}

	/**
	 * The script's own URL is the fallback, for one that somebody else's PHP enqueues. PHP's is read on use, since a
	 * runtime that entries share runs before it is printed. A script may still set `__webpack_public_path__`.
	 */
	const baseUrl = (
		file: string,
	) => `var chosen, own = (self.document && document.currentScript && document.currentScript.src || "").split("?")[0].split("/").slice(0, -${file.split('/').length}).join("/") + "/";
Object.defineProperty(${bundlerRequire}, ${JSON.stringify(publicPath.split('.').at(-1))}, {
	configurable: true,
	get: function () { return chosen || (self.${baseUrlGlobal} || {})[${JSON.stringify(project.settings.uniqueName)}] || own; },
	set: function (url) { chosen = url; }
});`;

	const rtlStyles = `var styleName = ${bundlerRequire}.miniCssF;
if (styleName && self.document && document.dir === "rtl") {
	${bundlerRequire}.miniCssF = function (id) { return styleName(id).replace(/\\.css(?=$|\\?)/, "-rtl.css"); };
}`;

	compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
		const fileOf = (chunk: Chunk) => {
			const name = chunk.filenameTemplate ?? compilation.outputOptions.filename ?? '';
			const template = typeof name === 'function' ? name({ chunk }, {}) : name;
			return template.replace('[name]', chunk.name ?? '');
		};
		const required = compilation.hooks.runtimeRequirementInTree;
		required.for(publicPath).tap(pluginName, (chunk) => {
			// A config's own entry keeps the bundler's way, as does a worker.
			const isOfPlan = [...chunk.groupsIterable].some(
				({ name }) => project.bundleNamed(name) ?? name === hotEntryName,
			);
			if (isOfPlan && takesUrlFromPhp(compiler)) {
				compilation.addRuntimeModule(chunk, new Snippet('base URL', baseUrl(fileOf(chunk))));
			}
		});
		required.for(ensureChunkHandlers).tap(pluginName, (chunk) => {
			const lazy = project.base.hot ? compilation.chunks : chunk.getAllAsyncChunks();
			if (project.settings.rtl && [...lazy].some((each) => styleModuleCount(compilation, each) > 0)) {
				compilation.addRuntimeModule(chunk, new Snippet('RTL styles', rtlStyles));
			}
		});
	});
}
