import type { Configuration } from 'webpack';
import { merge } from 'webpack-merge';
import { isJsonObject, valueAt } from '../input/json.js';
import { type Problem, show, UserError } from '../input/problem.js';
import type { Target } from './target.js';

/** The settings on which the package has the last word, each with what to do in its place. */
const overridden = {
	'output.filename': 'Give the entry a "destination", or set fingerprint: true for hashes.',
	'output.cssFilename':
		'Give a style a "destination", and a script that imports styles a "styleDestination".',
	'output.cssChunkFilename': 'Remove it. The styles of lazy chunks lie in chunks/.',
	'optimization.emitOnErrors': 'Remove it. A build with errors leaves the last good output.',
};

function overriddenSettings(config: Configuration): Record<string, unknown> {
	return Object.fromEntries(
		Object.keys(overridden).map((name) => [name, valueAt(config, name.split('.'))]),
	);
}

function withoutEffect(before: Record<string, unknown>, config: Configuration): Problem[] {
	const after = overriddenSettings(config);
	// Entries of the config's own, and chunks that it splits off, are named by the bundler.
	const namesFiles = Object.keys(config.entry ?? {}).length > 0 || typeof config.entry === 'function';
	return Object.entries(overridden)
		.filter(([name]) => after[name] !== before[name] && !(name === 'output.filename' && namesFiles))
		.map(([name, fix]) => ({
			place: `webpack.${name}`,
			cause: 'This setting has no effect on what "src" builds.',
			fix,
		}));
}

function withWebpackOption(config: Configuration, { project, kind, suffix }: Target): Configuration {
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

/** The `carryOver` option, and then the `webpack` option. */
export function withUserChanges(own: Configuration, target: Target): Configuration {
	const { settings, base } = target.project;
	const config = settings.carryOver
		? (require('./old-config/carry-over.js') as typeof import('./old-config/carry-over.js')).carryOver(
				own,
				target,
			)
		: own;
	const before = overriddenSettings(config);
	const changed = withWebpackOption(config, target);
	if (!target.suffix) {
		base.warnings.push(...withoutEffect(before, changed));
	}
	return changed;
}
