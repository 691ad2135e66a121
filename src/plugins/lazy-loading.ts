import type { Chunk, Compilation, Compiler, sources } from 'webpack';
import { baseUrlMark } from '../config/entries.js';
import type { Project } from '../config/project.js';
import { withoutQuery } from '../input/paths.js';
import { pluginName } from '../report/problems.js';
import { fileOfChunk, memoBetweenBuilds, onAssets, styleModuleCount } from './common.js';

/** Where PHP puts the URL of each project's output folder. */
export const baseUrlGlobal = 'wpAutopackUrls';

/**
 * An expression, on one line, to stand where the runtime sets its public path. The script's own URL is the fallback, for
 * one that somebody else's PHP enqueues. PHP's is read on use, since a runtime that entries share runs before it is
 * printed. A script may still set `__webpack_public_path__`.
 */
function baseUrlCode({ webpack: { RuntimeGlobals } }: Compiler, uniqueName: string, file: string): string {
	return `(function () {
		var chosen, own = (self.document && document.currentScript && document.currentScript.src || "").split("?")[0].split("/").slice(0, -${withoutQuery(file).split('/').length}).join("/") + "/";
		Object.defineProperty(${RuntimeGlobals.require}, ${JSON.stringify(RuntimeGlobals.publicPath.split('.').at(-1))}, {
			configurable: true,
			get: function () { return chosen || (self.${baseUrlGlobal} || {})[${JSON.stringify(uniqueName)}] || own; },
			set: function (url) { chosen = url; }
		});
	})()`.replace(/\n\s*/g, ' ');
}

/** A runtime module would do too, but to offer one, Rspack calls into JavaScript for every entry in every rebuild. */
function takeBaseUrlFromPhp(compiler: Compiler, { settings }: Project): void {
	const memo = memoBetweenBuilds<sources.Source | undefined>(compiler);
	const mark = new RegExp(`["']${baseUrlMark}["']`);
	const withBaseUrl = (file: string, source: sources.Source | undefined) => {
		const found = mark.exec(source?.source().toString() ?? '');
		if (!source || !found) {
			return undefined;
		}
		const changed = new compiler.webpack.sources.ReplaceSource(source);
		changed.replace(
			found.index,
			found.index + found[0].length - 1,
			baseUrlCode(compiler, settings.uniqueName, file),
		);
		return new compiler.webpack.sources.CachedSource(changed);
	};
	onAssets(compiler, ['ADDITIONAL', 1], (compilation) => {
		const runtimes = new Set(
			[...compilation.entrypoints.values()].map((entry) => entry.getRuntimeChunk()),
		);
		for (const chunk of runtimes) {
			const file = chunk && fileOfChunk(chunk, '.js');
			const changed =
				file &&
				memo(file, chunk.hash ?? '', () => withBaseUrl(file, compilation.getAsset(file)?.source));
			if (changed) {
				compilation.updateAsset(file, changed);
			}
		}
	});
}

function loadStylesInPagesDirection(compiler: Compiler, project: Project): void {
	const { RuntimeGlobals, RuntimeModule } = compiler.webpack;
	class RtlStyles extends RuntimeModule {
		override generate(): string {
			return `var styleName = ${RuntimeGlobals.require}.miniCssF;
if (styleName && self.document && document.dir === "rtl") {
	${RuntimeGlobals.require}.miniCssF = function (id) { return styleName(id).replace(/\\.css(?=$|\\?)/, "-rtl.css"); };
}`;
		}
	}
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
							compilation.addRuntimeModule(
								chunk,
								new RtlStyles('RTL styles', RuntimeModule.STAGE_ATTACH),
							);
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
