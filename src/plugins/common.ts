import type { Chunk, Compilation, Compiler, Module, sources } from 'webpack';
import { styleType } from '../config/sharing/sheets.js';
import { withoutQuery } from '../input/paths.js';
import { pluginName } from '../report/problems.js';

type Stage = 'ADDITIONAL' | 'OPTIMIZE_COMPATIBILITY' | 'OPTIMIZE_SIZE' | 'OPTIMIZE_HASH';

/** Runs in each build, at one of the bundler's stages or a number of steps after it. */
export function onAssets(
	compiler: Compiler,
	[name, offset = 0]: [Stage, number?],
	step: (compilation: Compilation) => unknown,
): void {
	const stage = compiler.webpack.Compilation[`PROCESS_ASSETS_STAGE_${name}`] + offset;
	compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
		compilation.hooks.processAssets.tapPromise(
			{ name: pluginName, stage },
			async () => void (await step(compilation)),
		);
	});
}

/** Keeps each file's result from one build of a watch to the next, for as long as its input is the same. */
export function memoBetweenBuilds<Result>(compiler: Compiler) {
	let earlier = new Map<string, [input: string | Buffer, result: Result]>();
	let current: typeof earlier = new Map();
	compiler.hooks.thisCompilation.tap(
		pluginName,
		() => void ([earlier, current] = [current, new Map() as typeof earlier]),
	);
	return (name: string, input: string | Buffer, compute: () => Result): Result => {
		const known = current.get(name) ?? earlier.get(name);
		const isSame =
			known &&
			(known[0] === input ||
				(Buffer.isBuffer(input) && Buffer.isBuffer(known[0]) && input.equals(known[0])));
		const result = isSame ? known[1] : compute();
		current.set(name, [input, result]);
		return result;
	};
}

/** With new info, Rspack makes the source map anew. Else it takes the last build's if the chunk's own code is the same. */
export function replaceAsset(compilation: Compilation, name: string, source: sources.Source): void {
	compilation.updateAsset(name, source, (info) => ({ ...info }));
}

export function addRuntimeCode(
	compilation: Compilation,
	chunk: Chunk,
	name: string,
	code: string,
	stage: 'NORMAL' | 'ATTACH',
): void {
	const { RuntimeModule } = compilation.compiler.webpack;
	const module = Object.assign(new RuntimeModule(name, RuntimeModule[`STAGE_${stage}`]), {
		generate: () => code,
	});
	compilation.addRuntimeModule(chunk, module);
}

export function fileOfChunk(chunk: Chunk, extension: '.js' | '.css'): string | undefined {
	return [...chunk.files].find(
		(file) => withoutQuery(file).endsWith(extension) && !file.includes('.hot-update.'),
	);
}

/** Those that the bundler has joined into one are listed singly. */
export function modulesOf(compilation: Compilation, chunk: Chunk): Module[] {
	return compilation.chunkGraph
		.getChunkModules(chunk)
		.flatMap((module) => (module as Module & { modules?: Module[] }).modules ?? module);
}

export function styleModuleCount({ chunkGraph }: Compilation, chunk: Chunk): number {
	return [...(chunkGraph.getChunkModulesIterableBySourceType(chunk, styleType) ?? [])].length;
}
