import type { Compiler } from 'webpack';
import type { Project } from '../config/project.js';
import { readSource } from '../discovery/read-source.js';
import { hashOf } from '../input/hash.js';
import type { Input } from '../loaders/context.js';
import { pluginName } from './common.js';

const textSource = /\.(m?[jt]sx?|json|p?css|s[ac]ss)$/;

/** Gives loaders the project, and every source as clean UTF-8. */
export function prepareSources(compiler: Compiler, project: Project): void {
	const { version } = require('../../package.json') as { version: string };
	const { projectDir, srcDir, onlyRunPostCSSOnPCSS } = project.settings;
	const setup = [
		version,
		project.browsers,
		project.toolConfigs,
		project.base.hot,
		srcDir,
		onlyRunPostCSSOnPCSS,
	];
	compiler.hooks.compilation.tap(pluginName, (compilation) => {
		const inputs: Record<Input, unknown> = {
			'wp-autopack/setup': setup,
			'wp-autopack/variables': project.plan.variables.values,
		};
		for (const [name, value] of Object.entries(inputs)) {
			compilation.valueCacheVersions.set(name, hashOf(JSON.stringify(value)));
		}
		const hooks = compiler.webpack.NormalModule.getCompilationHooks(compilation);
		hooks.loader.tap(pluginName, (context) => void Object.assign(context, { wpAutopack: project }));
		hooks.readResource.for(undefined).tap({ name: pluginName, stage: -1 }, (context) => {
			const { resourcePath, _module: module } = context;
			if (
				!textSource.test(resourcePath) ||
				/[\\/]node_modules[\\/]/.test(resourcePath) ||
				module?.type.startsWith('asset')
			) {
				return undefined;
			}
			context.addDependency(resourcePath);
			return Buffer.from(readSource(resourcePath, projectDir));
		});
	});
}
