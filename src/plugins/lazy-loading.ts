import type { Chunk, Compilation, Compiler } from 'webpack';
import { takesUrlFromPhp } from '../config/entries.js';
import { hotEntryName } from '../config/file-names.js';
import type { Project } from '../config/project.js';
import { pluginName } from '../report/problems.js';
import { addRuntimeCode, styleModuleCount } from './common.js';

/** Where PHP puts the URL of each project's output folder. */
export const baseUrlGlobal = 'wpAutopackUrls';

/**
 * The script's own URL is the fallback, for one that somebody else's PHP enqueues. PHP's is read on use, since a runtime
 * that entries share runs before it is printed. A script may still set `__webpack_public_path__`.
 */
function baseUrlCode({ webpack: { RuntimeGlobals } }: Compiler, uniqueName: string, file: string): string {
	return `var chosen, own = (self.document && document.currentScript && document.currentScript.src || "").split("?")[0].split("/").slice(0, -${file.split('/').length}).join("/") + "/";
Object.defineProperty(${RuntimeGlobals.require}, ${JSON.stringify(RuntimeGlobals.publicPath.split('.').at(-1))}, {
	configurable: true,
	get: function () { return chosen || (self.${baseUrlGlobal} || {})[${JSON.stringify(uniqueName)}] || own; },
	set: function (url) { chosen = url; }
});`;
}

/** As far as its folder goes, if it holds the runtime of entries of the plan. */
function fileOfRuntime({ outputOptions: { filename } }: Compilation, project: Project, chunk: Chunk) {
	const name = chunk.name ?? '';
	const own = name === hotEntryName ? name : project.bundleNamed(name)?.outputs.script;
	if (own || ![...chunk.groupsIterable].some((group) => project.bundleNamed(group.name))) {
		return own;
	}
	const template = typeof filename === 'function' ? filename({ chunk }) : filename;
	return template?.replaceAll('[name]', name);
}

function takeBaseUrlFromPhp(compiler: Compiler, project: Project): void {
	compiler.hooks.thisCompilation.tap(pluginName, (compilation) =>
		compilation.hooks.runtimeRequirementInTree
			.for(compiler.webpack.RuntimeGlobals.publicPath)
			.tap(pluginName, (chunk) => {
				const file = takesUrlFromPhp(compiler) && fileOfRuntime(compilation, project, chunk);
				if (file) {
					const code = baseUrlCode(compiler, project.settings.uniqueName, file);
					addRuntimeCode(compilation, chunk, 'base URL', code, 'ATTACH');
				}
			}),
	);
}

function loadStylesInPagesDirection(compiler: Compiler, project: Project): void {
	const { RuntimeGlobals } = compiler.webpack;
	const code = `var styleName = ${RuntimeGlobals.require}.miniCssF;
if (styleName && self.document && document.dir === "rtl") {
	${RuntimeGlobals.require}.miniCssF = function (id) { return styleName(id).replace(/\\.css(?=$|\\?)/, "-rtl.css"); };
}`;
	const haveStyles = (compilation: Compilation, chunks: Iterable<Chunk>) =>
		[...chunks].some((each) => styleModuleCount(compilation, each) > 0);

	compiler.hooks.thisCompilation.tap(pluginName, (compilation) =>
		compilation.hooks.optimizeTree.tap(pluginName, () => {
			const lazy = [...compilation.chunks].filter(
				(chunk) => project.base.hot || !chunk.isOnlyInitial(),
			);
			if (haveStyles(compilation, lazy)) {
				compilation.hooks.runtimeRequirementInTree
					.for(RuntimeGlobals.ensureChunkHandlers)
					.tap(pluginName, (chunk) => {
						if (project.base.hot || haveStyles(compilation, chunk.getAllAsyncChunks())) {
							addRuntimeCode(compilation, chunk, 'RTL styles', code, 'ATTACH');
						}
					});
			}
		}),
	);
}

/** Makes an entry load its chunks and files from the URL that PHP prints, and its lazy styles in the page's direction. */
export function configureLazyLoading(compiler: Compiler, project: Project): void {
	takeBaseUrlFromPhp(compiler, project);
	if (project.settings.rtl) {
		loadStylesInPagesDirection(compiler, project);
	}
}
