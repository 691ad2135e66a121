import type { Compiler } from 'webpack';
import type { Project } from '../config/project.js';
import { oncePerSource, pluginName } from './common.js';

/** Rewrites the few inlined scripts that WordPress would damage as it prints them. */
export function protectInlineScripts(compiler: Compiler, project: Project): void {
	const protect = oncePerSource((source) => {
		const code = source.source().toString();
		if (!/<\/?script|\]\]>/i.test(code)) {
			return source;
		}
		const { inlineSafe } =
			require('../scripts/inline-safe.js') as typeof import('../scripts/inline-safe.js');
		return new compiler.webpack.sources.RawSource(inlineSafe(code));
	});
	compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
		const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE + 1;
		compilation.hooks.processAssets.tap({ name: pluginName, stage }, () => {
			for (const { type, loading, bundle } of compilation.errors.length > 0
				? []
				: project.plan.assets) {
				const asset =
					type === 'script' && loading.inline && compilation.getAsset(bundle.outputs.script ?? '');
				if (asset) {
					compilation.updateAsset(asset.name, protect(asset.source));
				}
			}
		});
	});
}
