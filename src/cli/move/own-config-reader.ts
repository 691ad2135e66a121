// A program: runs a project's webpack config as wp-scripts would, and writes what that asks for to file
// descriptor 3. It has a process of its own, because wp-scripts reads its variables once and configs change its objects.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import type { Configuration } from 'webpack';
import { isJsonObject } from '../../input/json.js';
import { messageOf } from '../../input/problem.js';

export interface OwnConfig {
	/** Each entry's name, and its files as absolute paths. */
	entries: Record<string, string[]>;
	outputPath?: string;
	filename: string;
	isModule: boolean;
	alias: Record<string, string>;
	externals: Record<string, string | string[]>;
	/** What else it changes in wp-scripts' config. */
	others: string[];
}

const carriedOver =
	/^(entry|context|name|mode|stats|output\.(path|filename|clean)|resolve\.alias\..*|externals\..*)$/;
/** Plugins whose work every build of ours does. */
const needless =
	/^(WebpackRemoveEmptyScripts|RemoveEmptyScripts|WebpackFixStyleOnlyEntries|CleanWebpack)Plugin$/;

/** A config as one line for each setting, plugin and rule: its name, and a text that changes when it does. */
function settingsOf(value: unknown, name = ''): [string, string][] {
	const describe = (each: unknown) => inspect(each, { depth: 8, maxArrayLength: null });
	if (Array.isArray(value) && (name === 'plugins' || name === 'module.rules')) {
		return value.filter(Boolean).map((each: { test?: RegExp }) => {
			const label =
				name === 'plugins'
					? each.constructor.name
					: `the rule for ${String(each.test ?? 'a loader')}`;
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

async function describe(config: Configuration, defaults: Set<string>): Promise<OwnConfig> {
	const { output = {}, resolve = {}, externals } = config;
	const changed = settingsOf(config).filter((setting) => !defaults.has(setting.join()));
	const names = new Set(changed.map(([name]) => name));
	const isName = (value: unknown) => typeof value === 'string';
	const take = <Value>(group: string, object: unknown, fits: (value: unknown) => boolean) => {
		const own = Object.entries(isJsonObject(object) ? object : {}).filter(([key]) =>
			names.has(`${group}.${key}`),
		);
		others.push(...own.filter(([, value]) => !fits(value)).map(([key]) => `${group}.${key}`));
		return Object.fromEntries(own.filter(([, value]) => fits(value))) as Record<string, Value>;
	};
	const others = [...names].filter((name) => !carriedOver.test(name) && !needless.test(name));
	const { filename = '[name].js' } = output;
	const isPlainName = typeof filename === 'string' && !filename.replaceAll('[name]', '').includes('[');
	if (!isPlainName) {
		others.push('output.filename');
	}
	return {
		entries: await entriesOf(config),
		outputPath: output.path,
		filename: isPlainName ? filename : '[name].js',
		isModule: Boolean(output.module),
		alias: take('resolve.alias', resolve.alias, isName),
		externals: take('externals', externals, (value) => [value].flat().every(isName)),
		others,
	};
}

async function read(file: string): Promise<OwnConfig[]> {
	const base = createRequire(file)('@wordpress/scripts/config/webpack.config.js') as
		Configuration | Configuration[];
	const defaults = new Set(
		[base].flat().flatMap((config) => settingsOf(config).map((setting) => setting.join())),
	);
	const exported = await ((await import(pathToFileURL(file).href)) as { default: unknown }).default;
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
