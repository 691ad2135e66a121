import type { Compiler, Configuration, WebpackPluginInstance } from 'webpack';

/** Rspack copies webpack's API, so the code is typed against webpack's, and keeps to the part that both have. */
export type Bundler = typeof import('webpack');

export type PluginClass = new (options?: object) => WebpackPluginInstance;

/** All that differs between webpack and Rspack. Its members load what they give. */
export interface Engine {
	name: 'webpack' | 'rspack';
	bundler(): Bundler;
	createCompiler(config: Configuration): Compiler;
	cssExtractPlugin(): PluginClass & { loader: string };
	reactRefreshPlugin(): WebpackPluginInstance;
	/** The file that listens to the dev server in the browser. */
	devServerClient(): string;
	/** Keeps `[id]` in an output's name from being taken for a placeholder, as far as the engine can. */
	literalFileName(name: string): string;
	/** What makes this engine behave as wp-scripts' config expects. */
	config: Configuration;
}

/** The `wp-autopack` command sets this before it loads a config. */
export const engineVariable = 'WP_AUTOPACK_ENGINE';

/** Marks the plugins that the factory has put in a config. A symbol's key, so that two copies of the package agree. */
export const ownPlugin = Symbol.for('wp-autopack.plugin');
