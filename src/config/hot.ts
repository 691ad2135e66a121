import { parseArgs } from 'node:util';
import type { Compiler, Configuration } from 'webpack';
import type { Settings } from '../options/settings.js';
import type { Target } from './target.js';

/** wp-scripts' own. */
export const defaultHotPort = 8887;

/** Left to themselves, both dev servers listen on every interface. */
export function devServerAddress({ options }: Compiler, { hot }: Settings) {
	const { devServer } = options as { devServer?: { host?: string; port?: number | string } };
	// webpack-cli hands its flags to the dev server without putting them in the config.
	const flag = { type: 'string' } as const;
	const { host, port } = parseArgs({ options: { host: flag, port: flag }, strict: false }).values;
	return {
		host: String(host ?? devServer?.host ?? 'localhost'),
		port: String(port ?? devServer?.port ?? ((typeof hot === 'object' && hot.port) || defaultHotPort)),
	};
}

export function hotSocketUrl(compiler: Compiler, settings: Settings): URL {
	const { host, port } = devServerAddress(compiler, settings);
	const isOneAddress = !/^(0\.0\.0\.0|local-ip.*)$|:/.test(host);
	// For `port: 'auto'`, which is not known yet, the setter changes nothing.
	return Object.assign(new URL(`ws://${isOneAddress ? host : 'localhost'}:${defaultHotPort}/ws`), { port });
}

/** The site serves every file from disk, hot updates too. The dev server only announces them. */
export function hotConfig({ project, hot: isHot }: Target): Configuration {
	if (!isHot) {
		return {};
	}
	const { hot } = project.settings;
	const site =
		typeof hot === 'object' && hot.site
			? [new URL(`http://${hot.site.replace(/^\w+:\/\//, '')}`).hostname]
			: [];
	return {
		output: {
			hotUpdateChunkFilename: 'hot/[fullhash]/[id].hot-update.js',
			hotUpdateMainFilename: 'hot/[fullhash]/[runtime].hot-update.json',
		},
		plugins: [project.engine.reactRefreshPlugin()],
		devServer: {
			allowedHosts: ['localhost', '127.0.0.1', '[::1]', ...site],
			static: false,
			hot: true,
			// runtime/hot-client.mjs is the client, and applies the updates.
			client: false,
		},
		// At "info", the dev server prints its own address, where there is nothing to see.
		infrastructureLogging: { level: 'warn', debug: [/^wp-autopack$/] },
	} as Configuration;
}
