import path from 'node:path';
import type { Configuration } from 'webpack';
import type { CompilerKind } from './base-config.js';
import { lazyChunkName } from './file-names.js';
import type { Project } from './project.js';

export function outputConfig(project: Project, kind: CompilerKind): Configuration {
	const { projectDir, outputDir, uniqueName } = project.settings;
	return {
		context: projectDir,
		entry: {},
		target: `browserslist:${project.browsers.join(',')}`,
		output: {
			path: outputDir,
			uniqueName,
			chunkFilename: lazyChunkName(project, kind, 'js'),
			enabledLibraryTypes: kind === 'module' ? ['module'] : ['window'],
			// The package writes and prunes the output itself.
			clean: false,
			compareBeforeEmit: false,
		},
		optimization: {
			emitOnErrors: false,
			// The package gives its own, in src/plugins/entry-reuse.ts.
			...(project.base.mode === 'production' && { moduleIds: false }),
			// A chunk's name decides the name of its translation file, so it must be the same in every mode.
			chunkIds: 'named',
			// In development too, where a lazy chunk's version would otherwise depend on the checkout's path.
			realContentHash: true,
		},
		performance: project.base.mode === 'production' && {
			assetFilter: (name: string) => /(?<!-rtl)\.(js|css)(\?|$)/.test(name),
		},
		stats: {
			preset: 'errors-warnings',
			timings: true,
			version: true,
			errorStack: false,
			errorDetails: false,
		},
		...(kind === 'module' && { name: `${path.basename(projectDir)} modules` }),
	};
}
