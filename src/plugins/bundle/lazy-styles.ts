import type { Chunk, Compilation, Compiler } from 'webpack';
import type { Project } from '../../config/project.js';
import { pluginName } from '../../report/problems.js';
import { addRuntimeCode, styleModuleCount } from '../common.js';

/** Has the runtime of an entry with lazy sheets ask for their RTL twins on a page that needs them. */
export function loadStylesInPagesDirection(compiler: Compiler, project: Project): void {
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
