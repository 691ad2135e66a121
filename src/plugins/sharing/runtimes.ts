import type { Chunk, Compilation, Compiler } from 'webpack';
import type { Target } from '../../config/target.js';
import { pluginName } from '../../report/problems.js';
import { addRuntimeCode } from '../common.js';
import { entryChunks } from '../entry-chunks.js';
import { runModulesOnce, startWithNeeds } from './browser-code.js';

/** Fits the runtime of each entry that has one of its own to the chunks that it shares. */
export function adaptRuntimes(compiler: Compiler, { project, kind }: Target): void {
	// A classic script is only made smaller, and to be asked about each would slow every rebuild.
	if (kind === 'script' && project.base.mode !== 'production') {
		return;
	}
	const names = compiler.webpack.RuntimeGlobals;
	const adapt = (compilation: Compilation, chunk: Chunk, requirements: Set<string>) => {
		const { chunkGraph, outputOptions } = compilation;
		const global = outputOptions.chunkLoadingGlobal ?? '';
		const demand = (...wanted: string[]) =>
			[names.require, names.moduleFactories, ...wanted].forEach((name) => requirements.add(name));
		if (kind === 'module') {
			demand(names.interceptModuleExecution);
			addRuntimeCode(compilation, chunk, 'run modules once', runModulesOnce(global, names), 'NORMAL');
			return;
		}
		demand(names.startup, names.startupNoDefault, names.returnExportsFromRuntime);
		const ids = [...chunkGraph.getChunkEntryModulesIterable(chunk)].map((each) =>
			chunkGraph.getModuleId(each),
		);
		addRuntimeCode(compilation, chunk, 'start', startWithNeeds(global, names, ids), 'NORMAL');
	};
	compiler.hooks.thisCompilation.tap(pluginName, (compilation) =>
		compilation.hooks.optimizeTree.tap(pluginName, () => {
			const sharers = entryChunks(compilation, project).filter(
				({ shared, lazy }) =>
					shared.length > 0 ||
					(kind === 'module' && project.settings.sharedChunks && lazy.length > 0),
			);
			const sharing = new Set(sharers.map(({ bundle }) => bundle.name));
			if (sharing.size > 0) {
				// Before the bundler settles on its own start.
				compilation.hooks.additionalTreeRuntimeRequirements.tap(
					{ name: pluginName, stage: -1000 },
					(chunk, requirements) => {
						if (sharing.has(chunk.name ?? '')) {
							adapt(compilation, chunk, requirements);
						}
					},
				);
			}
		}),
	);
}
