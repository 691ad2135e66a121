import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** `ENGINE` says what builds in these tests: wp-scripts, which runs webpack, or the wp-autopack command. */
function project(name: string, engine: 'webpack' | 'rspack', folders: string[]) {
	return {
		test: {
			name,
			env: { ENGINE: engine },
			include: folders.map((folder) => `test/${folder}/**/*.test.js`),
			setupFiles: ['test/support/clean-up.js'],
			// Nearly every test runs real builds, and many boot WordPress.
			testTimeout: 300_000,
			hookTimeout: 300_000,
		},
	};
}

const onBoth = ['builds', 'manifest', 'wordpress'];

export default defineConfig({
	test: {
		// By default, a machine with two cores would run one file at a time.
		maxWorkers: Math.max(2, availableParallelism() - 1),
		projects: [
			project('rspack', 'rspack', [...onBoth, 'unit', 'once']),
			project('webpack', 'webpack', onBoth),
			// These need Chromium and Twig from the system.
			project('browser-rspack', 'rspack', ['browser', 'twig']),
			project('browser-webpack', 'webpack', ['browser']),
			// These take minutes, and the journey also installs the packed package from the registry.
			project('journey', 'rspack', ['journey', 'long']),
		],
	},
});
