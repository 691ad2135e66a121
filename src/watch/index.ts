import type { Compiler } from 'webpack';
import { devServerAddress } from '../config/hot.js';
import type { Project } from '../config/project.js';
import { pluginName } from '../report/problems.js';
import { watchConfigFiles } from './config-files.js';
import { hotChanges } from './hot-change.js';
import { HotChannel } from './hot-channel.js';
import { tellOfNewBlocks } from './new-blocks.js';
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
	const { projectDir } = project.settings;
	const browserSync = project.settings.browserSync || undefined;
	// Here, after every change to the config, so that no way of starting a dev server leaves it without an address.
	const options = compiler.options as { devServer?: object };
	options.devServer = { ...options.devServer, ...devServerAddress(compiler, project.settings) };
	if (project.engine.name === 'webpack') {
		askForRestart(compiler, project);
	}
	tellOfNewBlocks(compiler, project);

	const channel = project.base.hot ? new HotChannel() : undefined;
	// Hot updates know which pages a change concerns, so they see to the build, unless the config has asked for less.
	const isBrowsersyncs = !channel || browserSync?.reload === false || browserSync?.injectCss === false;
	const isSeenTo = (file: string) =>
		!isBrowsersyncs && project.plan.copies.some(({ source }) => source === file);
	const loadBrowserSync = () =>
		(require('./browser-sync.js') as typeof import('./browser-sync.js')).BrowserSync;
	const proxy = browserSync && new (loadBrowserSync())(browserSync, projectDir, isSeenTo);
	const describe = hotChanges(project);
	proxy?.attach(compiler);
	channel?.attach(compiler);
	return (written) => {
		channel?.announce({ ...describe(written), isBrowsersyncs });
		if (isBrowsersyncs) {
			proxy?.announce(pageChange(project, written));
		}
	};
}
