import type { Configuration, WebpackPluginInstance } from 'webpack';
import type { Project } from './project.js';

/** wp-scripts' own. */
const defaultPort = 8887;

export function hotSocket({ settings: { hot } }: Project) {
	const port = (typeof hot === 'object' && hot.port) || defaultPort;
	return { protocol: 'ws', hostname: 'localhost', port, pathname: '/ws' };
}

/** The site serves every file from disk, hot updates too. The dev server only announces them. */
export function hotConfig(project: Project): Configuration {
	const { hot } = project.settings;
	const site =
		typeof hot === 'object' && hot.site
			? [new URL(`http://${hot.site.replace(/^\w+:\/\//, '')}`).hostname]
			: [];
	const socket = hotSocket(project);
	const ReactRefresh = project.base.require('@pmmmwh/react-refresh-webpack-plugin') as new (
		options: object,
	) => WebpackPluginInstance;
	return {
		output: {
			hotUpdateChunkFilename: 'hot/[fullhash]/[id].hot-update.js',
			hotUpdateMainFilename: 'hot/[fullhash]/[runtime].hot-update.json',
		},
		plugins: [new ReactRefresh({ overlay: false })],
		devServer: {
			host: socket.hostname,
			port: socket.port,
			allowedHosts: ['localhost', '127.0.0.1', '[::1]', ...site],
			static: false,
			client: {
				webSocketURL: socket,
				overlay: { errors: true, warnings: false, runtimeErrors: false },
			},
		},
	} as Configuration;
}
