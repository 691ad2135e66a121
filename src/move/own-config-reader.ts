// A program: runs a project's webpack config as wp-scripts would, and writes what that asks for to file
// descriptor 3. It has a process of its own, because a config may print, change folder or leave things running.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Configuration } from 'webpack';
import fs from 'node:fs';
import { askPlugin, type DependencyPlugin } from '../config/externals/lookup.js';
import {
	copyPatternsOf,
	type Defaults,
	type OwnChanges,
	ownChanges,
	pluginName,
	pluginsOf,
} from '../config/old-config/changes.js';
import { runOldConfig } from '../config/old-config/load.js';
import { asObject, type JsonObject } from '../input/json.js';
import { messageOf } from '../input/problem.js';
import { type OwnEntry, readEntries } from './own-entries.js';

/** One of the configs that the file exports. */
export interface OwnConfig {
	entries: OwnEntry[];
	outputPath?: string;
	/** Whether it has kept the pattern with which wp-scripts copies block.json files. */
	copiesBlockJson: boolean;
	writesRtl: boolean;
	/** Whether it has kept wp-scripts' own dependency plugin. */
	wordpressExternals: boolean;
	/** Its settings that are plain data, for the `webpack` and `externals` options. */
	webpack: JsonObject;
	externals: Record<string, string | string[]>;
	/** The names of the rules, plugins and settings for which the config itself must be loaded. */
	needs: string[];
	/** What cannot be carried over. */
	others: string[];
}

const isData = (value: unknown) => isDeepStrictEqual(value, JSON.parse(JSON.stringify(value) ?? 'null'));
const isGlobalName = (value: unknown) =>
	[value].flat().every((part) => typeof part === 'string' && !/\s/.test(part));

/** A dependency plugin is asked before the config's `externals`. */
function isProvided(request: string, { dependencyPlugins }: OwnChanges): boolean {
	return (dependencyPlugins as unknown as DependencyPlugin[]).some((plugin) => askPlugin(plugin, request));
}

function sortSettings(changes: OwnChanges): Pick<OwnConfig, 'webpack' | 'externals' | 'needs'> {
	const sorted = { webpack: {}, externals: {} as JsonObject, needs: [] as string[] };
	for (const [keys, value] of changes.settings) {
		const [section, request = ''] = keys;
		if (section === 'externals' && request && isGlobalName(value)) {
			Object.assign(sorted.externals, isProvided(request, changes) ? {} : { [request]: value });
		} else if (/^(resolve|devtool|output\.library)\b/.test(keys.join('.')) && isData(value)) {
			const holder = keys
				.slice(0, -1)
				.reduce<JsonObject>((object, key) => (object[key] ??= {}) as JsonObject, sorted.webpack);
			// A production build has no source maps anyway, and `false` would take them from watch.
			Object.assign(holder, section === 'devtool' && !value ? {} : { [keys.at(-1) ?? '']: value });
		} else {
			sorted.needs.push(keys.slice(0, 2).join('.'));
		}
	}
	return sorted as Pick<OwnConfig, 'webpack' | 'externals' | 'needs'>;
}

async function describe(config: Configuration, defaults: Defaults): Promise<OwnConfig> {
	const changes = ownChanges(config, defaults);
	const { needs, ...data } = sortSettings(changes);
	const { entries, others } = await readEntries(config);
	const ownDependencyPlugins = changes.dependencyPlugins.filter((plugin) => !defaults.has(plugin));
	return {
		...data,
		entries,
		others,
		outputPath: config.output?.path && path.resolve(config.output.path),
		copiesBlockJson: copyPatternsOf(config).some(
			(each) => asObject(each).from === '**/block.json' && defaults.has(each),
		),
		writesRtl: pluginsOf(config).some((plugin) => /rtl/i.test(pluginName(plugin))),
		wordpressExternals: changes.dependencyPlugins.length > ownDependencyPlugins.length,
		needs: [
			...(changes.copyPatterns.length > 0 ? ['CopyPlugin'] : []),
			...[...ownDependencyPlugins, ...changes.plugins].map((plugin) =>
				pluginName(plugin).replace(/^(\w{14,}) of .*/, '$1'),
			),
			...changes.rules.map(({ test }) =>
				test instanceof RegExp ? `the rule for ${String(test)}` : 'a rule',
			),
			...needs,
		],
	};
}

async function read(file: string): Promise<OwnConfig[]> {
	const { exported, defaults } = runOldConfig(file, 'production');
	const configs = (await Promise.all(exported)).flat() as Configuration[];
	const described = await Promise.all(configs.map((config) => describe(config, defaults)));
	// A build cannot wait for a config.
	return exported.some((each) => each instanceof Promise)
		? described.map((each) => ({ ...each, needs: [], others: [...each.others, ...each.needs] }))
		: described;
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
