import { relativePath } from '../input/paths.js';
import { transpile } from '../scripts/transpile.js';
import { type Context, dependOn } from './context.js';

/** `const { __ } = wp.i18n`. When webpack joins two such modules it renames one, and extractors lose its strings. */
const ownTranslationBinding = /\b(const|let|var)\s*(\{[^}]*)?\b(__|_x|_n|_nx)\b/;

export default function scriptLoader(
	this: Context<{ refresh: boolean }>,
	source: string,
	inputMap?: object | string,
): void {
	const done = this.async();
	const { browsers, settings } = this.wpAutopack;
	dependOn(this, 'wp-autopack/setup');
	if (this._module?.buildInfo && ownTranslationBinding.test(source)) {
		Object.assign(this._module.buildInfo, {
			moduleConcatenationBailout: 'a translation function of its own',
		});
	}
	transpile(source, {
		file: this.resourcePath,
		place: relativePath(settings.projectDir, this.resourcePath),
		browsers,
		refresh: this.getOptions().refresh,
		sourceMap: Boolean(this.sourceMap),
		inputMap: typeof inputMap === 'object' ? JSON.stringify(inputMap) : inputMap,
	}).then(({ code, map }) => done(null, code, map), done);
}
