import type { Configuration } from 'webpack';
import { merge } from 'webpack-merge';
import { isJsonObject } from '../input/json.js';
import { show, UserError } from '../input/problem.js';
import type { CompilerKind } from './base-config.js';
import { externalsConfig } from './externals.js';
import { hotConfig } from './hot.js';
import { outputConfig } from './output.js';
import type { Project } from './project.js';
import { resourcesConfig } from './resources.js';
import { scriptsConfig } from './scripts.js';
import { stylesConfig } from './styles.js';

function withUserChanges(
	config: Configuration,
	{ settings, base }: Project,
	kind: CompilerKind,
): Configuration {
	const { webpack: changes = {} } = settings;
	if (typeof changes !== 'function') {
		// Entries are classic scripts. They would be built twice, the second time as modules.
		return merge(config, kind === 'module' ? { ...changes, entry: {} } : changes);
	}
	const changed: unknown = changes(config, { kind, mode: base.mode });
	if (!isJsonObject(changed) || changed instanceof Promise) {
		throw new UserError({
			place: 'webpack',
			cause: `The function returned ${show(changed)}.`,
			fix: 'Return the config.',
		});
	}
	return changed;
}

/** wp-scripts' config, then the package's changes and its plugins, then the user's changes. */
export function createConfig(project: Project, kind: CompilerKind, plugins: Configuration): Configuration {
	const concerns = [outputConfig, scriptsConfig, stylesConfig, resourcesConfig, externalsConfig];
	const config = merge(
		project.base.parts[kind].config,
		...concerns.map((concern) => concern(project, kind)),
		project.base.hot && kind === 'script' ? hotConfig(project) : {},
		plugins,
	);
	// A copy, since users may change the config in place.
	project.ownConfigs[kind] = merge({}, config);
	return withUserChanges(config, project, kind);
}
