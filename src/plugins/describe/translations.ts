import type { Compiler } from 'webpack';
import { withoutQuery } from '../../input/paths.js';
import type { Settings } from '../../options/settings.js';
import type { Built } from '../../php/built.js';
import { report } from '../../report/problems.js';
import { compileTranslations, type Memo } from '../../translations/index.js';
import type { BundleResult } from '../bundle-result.js';
import { memoBetweenBuilds } from '../common.js';

/** Gives the function that adds to a build what WordPress reads in place of the project's .po files. */
export function translationEmitter(compiler: Compiler, settings: Settings, built: Built) {
	const memo = memoBetweenBuilds(compiler) as Memo;
	return ({ compilation, assets }: BundleResult): void => {
		const scripts = () => {
			// The name of a lazy chunk may end in a query.
			const byFile = new Map(assets.all().map((asset) => [withoutQuery(asset.name), asset]));
			return built.files.entries().flatMap(([key, { file }]) => {
				const bytes = /\.m?js$/.test(file) && byFile.get(file)?.bytes;
				return bytes ? { key, file, bytes } : [];
			});
		};
		const compiled = compileTranslations(compilation, settings, scripts, memo);
		if (compiled) {
			report(compilation, 'warnings', ...compiled.warnings);
			for (const [name, content] of compiled.files) {
				assets.add(name, new compiler.webpack.sources.RawSource(content), { manifestKey: false });
			}
		}
		built.languages.update(new Map(Object.entries(compiled?.folders ?? {})));
	};
}
