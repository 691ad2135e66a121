import { UserError } from '../input/problem.js';
import type { Loading } from '../options/path-query.js';
import type { AssetType } from './plan.js';

function impossibility(type: AssetType, loading: Loading): [cause: string, fix: string] | undefined {
	const { inline, strategy, fetchpriority, position } = loading;
	if (type === 'style') {
		const key = (['strategy', 'in_footer', 'fetchpriority', 'position'] as const).find(
			(each) => each in loading,
		);
		return key && [`WordPress has no "${key}" for styles.`, 'Remove it. A style takes only "inline".'];
	}
	if (type === 'module' && inline) {
		return ['WordPress cannot inline a script module.', 'Remove "inline", or build a classic script.'];
	}
	if (type === 'module' && strategy === 'async') {
		return [
			'WordPress cannot load a script module with the strategy "async".',
			'Remove it: modules are deferred.',
		];
	}
	if (inline && (strategy || fetchpriority)) {
		const key = strategy ? 'strategy' : 'fetchpriority';
		return [
			`WordPress cannot give an inline script a ${key}, since nothing is fetched.`,
			`Remove "inline" or the ${key}${strategy ? " ('lazy' is one)" : ''}.`,
		];
	}
	return position && !inline
		? ['"position" is for inline scripts only.', 'Add inline=true, or remove it.']
		: undefined;
}

/** Refuses what WordPress cannot do, and adds the defaults. */
export function resolveLoading(
	type: AssetType,
	asked: Loading,
	place: string,
	defaults: Loading = {},
): Loading {
	const [cause, fix] = impossibility(type, asked) ?? [];
	if (cause && fix) {
		throw new UserError({ place, cause, fix });
	}
	return type === 'script' && asked.inline
		? { in_footer: true, position: 'after', ...asked }
		: { ...defaults, ...asked };
}
