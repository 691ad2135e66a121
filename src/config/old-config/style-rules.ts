// An old config's rules for styles. Their loaders keep running, within the chain that extracts, splits and mirrors.
import type { RuleSetRule } from 'webpack';
import { asObject } from '../../input/json.js';
import type { Loader } from '../base-config.js';

type IsOwn = (part: unknown) => boolean;

/** By loader: the options that change nothing in the styles that a page gets. */
const idleOptions: Record<string, RegExp> = {
	'css-loader': /^(importLoaders|sourceMap|modules\.auto)$/,
	'postcss-loader': /^(sourceMap|implementation)$/,
	'sass-loader':
		/^(sourceMap|implementation|api|warnRuleAsWarning|sassOptions\.(charset|outputStyle|style|sourceMap|quietDeps|silenceDeprecations))$/,
};

const named = (name: string) => (use: Loader) =>
	`/${use.loader}/`.replaceAll('\\', '/').includes(`/${name}/`);
const extracts = named('mini-css-extract-plugin');

function loadersOf({ use, loader, options }: RuleSetRule): Loader[] {
	const uses = [use ?? (loader ? { loader, options } : [])].flat().filter(Boolean) as (string | Loader)[];
	return uses.map((each) => (typeof each === 'string' ? { loader: each } : each));
}

function isUsual(use: Loader, isOwn: IsOwn): boolean {
	const idle = Object.entries(idleOptions).find(([name]) => named(name)(use))?.[1];
	const names = Object.entries(use.options ?? {}).flatMap(([name, value]) =>
		/^(modules|sassOptions)$/.test(name) && typeof value === 'object'
			? Object.keys(asObject(value)).map((inner) => `${name}.${inner}`)
			: name,
	);
	return extracts(use) || !isOwn(use) || (idle !== undefined && names.every((name) => idle.test(name)));
}

/** Whether it only spells out what the package does with a style. */
export function isUsualStyleRule(rule: RuleSetRule, isOwn: IsOwn): boolean {
	const loaders = loadersOf(rule);
	return loaders.some(extracts) && loaders.every((use) => isUsual(use, isOwn));
}

export function isStyleRule(rule: RuleSetRule): boolean {
	const branches = (rule.oneOf ?? []) as RuleSetRule[];
	return loadersOf(rule).some(named('css-loader')) || branches.some(isStyleRule);
}

/** The package's loaders up to the one that finishes a style, and then the old rule's, unless those are the usual ones. */
function joinChains(ours: Loader[], theirs: Loader[], isOwn: IsOwn): Loader[] {
	const [at, theirAt] = [ours.findIndex(named('css-loader')), theirs.findIndex(named('css-loader'))];
	const [css, ...compilers] = ours.slice(at) as [Loader, ...Loader[]];
	const rest = theirs.slice(theirAt + 1);
	const tail = rest.every((use) => isUsual(use, isOwn))
		? compilers
		: [
				...compilers.slice(0, 1),
				...rest.filter((use) => !named('postcss-loader')(use) || !isUsual(use, isOwn)),
			];
	const options = { ...css.options, ...theirs[theirAt]?.options, importLoaders: tail.length };
	return [...ours.slice(0, at), ...theirs.slice(1, theirAt), { ...css, options }, ...tail];
}

/** One rule that gives a file to the first of the old rules that takes it, and else to the package's own. */
export function joinStyleRules(own: RuleSetRule, old: RuleSetRule[], isOwn: IsOwn): RuleSetRule {
	const adapt = (rule: RuleSetRule): RuleSetRule => {
		if (rule.oneOf) {
			return { ...rule, oneOf: (rule.oneOf as RuleSetRule[]).map(adapt) };
		}
		const theirs = loadersOf(rule);
		// Such as style-loader, which puts the styles into the script.
		if (!theirs.some(extracts)) {
			return rule;
		}
		const oneOf = (own.oneOf as RuleSetRule[]).map((branch) => ({
			...branch,
			use: joinChains(loadersOf(branch), theirs, isOwn),
		}));
		return { ...rule, use: undefined, sideEffects: true, oneOf };
	};
	return { oneOf: [...old.map(adapt), own] };
}
