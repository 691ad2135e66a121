// Runs the webpack config that a project had under wp-scripts.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import type { Configuration } from 'webpack';
import { type Defaults, defaultsOf } from './changes.js';

/** The name under which `init` keeps a config whose place it takes. */
export const keptName = (file: string) => file.replace(/[cm]?js$/, 'old.$&');

/** A config such as webpack.prod.js may extend webpack.config.js, by which it means the one that `init` has kept. */
function withKeptConfig<Result>(current: string, load: () => Result): Result {
	const own = require.cache[current];
	if (!own || !fs.existsSync(keptName(current))) {
		return load();
	}
	const lazily = { get: (): unknown => require(keptName(current)) };
	require.cache[current] = Object.create(own, {
		exports: lazily,
		loaded: { value: true },
	}) as NodeJS.Module;
	try {
		return load();
	} finally {
		require.cache[current] = own;
	}
}

/** wp-scripts reads its variables as it loads, and configs change its objects. So each gets a copy of its own. */
function withFreshWpScripts<Result>(file: string, env: object, load: (base: unknown) => Result): Result {
	const request = createRequire(file).resolve('@wordpress/scripts/config/webpack.config.js');
	const before = Object.keys(env).map((name) => [name, process.env[name]] as const);
	[request, file].forEach((each) => Reflect.deleteProperty(require.cache, each));
	Object.assign(process.env, env);
	try {
		return load(require(request));
	} finally {
		for (const [name, value] of before) {
			void (value === undefined
				? Reflect.deleteProperty(process.env, name)
				: (process.env[name] = value));
		}
	}
}

/** `exported` holds configs, or promises of them. `current` is the config file that asks for this one. */
export function runOldConfig(
	file: string,
	mode: string,
	env: object = {},
	current = '',
): { exported: unknown[]; defaults: Defaults } {
	return withFreshWpScripts(file, env, (base) => {
		const defaults = defaultsOf([base].flat() as Configuration[]);
		const loaded = withKeptConfig(current, () => require(file) as { default?: unknown });
		const call = (each: unknown) =>
			typeof each === 'function' ? (each as (...values: object[]) => unknown)({}, { mode }) : each;
		return { exported: [loaded.default ?? loaded].flat().flatMap(call), defaults };
	});
}
