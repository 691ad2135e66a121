import type { Configuration } from 'webpack';
import { createConfig } from './config/index.js';
import { Project } from './config/project.js';
import { Target } from './config/target.js';
import { ManifestPlugin } from './manifest/index.js';
import type { Settings } from './options/settings.js';
import { MinifyScriptsPlugin } from './plugins/finish/minify-scripts.js';
import { SideCompilers } from './plugins/bundle/side-compilers.js';
import { AutopackPlugin } from './plugins/steps.js';
import type { SassCompiler } from './styles/sass/compiler.js';

/** Makes the config of the main compiler, with the plugins that plan, build and write. */
export function assemble(settings: Settings, sass: SassCompiler): Configuration {
	const project = new Project(settings, sass);
	const main = new Target(project, 'script');
	const optimization = { minimizer: [new MinifyScriptsPlugin()] };

	const sides = new SideCompilers(project, main, (target) => {
		const plugin = new AutopackPlugin(target);
		return {
			config: createConfig(target, { optimization, plugins: [plugin] }),
			result: () => plugin.result,
		};
	});
	const manifestOptions = settings.manifest === true ? {} : settings.manifest;
	const manifest = manifestOptions
		? new ManifestPlugin({ output: 'assets-manifest.json', ...manifestOptions })
		: undefined;
	const plugins = [new AutopackPlugin(main, { sides, manifest }), ...(manifest ? [manifest] : [])];
	return createConfig(main, { optimization, plugins });
}
