import type { Configuration } from 'webpack';
import { merge } from 'webpack-merge';
import { ownPlugin } from '../engines/engine.js';
import { isJsonObject } from '../input/json.js';
import { show, UserError } from '../input/problem.js';
import { externalsConfig } from './externals.js';
import { hotConfig } from './hot.js';
import { outputConfig } from './output.js';
import { resourcesConfig } from './resources.js';
import { scriptsConfig } from './scripts.js';
import { sharedChunksConfig, withoutRuntimeChunkForModules } from './shared-chunks.js';
import { sourcesConfig } from './sources.js';
import { stylesConfig } from './styles.js';
import type { Target } from './target.js';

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

function withUserChanges(config: Configuration, { project, kind, suffix }: Target): Configuration {
	const { settings, base, engine } = project;
	const { webpack: changes = {} } = settings;
	if (typeof changes !== 'function') {
		// Its entries are the main compiler's, and would be built again by each of the others.
		return merge(config, suffix ? { ...changes, entry: {} } : changes);
	}
	const changed: unknown = changes(config, {
		kind,
		mode: base.mode,
		engine: engine.name,
		bundler: engine.bundler(),
	});
	if (!isJsonObject(changed) || changed instanceof Promise) {
		throw new UserError({
			place: 'webpack',
			cause: `The function returned ${show(changed)}.`,
			fix: 'Return the config.',
		});
	}
	return kind === 'script' && suffix ? { ...changed, entry: {} } : changed;
}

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
