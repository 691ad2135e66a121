// The `carryOver` option: the rules, plugins and settings of a project's old webpack config keep running.
import path from 'node:path';
import type { Configuration, RuleSetRule } from 'webpack';
import { merge } from 'webpack-merge';
import { asObject } from '../../input/json.js';
import { messageOf, UserError } from '../../input/problem.js';
import type { Project } from '../project.js';
import type { Target } from '../target.js';
import { type Defaults, fingerprint, type OwnChanges, ownChanges, scopeOf } from './changes.js';
import { runOldConfig } from './load.js';
import { copyPlugin, forEngine, placed } from './plugins.js';
import { isStyleRule, joinStyleRules } from './style-rules.js';

type Part = OwnChanges & { isModule: boolean; defaults: Defaults };

const loaded = new WeakMap<Project, Part[]>();

function load({ settings, base }: Project): Part[] {
	return [settings.carryOver ?? []].flat().flatMap((each) => {
		const { config, env, only } = typeof each === 'string' ? { config: each } : each;
		try {
			const file = path.resolve(settings.projectDir, config);
			const { exported, defaults } = runOldConfig(file, base.mode, env, settings.configFile);
			if (exported.some((value) => value instanceof Promise)) {
				throw new Error('It exports a promise.');
			}
			return (exported as Configuration[])
				.filter((_, index) => only?.includes(index) ?? true)
				.map((old) => {
					const changes = ownChanges(old, defaults);
					const copyPatterns = changes.copyPatterns.map((pattern) =>
						placed(pattern, old, settings.outputDir),
					);
					return { ...changes, copyPatterns, isModule: Boolean(old.output?.module), defaults };
				});
		} catch (error) {
			throw new UserError({
				place: 'carryOver',
				cause: `${config} cannot be loaded: ${messageOf(error).replace(/\nRequire stack:.*/s, '')}`,
				fix: 'Correct that file, or put what you need of it in the "webpack" option and remove "carryOver".',
			});
		}
	});
}

/** The configs of one file mostly have the same additions. */
function distinct<Item>(items: Item[]): Item[] {
	return [...new Map(items.map((item) => [fingerprint(item), item])).values()];
}

function asConfig([path, value]: OwnChanges['settings'][number], { engine }: Project): Configuration {
	const name = path.join('.');
	const nest = (keys: string[]) => keys.reduceRight((inner, key) => ({ [key]: inner }), value) as object;
	if (path[0] === 'externals') {
		return { externals: [nest(path.slice(1))].flat() } as Configuration;
	}
	// Rspack runs no plugins of the resolver, and has the work of this one built in.
	const [plugin, ...others] = name === 'resolve.plugins' ? (value as object[]) : [];
	if (
		engine.name === 'rspack' &&
		plugin?.constructor.name === 'TsconfigPathsPlugin' &&
		others.length === 0
	) {
		return { resolve: { tsconfig: true } };
	}
	return nest(path);
}

function rulesWith(parts: Part[], rules: RuleSetRule[]): RuleSetRule[] {
	const own = distinct(parts.flatMap((part) => part.rules));
	const ofStyles = own.filter(isStyleRule);
	const isOwn = (use: unknown) => !parts.some(({ defaults }) => defaults.has(use));
	return [
		...rules
			.filter(
				(rule) =>
					!parts.every(({ removedRules }) => rule.type && removedRules.includes(scopeOf(rule))),
			)
			.map((rule) =>
				ofStyles.length > 0 && isStyleRule(rule) ? joinStyleRules(rule, ofStyles, isOwn) : rule,
			),
		...own.filter((rule) => !isStyleRule(rule)),
	];
}

export function carryOver(config: Configuration, { project, kind, suffix }: Target): Configuration {
	const all = loaded.get(project) ?? load(project);
	loaded.set(project, all);
	const parts = all.filter(({ isModule }) => isModule === (kind === 'module'));
	const patterns = suffix ? [] : distinct(all.flatMap((part) => part.copyPatterns));
	const plugins = [
		...distinct(parts.flatMap((part) => [...part.plugins, ...part.dependencyPlugins])).map((plugin) =>
			forEngine(plugin, project),
		),
		...(patterns.length > 0 ? [copyPlugin(patterns, project)] : []),
	];
	const rules = asObject(config.module).rules as RuleSetRule[];
	const changed = merge(
		{
			...config,
			module: { ...config.module, rules: parts.length > 0 ? rulesWith(parts, rules) : rules },
		},
		...distinct(parts.flatMap((part) => part.settings)).map((setting) => asConfig(setting, project)),
	);
	// Not merged, which would make copies of those that are plain objects.
	return { ...changed, plugins: [...(changed.plugins ?? []), ...plugins] };
}
