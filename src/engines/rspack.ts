import type { Compiler, Configuration } from 'webpack';
import type { Bundler, Engine, PluginClass } from './engine.js';
import { blamePlugins, forRspack } from './rspack-limits.js';
import { avoidSelfImports } from './rspack-self-import.js';

export function loadRspack() {
	return (require('@rspack/core') as { rspack: unknown }).rspack as Bundler & {
		CssExtractRspackPlugin: PluginClass & { loader: string };
	};
}

export function createRspackCompiler(config: Configuration): Compiler {
	const checked = forRspack(config);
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
		// webpack's defaults, where Rspack has others.
		config: {
			// The names of images and of CSS module classes, which saved posts hold, are made from these.
			output: { hashFunction: 'md4', hashDigestLength: 20 },
			module: { parser: { javascript: { exportsPresence: 'auto' } } },
			node: { __dirname: 'mock', __filename: 'mock' },
			resolve: { roots: [projectDir] },
			plugins: [{ apply: avoidSelfImports }],
		},
	};
}
