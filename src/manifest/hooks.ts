import { AsyncSeriesHook, SyncHook, SyncWaterfallHook } from 'tapable';
import type { Asset, Stats } from 'webpack';
import type { Customized, ResolvedManifestOptions } from './options.js';
import type { ManifestPlugin } from './plugin.js';
import type { KeyValuePair, ManifestData } from './types.js';
import { PLUGIN_NAME } from './utils.js';

export interface ManifestHooks {
	options: SyncWaterfallHook<[ResolvedManifestOptions]>;
	afterOptions: SyncHook<[ResolvedManifestOptions, ManifestPlugin]>;
	apply: SyncHook<[ManifestPlugin]>;
	customize: SyncWaterfallHook<[Customized, KeyValuePair, ManifestPlugin, Asset | undefined]>;
	transform: SyncWaterfallHook<[ManifestData, ManifestPlugin]>;
	done: AsyncSeriesHook<[ManifestPlugin, Stats]>;
}

export function createHooks(): Readonly<ManifestHooks> {
	return Object.freeze<ManifestHooks>({
		options: new SyncWaterfallHook(['options']),
		afterOptions: new SyncHook(['options', 'manifest']),
		apply: new SyncHook(['manifest']),
		customize: new SyncWaterfallHook(['entry', 'original', 'manifest', 'asset']),
		transform: new SyncWaterfallHook(['assets', 'manifest']),
		done: new AsyncSeriesHook(['manifest', 'stats']),
	});
}

/** Four options are shorthands for tapping the hook of the same name. */
export function tapOptions(hooks: ManifestHooks, options: ResolvedManifestOptions): void {
	const { apply, customize, transform, done } = options;
	if (apply) {
		hooks.apply.tap(PLUGIN_NAME, apply);
	}
	if (customize) {
		hooks.customize.tap(PLUGIN_NAME, customize);
	}
	if (transform) {
		hooks.transform.tap(PLUGIN_NAME, transform);
	}
	if (done) {
		hooks.done.tapPromise(PLUGIN_NAME, async (manifest, stats) => void (await done(manifest, stats)));
	}
}
