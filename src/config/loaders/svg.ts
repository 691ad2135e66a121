import path from 'node:path';
import type { LoaderContext } from 'webpack';

/** The two exports that wp-scripts gives an SVG, from two modules, so that a script pays only for the one it uses. */
export default function svgLoader(this: LoaderContext<object>): string {
	const request = (query: string) => JSON.stringify(`./${path.basename(this.resourcePath)}?${query}`);
	return `export { default } from ${request(`url${this.resourceFragment}`)};\nexport { default as ReactComponent } from ${request('react')};\n`;
}
