import type { Compiler, Configuration } from 'webpack';
import type { Bundler, Engine, PluginClass } from './engine.js';
import { withEncodedAssetUrls } from './rspack-asset-names.js';
import { webpacksDefaults } from './rspack-defaults.js';
import { blamePlugins, forRspack } from './rspack-limits.js';

export function loadRspack() {
	return (require('@rspack/core') as { rspack: unknown }).rspack as Bundler & {
		CssExtractRspackPlugin: PluginClass & { loader: string };
	};
}

export function createRspackCompiler(config: Configuration): Compiler {
	const checked = withEncodedAssetUrls(forRspack(config));
	try {
		return loadRspack()(checked);
	} catch (error) {
		throw blamePlugins(error, config);
	}
}

export function rspackEngine(projectDir: string): Engine {
	return {
		name: 'rspack',
		bundler: loadRspack,
		createCompiler: createRspackCompiler,
		cssExtractPlugin: () => loadRspack().CssExtractRspackPlugin,
		reactRefreshPlugin() {
			const { ReactRefreshRspackPlugin } = require('@rspack/plugin-react-refresh') as {
				ReactRefreshRspackPlugin: PluginClass;
			};
			return new ReactRefreshRspackPlugin();
		},
		devServerClient: () => require.resolve('@rspack/dev-server/client/index.js'),
		literalFileName: (name) => name,
		config: webpacksDefaults(projectDir),
	};
}
