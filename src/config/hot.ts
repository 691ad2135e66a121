import type { Configuration } from 'webpack';
import type { Settings } from '../options/settings.js';
import type { Target } from './target.js';

/** wp-scripts' own. */
const defaultPort = 8887;

/** Left to themselves, both dev servers listen on every interface. */
export function devServerAddress({ hot }: Settings) {
	return { host: 'localhost', port: (typeof hot === 'object' && hot.port) || defaultPort };
}

export function hotSocketUrl(settings: Settings): string {
	const { host, port } = devServerAddress(settings);
	return `ws://${host}:${port}/ws`;
}

/** The site serves every file from disk, hot updates too. The dev server only announces them. */
export function hotConfig({ project, hot: isHot }: Target): Configuration {
	if (!isHot) {
		return {};
	}
	const { engine, settings } = project;
	const { hot } = settings;
	const site =
		typeof hot === 'object' && hot.site
			? [new URL(`http://${hot.site.replace(/^\w+:\/\//, '')}`).hostname]
			: [];
	const { host, port } = devServerAddress(settings);
	const client = new URLSearchParams({
		protocol: 'ws:',
		hostname: host,
		port: String(port),
		pathname: '/ws',
		hot: 'true',
		overlay: JSON.stringify({ errors: true, warnings: false, runtimeErrors: false }),
	});
	return {
		output: {
			hotUpdateChunkFilename: 'hot/[fullhash]/[id].hot-update.js',
			hotUpdateMainFilename: 'hot/[fullhash]/[runtime].hot-update.json',
		},
		resolve: { alias: { 'wp-autopack/dev-server-client$': `${engine.devServerClient()}?${client}` } },
		plugins: [engine.reactRefreshPlugin()],
		devServer: {
			host,
			port,
			allowedHosts: ['localhost', '127.0.0.1', '[::1]', ...site],
			static: false,
			hot: true,
			// runtime/hot-client.mjs loads it, and only for those whom PHP lets have it.
			client: false,
		},
	} as Configuration;
}
