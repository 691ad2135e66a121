import type { Configuration } from 'webpack';
import { merge } from 'webpack-merge';
import { ownPlugin } from '../engines/engine.js';
import { externalsConfig } from './externals/index.js';
import { hotConfig } from './hot.js';
import { outputConfig } from './output.js';
import { resourcesConfig } from './rules/resources.js';
import { scriptsConfig } from './rules/scripts.js';
import { sharedChunksConfig, withoutRuntimeChunkForModules } from './sharing/chunks.js';
import { sourcesConfig } from './rules/sources.js';
import { stylesConfig } from './rules/styles.js';
import type { Target } from './target.js';
import { withUserChanges } from './user-changes.js';

const concerns = [
	outputConfig,
	sourcesConfig,
	scriptsConfig,
	stylesConfig,
	resourcesConfig,
	externalsConfig,
	sharedChunksConfig,
	hotConfig,
];

/** wp-scripts' config, then the package's changes and its plugins, then the user's changes. */
export function createConfig(target: Target, plugins: Configuration): Configuration {
	const config = merge(
		target.base.config,
		target.project.engine.config,
		...concerns.map((concern) => concern(target)),
		plugins,
	);
	for (const plugin of [...(config.plugins ?? []), ...(config.optimization?.minimizer ?? [])]) {
		Object.assign(plugin as object, { [ownPlugin]: true });
	}
	return withoutRuntimeChunkForModules(withUserChanges(config, target), target);
}
