import type { LoaderContext, LoaderDefinitionFunction } from 'webpack';
import { cssModulePattern } from '../../input/file-kinds.js';

/** What the style loader hands on. An option would not do, since css-loader refuses those that it does not know. */
export interface StyleMeta {
	cssLoader: string;
}

/** Stands in css-loader's place. A sheet that has no class names to export and no file to follow is not parsed again. */
export default function cssLoader(
	this: LoaderContext<object>,
	css: string,
	map: string,
	meta: StyleMeta,
): unknown {
	return this.sourceMap ||
		cssModulePattern.test(this.resourcePath) ||
		/url\(|image-set\(|@import/i.test(css)
		? (require(meta.cssLoader) as LoaderDefinitionFunction).call(this, css, map)
		: `export default [[module.id, ${JSON.stringify(css)}, ""]];`;
}
