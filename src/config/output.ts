import path from 'node:path';
import type { Configuration, PathData } from 'webpack';
import { runtimeSyntax } from './browsers.js';
import { versionedChunkName } from './file-names.js';
import type { Target } from './target.js';

/** The plan's entries name their own files, so this is for the chunks that they share, and for a config's own entries. */
function initialFileName(target: Target) {
	const shared = versionedChunkName(target, 'js');
	if (target.suffix) {
		return shared;
	}
	return target.project.settings.sharedChunks
		? ({ chunk }: PathData) => (chunk?.name ? '[name].js' : shared)
		: '[name].js';
}

export function outputConfig(target: Target): Configuration {
	const { project, kind, suffix, browsers } = target;
	const { projectDir, outputDir, uniqueName } = project.settings;
	const syntax = runtimeSyntax(browsers);
	return {
		context: projectDir,
		entry: {},
		target: ['web', kind === 'module' && syntax === 'es5' ? 'es2015' : syntax],
		output: {
			path: outputDir,
			uniqueName: uniqueName + suffix.replaceAll('.', '_'),
			filename: initialFileName(target),
			chunkFilename: versionedChunkName(target, 'js'),
			enabledLibraryTypes: kind === 'module' ? ['module'] : ['window'],
			// A browser that loads script modules has `import()`, whatever else it lacks.
			environment: kind === 'module' ? { dynamicImport: true } : {},
			// These comments hold the paths of loaders, which differ from one machine to the next.
			pathinfo: false,
			// The package writes and prunes the output itself.
			clean: false,
			compareBeforeEmit: false,
		},
		optimization: {
			emitOnErrors: false,
			// A chunk's name decides the name of its translation file, so it must be the same in every mode.
			chunkIds: 'named',
			// In development too, where a lazy chunk's version would otherwise depend on the checkout's path.
			realContentHash: true,
		},
		performance: project.base.mode === 'production' && {
			hints: 'warning',
			maxAssetSize: 250_000,
			maxEntrypointSize: 250_000,
			assetFilter: (name: string) => /(?<!-rtl)\.(js|css)(\?|$)/.test(name),
		},
		stats: {
			preset: 'errors-warnings',
			timings: true,
			version: true,
			errorStack: false,
			errorDetails: false,
		},
		...(suffix && { name: `${path.basename(projectDir)} ${suffix.slice(1)}` }),
	};
}
