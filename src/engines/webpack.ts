import type { Bundler, Engine, PluginClass } from './engine.js';

/** `load` resolves from wp-scripts, whose webpack is the one that runs. */
export function webpackEngine(load: NodeJS.Require): Engine {
	return {
		name: 'webpack',
		bundler: () => load('webpack') as Bundler,
		createCompiler: (config) => (load('webpack') as Bundler)(config),
		cssExtractPlugin: () => load('mini-css-extract-plugin') as PluginClass & { loader: string },
		reactRefreshPlugin: () =>
			new (load('@pmmmwh/react-refresh-webpack-plugin') as PluginClass)({ overlay: false }),
		devServerClient: () => load.resolve('webpack-dev-server/client/index.js'),
		literalFileName: (name) => name.replace(/\[([\w:]+)\]/g, '[\\$1\\]'),
		// With its cache, an import of a file that goes during one build of a watch still fails when the file is back.
		config: { resolve: { cache: false } },
	};
}
