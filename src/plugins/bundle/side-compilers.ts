import type { Compiler, Configuration, Stats } from 'webpack';
import type { Project } from '../../config/project.js';
import { Target } from '../../config/target.js';
import { pluginName } from '../../report/problems.js';
import type { BundleResult } from '../bundle-result.js';

export type Configure = (target: Target) => { config: Configuration; result: () => BundleResult };

interface Side {
	target: Target;
	latest: () => BundleResult;
	compiler: Compiler;
	/** Its part of the plan when it last ran. */
	planned?: string;
	result?: BundleResult;
}

function isCurrent({ compilation }: BundleResult, { modifiedFiles, removedFiles }: Compiler): boolean {
	const { fileDependencies, missingDependencies, contextDependencies, errors } = compilation;
	const isUsed = (file: string) =>
		[fileDependencies, missingDependencies, contextDependencies].some((each) => each.has(file));
	return (
		errors.length === 0 &&
		modifiedFiles !== undefined &&
		![...modifiedFiles, ...(removedFiles ?? [])].some(isUsed)
	);
}

/** Rspack builds again only what it is told has changed. webpack finds that out, and takes no notice. */
function run(compiler: Compiler, { modifiedFiles, removedFiles }: Compiler): Promise<Stats> {
	const start = compiler.run.bind(compiler) as (
		done: (error: Error | null, stats: Stats) => void,
		changes: object,
	) => void;
	return new Promise((resolve, reject) =>
		start((error, stats) => (error ? reject(error) : resolve(stats)), { modifiedFiles, removedFiles }),
	);
}

/**
 * The compilers for script modules and for entries with browsers of their own. They run within the main one's build
 * and write nothing, so there is one watcher, one outcome and one writer. Most projects never start one.
 */
export class SideCompilers {
	#sides: Side[] = [];

	constructor(
		private readonly project: Project,
		private readonly main: Target,
		private readonly configure: Configure,
	) {}

	#create(host: Compiler, target: Target): Side {
		const { config, result } = this.configure(target);
		const { mode, devtool, output } = host.options;
		// What the command line has changed in the main config holds here too.
		const compiler = this.project.engine.createCompiler({
			...config,
			mode,
			devtool,
			output: { ...config.output, path: output.path },
		});
		compiler.inputFileSystem = host.inputFileSystem;
		compiler.hooks.shouldEmit.tap({ name: pluginName, stage: -1 }, () => false);
		return { target, latest: result, compiler };
	}

	async close(sides = this.#sides): Promise<void> {
		this.#sides = this.#sides.filter((side) => !sides.includes(side));
		await Promise.all(sides.map(({ compiler }) => new Promise((resolve) => compiler.close(resolve))));
	}

	async build(host: Compiler): Promise<BundleResult[]> {
		const { bundles: all, errors } = this.project.plan;
		const bundles = errors.length > 0 ? [] : all.filter((bundle) => !this.main.builds(bundle));
		const shareOf = ({ target }: Side) => bundles.filter((bundle) => target.builds(bundle));
		// One that sits a build out would miss its changes, and so would any outside watch.
		await this.close(this.#sides.filter((side) => !host.modifiedFiles || shareOf(side).length === 0));
		for (const bundle of bundles) {
			if (!this.#sides.some((side) => side.target.builds(bundle))) {
				this.#sides.push(this.#create(host, Target.of(this.project, bundle)));
			}
		}
		const results = this.#sides.map(async (side) => {
			const planned = JSON.stringify(shareOf(side));
			if (!side.result || side.planned !== planned || !isCurrent(side.result, host)) {
				side.result = undefined;
				await run(side.compiler, host);
				Object.assign(side, { planned, result: side.latest() });
			}
			return side.result as BundleResult;
		});
		return Promise.all(results);
	}
}

/** Makes a side compiler's files, messages and watched paths those of the main compilation. */
export function adopt(
	{ compilation: host, assets: ofHost }: BundleResult,
	{ compilation, assets }: BundleResult,
): void {
	for (const { name, source, info } of assets
		.catchUp()
		.all()
		.filter((asset) => !ofHost.get(asset.name))) {
		ofHost.add(name, source, { ...info, wpAutopackSide: true });
	}
	[...compilation.errors].forEach((error) => host.errors.push(error));
	[...compilation.warnings].forEach((warning) => host.warnings.push(warning));
	host.fileDependencies.addAll(compilation.fileDependencies);
	host.missingDependencies.addAll(compilation.missingDependencies);
	host.contextDependencies.addAll(compilation.contextDependencies);
}
