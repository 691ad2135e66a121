import type { Configuration } from 'webpack';
import { createConfig } from './config/index.js';
import { Project } from './config/project.js';
import { ManifestPlugin } from './manifest/index.js';
import { configFolder } from './options/config-folder.js';
import type * as entrySchema from './options/entry-schema.js';
import type * as schema from './options/schema.js';
import { resolveSettings } from './options/settings.js';
import { AutopackPlugin } from './plugins/autopack-plugin.js';
import { BundlesPlugin } from './plugins/bundles-plugin.js';
import { MinifyScriptsPlugin } from './plugins/minify-scripts.js';
import { ModuleCompiler } from './plugins/module-compiler.js';

/** Gives the webpack config that builds `options.src` and writes the PHP that loads it. */
function wrapper(options: wrapper.Options): Configuration {
	const settings = resolveSettings(options, configFolder());
	const project = new Project(settings);
	const optimization = { minimizer: [new MinifyScriptsPlugin()] };

	const moduleBundles = new BundlesPlugin(project, 'module');
	const moduleConfig = createConfig(project, 'module', { optimization, plugins: [moduleBundles] });
	const modules = new ModuleCompiler(project, moduleConfig, moduleBundles);

	const manifestOptions = settings.manifest === true ? {} : settings.manifest;
	const manifest = manifestOptions
		? new ManifestPlugin({ output: 'assets-manifest.json', ...manifestOptions })
		: undefined;
	const bundles = new BundlesPlugin(project, 'script');
	const plugins = [
		new AutopackPlugin(project, bundles, modules, manifest),
		bundles,
		...(manifest ? [manifest] : []),
	];
	return createConfig(project, 'script', { optimization, plugins });
}

// For callers that compile `import wrapper from 'wp-autopack'` without interop.
wrapper.default = wrapper;

declare namespace wrapper {
	export type Options = schema.Options;
	export type EntryOptions = entrySchema.EntryOptions;
	export type Locations = entrySchema.Locations;
	export type WebpackHookContext = schema.WebpackHookContext;
}

export = wrapper;
