import { promisify } from 'node:util';
import type { Compilation, Compiler, Configuration, Stats } from 'webpack';
import type { Project } from '../config/project.js';
import type { BundlesPlugin, BundlesResult } from './bundles-plugin.js';
import { pluginName } from './common.js';
import { entriesOf } from './entries.js';

export type ModulesResult = BundlesResult & { compilation: Compilation };

/**
 * Script modules need a compiler of their own. It runs within the main one's build and writes nothing, so there
 * is one watcher, one outcome and one writer. A project without modules never starts it.
 */
export class ModuleCompiler {
	#compiler?: Compiler;
	#last?: { inputs: string; result: ModulesResult };

	constructor(
		private readonly project: Project,
		private readonly config: Configuration,
		private readonly bundles: BundlesPlugin,
	) {}

	#create(host: Compiler): Compiler {
		const { mode, devtool, output } = host.options;
		// What the command line has changed in the main config holds here too.
		const config = {
			...this.config,
			mode,
			devtool,
			output: { ...this.config.output, path: output.path },
		};
		const compiler = host.webpack(config);
		compiler.inputFileSystem = host.inputFileSystem;
		compiler.hooks.shouldEmit.tap({ name: pluginName, stage: -1 }, () => false);
		host.hooks.shutdown.tapAsync(pluginName, (done) => compiler.close(done));
		return compiler;
	}

	#isCurrent({ compilation }: ModulesResult, { modifiedFiles, removedFiles }: Compiler): boolean {
		const { fileDependencies, missingDependencies, contextDependencies, errors } = compilation;
		const isUsed = (file: string) =>
			[fileDependencies, missingDependencies, contextDependencies].some((each) => each.has(file));
		return (
			errors.length === 0 &&
			modifiedFiles !== undefined &&
			![...modifiedFiles, ...(removedFiles ?? [])].some(isUsed)
		);
	}

	async build(host: Compiler): Promise<ModulesResult | undefined> {
		this.bundles.reuse.noteChanges(host);
		const entries = entriesOf(this.project, 'module');
		const last = this.#last;
		this.#last = undefined;
		if (Object.keys(entries).length === 0) {
			return undefined;
		}
		const { bundles, variables } = this.project.plan;
		const inputs = JSON.stringify([bundles.filter(({ type }) => type === 'module'), variables.values]);
		if (last?.inputs === inputs && this.#isCurrent(last.result, host)) {
			return (this.#last = last).result;
		}
		const compiler = (this.#compiler ??= this.#create(host));
		const { compilation } = (await promisify(compiler.run.bind(compiler))()) as Stats;
		const result = { assets: [], scripts: new Map(), ...this.bundles.resultOf(compilation), compilation };
		this.#last = { inputs, result };
		return result;
	}
}

/** Makes the modules' files, messages and watched paths those of the main compilation. */
export function adoptModules(host: Compilation, { compilation, assets }: ModulesResult): void {
	for (const { name, source, info } of assets.filter((asset) => !host.getAsset(asset.name))) {
		host.emitAsset(name, source, info);
	}
	host.errors.push(...compilation.errors);
	host.warnings.push(...compilation.warnings);
	host.fileDependencies.addAll(compilation.fileDependencies);
	host.missingDependencies.addAll(compilation.missingDependencies);
	host.contextDependencies.addAll(compilation.contextDependencies);
}
