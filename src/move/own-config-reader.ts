// A program: runs a project's webpack config as wp-scripts would, and writes what that asks for to file
// descriptor 3. It has a process of its own, because wp-scripts reads its variables once and configs change its objects.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { inspect, isDeepStrictEqual } from 'node:util';
import type { Configuration } from 'webpack';
import { isJsonObject, type JsonObject } from '../input/json.js';
import { messageOf } from '../input/problem.js';

export interface OwnConfig {
	/** Each entry's name, and its files as absolute paths. */
	entries: Record<string, string[]>;
	outputPath?: string;
	filename: string;
	isModule: boolean;
	/** Whether it has kept the plugin with which wp-scripts copies block.json files. */
	copiesBlockJson: boolean;
	writesRtl: boolean;
	/** What it changes under `resolve`, as far as that is plain data. */
	resolve: JsonObject;
	externals: Record<string, string | string[]>;
	/** What else it changes in wp-scripts' config. */
	others: string[];
}

const needsNoWord = /^(entry|context|name|mode|stats|output\.(path|filename|clean))$/;
/** Plugins whose work every build of ours does. */
const needless = / of (webpack-remove-empty-scripts|webpack-fix-style-only-entries|clean-webpack-plugin)$/;

/** A class's name can be as bare as "WebpackPlugin", so it comes with that of the package that exports it. */
function pluginName({ constructor }: object): string {
	// By their descriptors, because reading a lazy export would load it.
	const members = (exported: unknown) => Object.values(Object.getOwnPropertyDescriptors(exported ?? {}));
	const exporter = Object.values(require.cache).find(
		(loaded) =>
			loaded?.exports === constructor ||
			members(loaded?.exports).some(({ value }) => value === constructor),
	);
	const from = /.*node_modules\/((?:@[^/]+\/)?[^/]+)/.exec(
		exporter?.filename.replaceAll('\\', '/') ?? '',
	)?.[1];
	return constructor === Object
		? 'a plugin without a name'
		: constructor.name + (from ? ` of ${from}` : '');
}

/** A config as one line for each setting, plugin and rule: its name, and a text that changes when it does. */
function settingsOf(value: unknown, name = ''): [string, string][] {
	const describe = (each: unknown) => inspect(each, { depth: 8, maxArrayLength: null });
	if (Array.isArray(value) && (name === 'plugins' || name === 'module.rules')) {
		return value.filter(Boolean).map((each: { test?: RegExp }) => {
			const label =
				name === 'plugins' ? pluginName(each) : `the rule for ${String(each.test ?? 'a loader')}`;
			return [label, describe(each)];
		});
	}
	if (
		isJsonObject(value) &&
		/^(|output|resolve|resolve\.alias|module|optimization|externals)$/.test(name)
	) {
		return Object.entries(value).flatMap(([key, each]) =>
			settingsOf(each, name ? `${name}.${key}` : key),
		);
	}
	return value === undefined ? [] : [[name, describe(value)]];
}

async function entriesOf({
	entry = {},
	context = process.cwd(),
}: Configuration): Promise<OwnConfig['entries']> {
	const value = typeof entry === 'function' ? await entry() : entry;
	const named = typeof value === 'string' || Array.isArray(value) ? { main: value } : value;
	return Object.fromEntries(
		Object.entries(named).map(([name, each]) => {
			const files = typeof each === 'string' || Array.isArray(each) ? each : each.import;
			return [name, [files].flat().map((file) => path.resolve(context, file))];
		}),
	);
}

const isData = (value: unknown) => isDeepStrictEqual(value, JSON.parse(JSON.stringify(value) ?? 'null'));
const isGlobalName = (value: unknown) => [value].flat().every((part) => typeof part === 'string');

async function describe(config: Configuration, defaults: Set<string>): Promise<OwnConfig> {
	const { output = {} } = config;
	const settings = settingsOf(config);
	const changed = settings.filter((setting) => !defaults.has(setting.join()));
	const others = new Set(
		changed.map(([name]) => name).filter((name) => !needsNoWord.test(name) && !needless.test(name)),
	);
	/** The changed members of an object that can be carried over, which then are no longer among the others. */
	const take = (name: string, object: unknown, fits: (value: unknown) => boolean) =>
		Object.fromEntries(
			Object.entries(isJsonObject(object) ? object : {}).filter(
				([key, value]) => fits(value) && others.delete(`${name}.${key}`),
			),
		);
	const alias = take('resolve.alias', config.resolve?.alias, isData);
	const resolve = {
		...take('resolve', config.resolve, isData),
		...(Object.keys(alias).length > 0 && { alias }),
	};
	const externals = take('externals', config.externals, isGlobalName) as OwnConfig['externals'];
	const { filename = '[name].js' } = output;
	const isPlainName = typeof filename === 'string' && !filename.replaceAll('[name]', '').includes('[');
	if (!isPlainName) {
		others.add('output.filename');
	}
	return {
		entries: await entriesOf(config),
		outputPath: output.path,
		filename: isPlainName ? filename : '[name].js',
		isModule: Boolean(output.module),
		copiesBlockJson: settings.some(
			(setting) => /^CopyPlugin\b/.test(setting[0]) && defaults.has(setting.join()),
		),
		writesRtl: settings.some(([name]) => /rtl-?css/i.test(name)),
		resolve,
		externals,
		others: [...others],
	};
}

async function read(file: string): Promise<OwnConfig[]> {
	const base = createRequire(file)('@wordpress/scripts/config/webpack.config.js') as
		Configuration | Configuration[];
	const defaults = new Set(
		[base].flat().flatMap((config) => settingsOf(config).map((setting) => setting.join())),
	);
	const loaded = require(file) as { default?: unknown };
	const exported: unknown = await Promise.resolve(loaded.default ?? loaded);
	const configs: Configuration[] = [];
	for (const each of [exported].flat()) {
		const made: unknown =
			typeof each === 'function'
				? (each as (...values: object[]) => unknown)({}, { mode: 'production' })
				: each;
		configs.push(...([await made].flat() as Configuration[]));
	}
	return Promise.all(configs.map((config) => describe(config, defaults)));
}

void read(process.argv[2] ?? '')
	.then(
		(configs) => ({ configs }),
		(error: unknown) => ({ error: messageOf(error) }),
	)
	.then((answer) => {
		fs.writeFileSync(3, JSON.stringify(answer));
		process.exit();
	});
