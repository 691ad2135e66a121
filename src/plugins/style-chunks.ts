import type { Chunk, Compilation, Compiler } from 'webpack';
import { splitStyleChunkName } from '../config/file-names.js';
import type { Project } from '../config/project.js';
import { withoutQuery } from '../input/paths.js';
import { pluginName } from './common.js';

/** The sources that wp-scripts moves into `style-index.css`. */
const splitStyleSource = /[\\/]style(\.module)?\.(p?css|s[ac]ss)$/;

/** Not with splitChunks: the script would wait for the new chunk, and carry a chunk loader to do so. */
function splitStyles(compilation: Compilation, chunk: Chunk): Chunk {
	const { chunkGraph } = compilation;
	const split = compilation.addChunk(splitStyleChunkName(chunk.name ?? ''));
	split.runtime = chunk.runtime;
	[...chunk.groupsIterable].forEach((group) => split.addGroup(group));
	for (const module of chunkGraph.getChunkModules(chunk)) {
		if (module.type === 'css/mini-extract' && splitStyleSource.test(module.nameForCondition() ?? '')) {
			chunkGraph.disconnectChunkAndModule(chunk, module);
			chunkGraph.connectChunkAndModule(split, module);
		}
	}
	return split;
}

/** Gives each entry the files that the plan names: `style.*` apart where asked for, and no script for a style. */
export function shapeStyleChunks(compiler: Compiler, project: Project): void {
	compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
		const splits: Chunk[] = [];
		compilation.hooks.afterOptimizeChunks.tap(pluginName, (chunks) => {
			const asking = [...chunks].filter(({ name }) => project.bundleNamed(name)?.outputs.splitStyle);
			splits.push(...asking.map((chunk) => splitStyles(compilation, chunk)));
		});
		compilation.hooks.renderManifest.tap({ name: pluginName, stage: 1 }, (files, { chunk }) => {
			const isStyle = project.bundleNamed(chunk.name)?.type === 'style';
			const isScript = ({ filenameTemplate: name }: { filenameTemplate?: unknown }) =>
				typeof name === 'string' && withoutQuery(name).endsWith('.js');
			return isStyle ? files.filter((file) => !isScript(file as object)) : files;
		});
		const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL;
		compilation.hooks.processAssets.tap({ name: pluginName, stage }, () => {
			// Only now that the scripts are written do their entry points learn of the chunks.
			splits.forEach((split) => [...split.groupsIterable].forEach((group) => group.pushChunk(split)));
		});
	});
}
