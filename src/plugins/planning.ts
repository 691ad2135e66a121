import type { Compiler } from 'webpack';
import type { Project } from '../config/project.js';
import { type Problem, problemsOf } from '../input/problem.js';
import { pluginName, report } from '../report/problems.js';
import { followReplacedFolders } from '../watch/replaced-folders.js';

/** A tool such as Tailwind has the whole project watched. */
const neverSources = /\/(\.git|\.wp-autopack-site|node_modules\/\.cache)(\/|$)|\.wp-autopack-(tmp|lock)$/
	.source;

function keepTypesCurrent({ settings, plan }: Project): Problem[] {
	try {
		void (
			settings.types &&
			(require('../types/write.js') as typeof import('../types/write.js')).writeTypes(settings, plan)
		);
		return [];
	} catch (error) {
		return problemsOf(error);
	}
}

/** Plans every build afresh, and has the bundler watch what the plan was made from. */
export function planEachBuild(compiler: Compiler, project: Project): void {
	compiler.hooks.thisCompilation.tap({ name: pluginName, stage: -1 }, (compilation) => {
		const { errors, warnings, inputs } = project.rediscover();
		const typeErrors = keepTypesCurrent(project);
		compilation.hooks.finishModules.tap(pluginName, () => {
			report(compilation, 'errors', ...errors, ...typeErrors);
			report(compilation, 'warnings', ...project.base.warnings.splice(0), ...warnings);
			compilation.fileDependencies.addAll(inputs.files);
			compilation.contextDependencies.addAll(inputs.folders);
			compilation.missingDependencies.addAll(inputs.missing);
		});
	});
	const { outputDir, projectDir } = project.settings;
	const { watchOptions } = compiler.options;
	if (watchOptions.ignored === undefined) {
		// The watcher compares paths with forward slashes on every system. Left to itself, Rspack's passes over packages.
		const literal = outputDir.replaceAll('\\', '/').replace(/[^\w/]/g, '\\$&');
		watchOptions.ignored = new RegExp(
			outputDir === projectDir ? neverSources : `^${literal}(/|$)|${neverSources}`,
		);
	}
	// webpack forgets only the files that its watcher has seen change, and it does not watch those of an entry that is gone
	// for a build.
	compiler.hooks.watchRun.tap(pluginName, () => compiler.inputFileSystem?.purge?.());
	if (!watchOptions.poll) {
		followReplacedFolders(compiler);
	}
	compiler.hooks.watchRun.tap(pluginName, () => void (project.sass.watchedSince = Date.now()));
	// For a caller that never closes the compiler.
	const closeUnlessWatching = () => (compiler.watchMode ? undefined : project.sass.close());
	compiler.hooks.done.tap(pluginName, closeUnlessWatching);
	compiler.hooks.failed.tap(pluginName, closeUnlessWatching);
	compiler.hooks.watchClose.tap(pluginName, () => project.sass.close());
}
