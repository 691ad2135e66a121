import type { Compiler } from 'webpack';
import { devServerAddress } from '../config/hot.js';
import type { Project } from '../config/project.js';
import { pluginName } from '../report/problems.js';
import { watchConfigFiles } from './config-files.js';
import { HotChannel } from './hot-channel.js';
import { pageChange, type WrittenFile } from './page-change.js';

/** The `wp-autopack` command restarts itself. */
function askForRestart(compiler: Compiler, { settings }: Project): void {
	let stop: (() => void) | undefined;
	compiler.hooks.watchRun.tap(pluginName, () => {
		stop ??= watchConfigFiles(settings.configFile, (name) =>
			compiler
				.getInfrastructureLogger(pluginName)
				.warn(
					`${name} has changed. Restart wp-scripts to use it. ("wp-autopack watch" restarts by itself.)`,
				),
		);
	});
	compiler.hooks.watchClose.tap(pluginName, () => stop?.());
}

/** Starts what keeps open pages up to date, and gives the function that tells them of newly written files. */
export function attachWatchTools(compiler: Compiler, project: Project): (written: WrittenFile[]) => void {
	const { browserSync, projectDir } = project.settings;
	// Here, after every change to the config, so that no way of starting a dev server leaves it without an address.
	const options = compiler.options as { devServer?: object };
	options.devServer = { ...options.devServer, ...devServerAddress(compiler, project.settings) };
	if (project.engine.name === 'webpack') {
		askForRestart(compiler, project);
	}
	const loadBrowserSync = () =>
		(require('./browser-sync.js') as typeof import('./browser-sync.js')).BrowserSync;
	const pages = [
		...(browserSync ? [new (loadBrowserSync())(browserSync, projectDir)] : []),
		...(project.base.hot ? [new HotChannel()] : []),
	];
	pages.forEach((each) => each.attach(compiler));
	return (written) => pages.forEach((each) => each.announce(pageChange(project, written)));
}
