import type { Chunk, Compilation, ExternalModule, Module } from 'webpack';
import { externalFor } from '../config/externals.js';
import type { Project } from '../config/project.js';
import { relativePath, withoutQuery } from '../input/paths.js';
import type { ScriptFacts } from '../php/built.js';
import { polyfillMarker, translationCall } from '../scripts/markers.js';
import { oncePerSource } from './common.js';
import { keyOfAsset } from './versions.js';

const traitsOfSource = oncePerSource((source) => {
	const code = source.source().toString();
	return { polyfill: code.includes(polyfillMarker), translates: translationCall.test(code) };
});

function traitsOf(module: Module): { polyfill?: boolean; translates?: boolean } {
	const source = module.type.startsWith('javascript/') ? module.originalSource() : null;
	return source ? traitsOfSource(source) : {};
}

/** Those that webpack has joined into one are listed singly. */
export function modulesOf(compilation: Compilation, chunk: Chunk): Module[] {
	return compilation.chunkGraph
		.getChunkModules(chunk)
		.flatMap((module) => (module as Module & { modules?: Module[] }).modules ?? module);
}

function scriptKey(compilation: Compilation, chunk: Chunk): string {
	const name = [...chunk.files].find((file) => withoutQuery(file).endsWith('.js')) ?? '';
	return keyOfAsset(name, compilation.assetsInfo.get(name) ?? {});
}

function factsOf(compilation: Compilation, project: Project, entryChunk: Chunk): ScriptFacts {
	const chunks = [entryChunk, ...entryChunk.getAllAsyncChunks()].map((chunk) => ({
		chunk,
		modules: modulesOf(compilation, chunk),
	}));
	const initial = new Set(chunks[0]?.modules);
	const isImportedAtOnce = (module: Module) =>
		[...compilation.moduleGraph.getIncomingConnections(module)].some(
			({ dependency, resolvedOriginModule: origin }) =>
				origin && initial.has(origin) && !dependency?.type.startsWith('import()'),
		);
	const isModule = Boolean(compilation.outputOptions.module);
	const [immediate, dynamic] = [new Set<string>(), new Set<string>()];
	const translatedChunks = new Set<string>();
	const translatedSources: ScriptFacts['translatedSources'] = [];
	for (const { chunk, modules } of chunks) {
		for (const module of modules) {
			const external =
				'externalType' in module
					? externalFor(project, (module as ExternalModule).userRequest)
					: undefined;
			const dependency = isModule ? external?.module?.id : external?.handle;
			const { polyfill, translates } = traitsOf(module);
			if (dependency) {
				(!isModule || isImportedAtOnce(module) ? immediate : dynamic).add(dependency);
			}
			if (polyfill && !isModule) {
				immediate.add('wp-polyfill');
			}
			if (translates) {
				const key = scriptKey(compilation, chunk);
				const source = relativePath(project.settings.projectDir, module.nameForCondition() ?? '');
				translatedSources.push(
					...(source.includes('node_modules/') ? [] : [[source, key] as [string, string]]),
				);
				if (chunk !== entryChunk) {
					translatedChunks.add(key);
				}
			}
		}
	}
	const { publicPath } = compilation.compiler.webpack.RuntimeGlobals;
	return {
		dependencies: [...immediate].sort(),
		dynamicDependencies: [...dynamic].sort(),
		needsBaseUrl: compilation.chunkGraph.getTreeRuntimeRequirements(entryChunk).has(publicPath),
		translatedChunks: [...translatedChunks].sort(),
		translatedSources,
	};
}

/** What WordPress must know of each script entry, by bundle name. */
export function gatherScriptFacts(compilation: Compilation, project: Project): Map<string, ScriptFacts> {
	const scripts = [...compilation.entrypoints].filter(
		([name]) => project.bundleNamed(name)?.outputs.script,
	);
	return new Map(
		scripts.map(([name, entrypoint]) => [
			name,
			factsOf(compilation, project, entrypoint.getEntrypointChunk()),
		]),
	);
}
