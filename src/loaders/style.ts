import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../input/problem.js';
import type { CompiledStyle } from '../styles/style-job.js';
import { type Context, dependOn } from './context.js';

/** `url(/a.png)` is built if the project has that file, and left alone if not. */
function noteRootUrls(context: Context, css: string): void {
	for (const [, url = ''] of css.matchAll(/url\(\s*["']?(\/[^/"')?#][^"')?#]*)/gi)) {
		const file = path.join(context.rootContext, url);
		context[fs.existsSync(file) ? 'addDependency' : 'addMissingDependency'](file);
	}
}

/** Compiles the loader's style and tells webpack what that read, also when it fails, so that watch sees the fix. */
export async function compileStyle(context: Context, source: string): Promise<CompiledStyle> {
	const { styles, plan } = context.wpAutopack;
	dependOn(context, 'wp-autopack/setup', 'wp-autopack/variables');
	const { result, trace } = styles.compile({
		file: context.resourcePath,
		source,
		variables: plan.variables.values,
		sourceMap: Boolean(context.sourceMap),
		createResolver: (options) => context.getResolve(options),
	});
	try {
		const style = await result;
		noteRootUrls(context, style.css);
		return style;
	} finally {
		trace.files.forEach((file) => context.addDependency(file));
		trace.missing.forEach((file) => context.addMissingDependency(file));
		trace.folders.forEach((folder) => context.addContextDependency(folder));
		trace.warnings.splice(0).forEach((warning) => context.emitWarning(new UserError(warning)));
	}
}

export default function styleLoader(this: Context, source: string): void {
	const done = this.async();
	compileStyle(this, source).then(({ css, map }) => done(null, css, map && JSON.stringify(map)), done);
}
