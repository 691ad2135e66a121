import fs from 'node:fs';
import type { LoaderContext } from 'webpack';
import { withoutQuery } from '../../input/paths.js';
import { UserError } from '../../input/problem.js';
import { type Resolver, type StyleJob, Trace } from '../../styles/style-job.js';
import type { Loader } from '../base-config.js';
import type { Target } from '../target.js';

export type Context<Options = object> = LoaderContext<Options & { target: Target }>;

export function ownLoader(name: string, target: Target, options: object = {}): Loader {
	return { loader: require.resolve(`./${name}.js`), options: { ...options, target } };
}

/** Has watch build the module again when the variables change. */
export function variablesFor(context: LoaderContext<unknown>, { project }: Target): Record<string, unknown> {
	const { variables, inputs } = project.plan;
	for (const file of variables.files) {
		context[inputs.missing.has(file) ? 'addMissingDependency' : 'addDependency'](file);
	}
	return variables.values;
}

/** Runs a step on the loader's style and tells the bundler what that read, also when it fails, so that watch sees the fix. */
export async function withStyleJob<Result>(
	context: LoaderContext<unknown>,
	target: Target,
	source: string,
	step: (job: StyleJob) => Promise<Result>,
): Promise<Result> {
	const { projectDir, srcDir, outputDir } = target.project.settings;
	const trace = new Trace();
	try {
		return await step({
			file: context.resourcePath,
			source,
			variables: variablesFor(context, target),
			sourceMap: Boolean(context.sourceMap),
			createResolver(options) {
				const resolve: Resolver = context.getResolve(options);
				return async (folder, request) => withoutQuery(await resolve(folder, request));
			},
			projectDir,
			srcDir,
			outputDir,
			trace,
		});
	} finally {
		// A watcher sees a link being replaced, and not an edit to the file that it leads to.
		const real = (file: string) => (fs.existsSync(file) ? fs.realpathSync.native(file) : file);
		new Set([...trace.files, ...[...trace.files].map(real)]).forEach((file) =>
			context.addDependency(file),
		);
		trace.missing.forEach((file) => context.addMissingDependency(file));
		trace.folders.forEach((folder) => context.addContextDependency(folder));
		trace.warnings.forEach((warning) => context.emitWarning(new UserError(warning)));
	}
}
