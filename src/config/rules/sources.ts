import type { Configuration } from 'webpack';
import { notAsResource } from './resources.js';
import type { Target } from '../target.js';

/** Scripts and JSON reach every other loader as clean UTF-8. Styles have this loader in their own chain. */
export function sourcesConfig(target: Target): Configuration {
	const rule = {
		test: /\.(m?[jt]sx?|json)$/,
		exclude: /[\\/]node_modules[\\/]/,
		dependency: { not: ['url'] },
		...notAsResource(target),
		enforce: 'pre' as const,
		use: [require.resolve('../loaders/decode.js')],
	};
	return { module: { rules: [rule] } };
}
