import { relativePath } from '../../input/paths.js';
import { transpile } from '../../scripts/transpile.js';
import type { Context } from './context.js';

export default function scriptLoader(this: Context, source: string, inputMap?: object | string): void {
	const done = this.async();
	const { project, browsers, hot } = this.getOptions().target;
	transpile(source, {
		file: this.resourcePath,
		place: relativePath(project.settings.projectDir, this.resourcePath),
		browsers,
		refresh: hot,
		sourceMap: Boolean(this.sourceMap),
		inputMap:
			inputMap && typeof inputMap === 'object' ? JSON.stringify(inputMap) : (inputMap ?? undefined),
	}).then(({ code, map }) => done(null, code, map), done);
}
