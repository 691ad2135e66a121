import type { Configuration } from 'webpack';
import { createConfig } from './config/index.js';
import { Project } from './config/project.js';
import { Target } from './config/target.js';
import { ManifestPlugin } from './manifest/index.js';
import type { Settings } from './options/settings.js';
import { AutopackPlugin } from './plugins/autopack-plugin.js';
import { BundlesPlugin } from './plugins/bundles-plugin.js';
import { MinifyScriptsPlugin } from './plugins/minify-scripts.js';
import { SideCompilers } from './plugins/side-compilers.js';
import type { SassCompiler } from './styles/sass-compiler.js';

/** Makes the config of the main compiler, with the plugins that plan, build and write. */
export function assemble(settings: Settings, sass: SassCompiler): Configuration {
	const project = new Project(settings, sass);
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
