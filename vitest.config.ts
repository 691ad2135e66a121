import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** `ENGINE` says what builds in these tests: wp-scripts, which runs webpack, or the wp-autopack command. */
function project(name: string, engine: 'webpack' | 'rspack', folders: string[], exclude: string[] = []) {
	return {
		test: {
			name,
			env: { ENGINE: engine },
			include: folders.map((folder) => `test/${folder}/**/*.test.js`),
			exclude,
			setupFiles: ['test/support/clean-up.js'],
			// Nearly every test runs real builds, and many boot WordPress.
			testTimeout: 300_000,
			hookTimeout: 300_000,
		},
	};
}

const onBoth = ['builds', 'manifest', 'wordpress'];
/** What these test is the same whichever engine has built the plugin. */
const ofThePhpAlone =
	'test/wordpress/{block-metadata,core-vocabulary,harness,helpers,loaders,namesakes,php-literals,urls}.test.js';

export default defineConfig({
	test: {
		// Many tests wait for a watcher, a browser or the registry, so two cores have room for three.
		maxWorkers: Math.max(3, availableParallelism() - 1),
		projects: [
			project('rspack', 'rspack', [...onBoth, 'unit', 'once']),
			project('webpack', 'webpack', onBoth, [ofThePhpAlone]),
			// These need Chromium and Twig from the system.
			project('browser-rspack', 'rspack', ['browser', 'twig']),
			project('browser-webpack', 'webpack', ['browser']),
			// These take minutes, and the journey also installs the packed package from the registry.
			project('journey', 'rspack', ['journey', 'long']),
		],
	},
});
