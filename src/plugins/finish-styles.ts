import type { AcceptedPlugin } from 'postcss';
import type { Asset, Compilation, Compiler, sources } from 'webpack';
import type { Project } from '../config/project.js';
import { rtlName } from '../discovery/names.js';
import { withoutQuery } from '../input/paths.js';
import { messageOf } from '../input/problem.js';
import type { FinishOptions } from '../styles/finish.js';
import { chunkFilesOf, oncePerSource, pluginName, report } from './common.js';

/** A style entry, or one that block.json names, is a file even if nothing is left of it. */
function addEmptyStyles(compilation: Compilation, project: Project): void {
	for (const { bundle, output, type, optional } of project.plan.assets) {
		const name = bundle.outputs[output];
		if (
			name &&
			type === 'style' &&
			bundle.type === 'style' &&
			!optional &&
			compilation.entrypoints.has(bundle.name) &&
			!compilation.getAsset(name)
		) {
			compilation.emitAsset(name, new compilation.compiler.webpack.sources.RawSource(''));
			compilation.namedChunks.get(bundle.name)?.files.add(name);
		}
	}
}

export function finishStyles(compiler: Compiler, project: Project): void {
	const {
		sources: { RawSource, SourceMapSource },
		Compilation: { PROCESS_ASSETS_STAGE_OPTIMIZE_COMPATIBILITY: stage },
	} = compiler.webpack;
	const options = (): FinishOptions => ({
		browsers: project.browsers,
		minify: Boolean(compiler.options.optimization.minimize),
		sourceMap: Boolean(compiler.options.devtool),
		cssnano: project.toolConfigs.cssnano
			? (project.base.require('cssnano') as (options: object) => AcceptedPlugin)({
					configFile: project.toolConfigs.cssnano,
				})
			: undefined,
	});
	const finish = oncePerSource(async (source, name: string) => {
		const { finishStyle } = require('../styles/finish.js') as typeof import('../styles/finish.js');
		const text = source.source().toString();
		const { css, map, rtl, warnings } = await finishStyle(text, withoutQuery(name), options());
		const inner = map && source.map();
		const ltr: sources.Source = inner
			? new SourceMapSource(css, withoutQuery(name), map, text, inner, true)
			: new RawSource(css);
		return { ltr, rtl: new RawSource(rtl), warnings };
	});
	const finishAsset = async (compilation: Compilation, asset: Asset) => {
		const { name } = asset;
		const place = withoutQuery(name);
		try {
			const { ltr, rtl, warnings } = await finish(asset.source, name);
			compilation.updateAsset(name, ltr);
			// The same hash in its info makes webpack put the same final one in both names.
			compilation.emitAsset(rtlName(name), rtl, {
				contenthash: asset.info.contenthash,
				immutable: asset.info.immutable,
			});
			const fix = 'Correct or remove it in the source. Browsers pass over it, and it may be left out.';
			report(compilation, 'warnings', ...warnings.map((cause) => ({ place, cause, fix })));
		} catch (error) {
			report(compilation, 'errors', {
				place,
				cause: `The CSS cannot be processed: ${messageOf(error)}`,
				fix: 'Correct it in the source.',
			});
		}
	};
	compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
		compilation.hooks.processAssets.tapPromise({ name: pluginName, stage }, async () => {
			addEmptyStyles(compilation, project);
			const styles = chunkFilesOf(compilation).filter(({ name }) =>
				withoutQuery(name).endsWith('.css'),
			);
			await Promise.all(styles.map((asset) => finishAsset(compilation, asset)));
		});
	});
}
