import type { Compilation } from 'webpack';
import type { Project } from '../../config/project.js';
import { replaceAsset } from '../common.js';

/** Rewrites the few inlined scripts that WordPress would damage as it prints them. */
export function protectInlineScripts(compilation: Compilation, { plan }: Project): void {
	const inlined = plan.assets.filter(({ type, loading }) => type === 'script' && loading.inline);
	for (const name of new Set(inlined.map(({ bundle }) => bundle.outputs.script ?? ''))) {
		const code = compilation.getAsset(name)?.source.source().toString() ?? '';
		if (/<\/?script|\]\]>/i.test(code) && compilation.errors.length === 0) {
			const { inlineSafe } =
				require('../../scripts/inline-safe.js') as typeof import('../../scripts/inline-safe.js');
			const { RawSource } = compilation.compiler.webpack.sources;
			replaceAsset(compilation, name, new RawSource(inlineSafe(code)));
		}
	}
}
