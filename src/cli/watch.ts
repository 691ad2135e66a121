import { fork } from 'node:child_process';
import type { Compiler, Configuration, Stats } from 'webpack';
import { messageOf, UserError } from '../input/problem.js';
import { pluginName } from '../report/problems.js';
import { watchConfigFiles } from '../watch/config-files.js';
import { loadConfigs, locateConfig } from './build-config.js';
import type { BuildFlags } from './build-flags.js';

/** Set for the process that builds: to `first`, or to `again` after a restart. */
const roleVariable = 'WP_AUTOPACK_WATCHER';
const restartCode = 75;

/** A config, and all that it has loaded, can be read anew only by a new process. */
function supervise(role = 'first'): void {
	const child = fork(process.argv[1] ?? '', process.argv.slice(2), {
		env: { ...process.env, [roleVariable]: role },
	});
	child.on('message', (message) => process.send?.(message));
	child.on('exit', (code) => (code === restartCode ? supervise('again') : (process.exitCode = code ?? 1)));
}

async function serve(compiler: Compiler): Promise<void> {
	type DevServer = new (options: object, compiler: Compiler) => { start(): Promise<void> };
	const { RspackDevServer } = require('@rspack/dev-server') as { RspackDevServer: DevServer };
	const { devServer } = compiler.options as { devServer?: object };
	const options = { host: 'localhost', ...devServer, devMiddleware: { stats: false } };
	try {
		await new RspackDevServer(options, compiler).start();
	} catch (error) {
		const fix = 'If another project has the port, set hot: { port }.';
		throw new UserError({
			place: '--hot',
			cause: `The dev server did not start: ${messageOf(error)}`,
			fix,
		});
	}
}

async function watchConfig(config: Configuration, flags: BuildFlags): Promise<void> {
	const { createRspackCompiler } = require('../engines/rspack.js') as typeof import('../engines/rspack.js');
	const { blamePlugins } =
		require('../engines/rspack-limits.js') as typeof import('../engines/rspack-limits.js');
	const { printStats } = require('./build-once.js') as typeof import('./build-once.js');
	const compiler = createRspackCompiler(config);
	compiler.hooks.done.tap({ name: pluginName, stage: 1e9 }, (stats) => printStats(stats, flags));
	// For `wp-autopack dev`, which has started this command and waits for something to activate.
	compiler.hooks.afterDone.tap(pluginName, (stats: Stats | undefined) => {
		if (stats && !stats.hasErrors()) {
			process.send?.({ built: compiler.outputPath });
		}
	});
	// After such an error the bundler no longer watches.
	compiler.hooks.failed.tap(pluginName, (error) => {
		console.error(messageOf(blamePlugins(error, config)));
		process.exit(1);
	});
	return flags.hot ? serve(compiler) : void compiler.watch(compiler.options.watchOptions, () => undefined);
}

export async function watch(flags: BuildFlags): Promise<void> {
	const file = locateConfig(flags.config);
	const role = process.env[roleVariable];
	if (!role) {
		// If `wp-autopack dev` has started this process, it ends with that one.
		process.on('disconnect', () => process.exit(1)).channel?.unref();
		return supervise();
	}
	// A tool that the config starts may run this command too.
	Reflect.deleteProperty(process.env, roleVariable);
	// This also keeps the process running while a broken config waits to be mended.
	process.on('disconnect', () => process.exit(1));
	const restartOnChange = () =>
		watchConfigFiles(file, (name) => {
			console.error(`${name} has changed. Restarting.`);
			process.exit(restartCode);
		});
	// Before the config loads too, so that no save during the start is missed.
	restartOnChange();
	try {
		const configs = await loadConfigs(file, flags).finally(restartOnChange);
		await Promise.all(configs.map((config) => watchConfig(config, flags)));
	} catch (error) {
		console.error(error instanceof UserError ? error.message : error);
		if (role === 'first') {
			process.exit(1);
		}
		console.error('Waiting for a change to the config.');
	}
}
