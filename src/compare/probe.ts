// A config for either command. It runs the project's own, and notes what the files of the build cannot tell.
import fs from 'node:fs';
import path from 'node:path';
import type { Chunk, Compilation, Compiler, Configuration, ExternalModule, Module } from 'webpack';
import { relativePath, withoutQuery } from '../input/paths.js';
import { evaluateConfig } from '../options/load-settings.js';
import { modulesOf } from '../plugins/common.js';
import type { Probed } from './run-builds.js';

const { WP_AUTOPACK_PROBED: configFile = '', WP_AUTOPACK_FINDINGS: findingsFile = '' } = process.env;

const isExternal = (module: Module) => module.identifier().startsWith('external ');
const sourcesOf = (modules: Module[]) => [
	...new Set(
		modules
			.flatMap((module) => module.nameForCondition?.() ?? [])
			.map((file) => relativePath(process.cwd(), file)),
	),
];

function describe(compilation: Compilation): Probed {
	const filesOf = (chunks: Chunk[]) =>
		chunks
			.flatMap((chunk) => [...chunk.files])
			.map((file) =>
				relativePath(process.cwd(), path.join(compilation.compiler.outputPath, withoutQuery(file))),
			);
	const all = [...compilation.modules].flatMap(
		(module) => (module as Module & { modules?: Module[] }).modules ?? module,
	);
	return {
		entries: [...compilation.entrypoints.values()].map((entrypoint) => {
			const own = entrypoint.getEntrypointChunk();
			const modules = [...entrypoint.chunks, ...own.getAllAsyncChunks()].flatMap((chunk) =>
				modulesOf(compilation, chunk),
			);
			return {
				script: filesOf([own]).find((file) => /\.m?js$/.test(file)),
				files: filesOf([...entrypoint.chunks]),
				externals: modules.filter(isExternal).map((module) => (module as ExternalModule).userRequest),
				sources: sourcesOf(modules),
			};
		}),
		lazyFiles: filesOf([...compilation.chunks].filter((chunk) => !chunk.canBeInitial())),
		sources: sourcesOf(all),
	};
}

function apply(compiler: Compiler): void {
	compiler.hooks.done.tap('wp-autopack compare', ({ compilation }) =>
		fs.appendFileSync(findingsFile, `${JSON.stringify(describe(compilation))}\n`),
	);
}

export = async (env: object, flags: { outputPath?: string }): Promise<Configuration[]> => {
	process.env.WP_AUTOPACK_CONFIG = configFile;
	const configs = fs.existsSync(configFile)
		? ((await evaluateConfig(configFile, env, flags)).flat() as Configuration[])
		: [
				(require('../move/no-config.js') as typeof import('../move/no-config.js')).configWithoutFile(
					configFile,
					flags,
				),
			];
	return configs.map((config) => ({ ...config, plugins: [...(config.plugins ?? []), { apply }] }));
};
