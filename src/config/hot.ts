import { parseArgs } from 'node:util';
import type { Compiler, Configuration } from 'webpack';
import type { Settings } from '../options/settings.js';
import type { Target } from './target.js';

/** wp-scripts' own. */
const defaultPort = 8887;

/** Left to themselves, both dev servers listen on every interface. */
export function devServerAddress({ options }: Compiler, { hot }: Settings) {
	const { devServer } = options as { devServer?: { host?: string; port?: number | string } };
	// webpack-cli hands its flags to the dev server without putting them in the config.
	const flag = { type: 'string' } as const;
	const { host, port } = parseArgs({ options: { host: flag, port: flag }, strict: false }).values;
	return {
		host: String(host ?? devServer?.host ?? 'localhost'),
		port: String(port ?? devServer?.port ?? ((typeof hot === 'object' && hot.port) || defaultPort)),
	};
}

export function hotSocketUrl(compiler: Compiler, settings: Settings): URL {
	const { host, port } = devServerAddress(compiler, settings);
	const isOneAddress = !/^(0\.0\.0\.0|local-ip.*)$|:/.test(host);
	// For `port: 'auto'`, which is not known yet, the setter changes nothing.
	return Object.assign(new URL(`ws://${isOneAddress ? host : 'localhost'}:${defaultPort}/ws`), { port });
}

/** By a plugin, which sees the address after every change to the config. */
function aliasClient(compiler: Compiler, { engine, settings }: Target['project']): void {
	const { protocol, hostname, port, pathname } = hotSocketUrl(compiler, settings);
	const overlay = JSON.stringify({ errors: true, warnings: false, runtimeErrors: false });
	const query = new URLSearchParams({ protocol, hostname, port, pathname, hot: 'true', overlay });
	const { resolve } = compiler.options;
	const client = `${engine.devServerClient()}?${query.toString()}`;
	resolve.alias = Array.isArray(resolve.alias)
		? [...resolve.alias, { name: 'wp-autopack/dev-server-client', alias: client }]
		: { ...resolve.alias, 'wp-autopack/dev-server-client$': client };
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
		plugins: [
			project.engine.reactRefreshPlugin(),
			{ apply: (compiler: Compiler) => aliasClient(compiler, project) },
		],
		devServer: {
			allowedHosts: ['localhost', '127.0.0.1', '[::1]', ...site],
			static: false,
			hot: true,
			// runtime/hot-client.mjs loads it, and only for those whom PHP lets have it.
			client: false,
		},
	} as Configuration;
}
