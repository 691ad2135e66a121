import type { Compiler } from 'webpack';
import type { Project } from '../config/project.js';
import { pluginName, report } from './common.js';

/** Plans every build afresh, and has webpack watch what the plan was made from. */
export function planEachBuild(compiler: Compiler, project: Project): void {
	compiler.hooks.thisCompilation.tap({ name: pluginName, stage: -1 }, (compilation) => {
		const { errors, warnings, inputs } = project.rediscover();
		report(compilation, 'errors', ...errors);
		report(compilation, 'warnings', ...warnings);
		// Late, so that they are not taken for something that an entry depends on.
		compilation.hooks.afterSeal.tap(pluginName, () => {
			compilation.fileDependencies.addAll(inputs.files);
			compilation.contextDependencies.addAll(inputs.folders);
			compilation.missingDependencies.addAll(inputs.missing);
		});
	});
	const { outputDir, projectDir } = project.settings;
	const { watchOptions } = compiler.options;
	if (outputDir !== projectDir && watchOptions.ignored === undefined) {
		// The watcher compares paths with forward slashes on every system.
		const literal = outputDir.replaceAll('\\', '/').replace(/[^\w/]/g, '\\$&');
		watchOptions.ignored = new RegExp(`^${literal}(/|$)`);
	}
	compiler.hooks.afterCompile.tap(pluginName, ({ compiler: finished }) => {
		if (finished === compiler) {
			project.styles.forgetResults();
		}
	});
	// The Sass process would keep Node running for a caller that never closes the compiler.
	const closeUnlessWatching = () => (compiler.watchMode ? undefined : project.styles.close());
	compiler.hooks.done.tap(pluginName, closeUnlessWatching);
	compiler.hooks.failed.tap(pluginName, closeUnlessWatching);
	compiler.hooks.watchClose.tap(pluginName, () => project.styles.close());
}
