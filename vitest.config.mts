import { defineConfig } from 'vitest/config';

// Nearly every test runs real builds, and many boot WordPress.
const shared = { testTimeout: 300_000, hookTimeout: 300_000, setupFiles: ['test/support/clean-up.js'] };

export default defineConfig({
	test: {
		projects: [
			{
				test: {
					name: 'default',
					include: ['test/{unit,builds,manifest,wordpress}/**/*.test.js'],
					...shared,
				},
			},
			{ test: { name: 'browser', include: ['test/browser/**/*.test.js'], ...shared } },
		],
	},
});
