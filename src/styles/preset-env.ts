import type { AcceptedPlugin } from 'postcss';

/** Without `browsers`, it reads the project's browserslist. */
export function presetEnv(browsers?: string[]): AcceptedPlugin {
	const loaded = require('postcss-preset-env') as { default?: unknown };
	const create = (loaded.default ?? loaded) as (options: object) => AcceptedPlugin;
	return create({
		browsers,
		features: {
			'nesting-rules': true,
			'custom-media-queries': true,
			// These would fix the writing direction at build time.
			'logical-properties-and-values': false,
			'float-clear-logical-values': false,
			'dir-pseudo-class': false,
		},
	});
}
