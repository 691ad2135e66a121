import type { Options } from './options/schema.js';

/** Sources in `src`, output in `dist`, one loader to include. */
export const recommended = Object.freeze({
	srcDir: 'src',
	outputDir: 'dist',
	useUnifiedLoader: true,
	useWebpackResourceFiltering: true,
	onlyRunPostCSSOnPCSS: true,
	plainEntrypointsVersion: 2,
	extensionsVersion: 3,
} as const satisfies Partial<Options>);
