import type { Configuration } from 'webpack';
import { createConfig } from './config/index.js';
import { Project } from './config/project.js';
import { Target } from './config/target.js';
import { ManifestPlugin } from './manifest/index.js';
import type * as entrySchema from './options/entry-schema.js';
import type * as schema from './options/schema.js';
import { resolveSettings } from './options/settings.js';
import { AutopackPlugin } from './plugins/autopack-plugin.js';
import { BundlesPlugin } from './plugins/bundles-plugin.js';
import { MinifyScriptsPlugin } from './plugins/minify-scripts.js';
import { SideCompilers } from './plugins/side-compilers.js';

/** Gives the config, for webpack or Rspack, that builds `options.src` and writes the PHP that loads it. */
function wrapper(options: wrapper.Options): Configuration {
	const settings = resolveSettings(options);
	const project = new Project(settings);
	const main = new Target(project, 'script');
	const optimization = { minimizer: [new MinifyScriptsPlugin()] };

	const sides = new SideCompilers(project, main, (target) => {
		const bundles = new BundlesPlugin(target);
		return { bundles, config: createConfig(target, { optimization, plugins: [bundles] }) };
	});
	const manifestOptions = settings.manifest === true ? {} : settings.manifest;
	const manifest = manifestOptions
		? new ManifestPlugin({ output: 'assets-manifest.json', ...manifestOptions })
		: undefined;
	const bundles = new BundlesPlugin(main);
	const plugins = [
		new AutopackPlugin(project, bundles, sides, manifest),
		bundles,
		...(manifest ? [manifest] : []),
	];
	return createConfig(main, { optimization, plugins });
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
