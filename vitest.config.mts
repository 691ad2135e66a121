import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

// Nearly every test runs real builds, and many boot WordPress.
const shared = { testTimeout: 300_000, hookTimeout: 300_000, setupFiles: ['test/support/clean-up.js'] };

export default defineConfig({
	test: {
		// By default, a machine with two cores would run one file at a time.
		maxWorkers: Math.max(2, availableParallelism() - 1),
		projects: [
			{
				test: {
					name: 'default',
					include: ['test/{unit,builds,manifest,wordpress}/**/*.test.js'],
					...shared,
				},
			},
			// These need Chromium and Twig from the system.
			{ test: { name: 'browser', include: ['test/{browser,twig}/**/*.test.js'], ...shared } },
		],
	},
});
