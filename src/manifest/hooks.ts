import { AsyncSeriesHook, SyncHook, SyncWaterfallHook } from 'tapable';
import type { Asset, Stats } from './bundler.js';
import type { Customized, ResolvedOptions } from './options.js';
import type { KeyValuePair, ManifestData } from './types.js';
import { PLUGIN_NAME } from './utils.js';

export interface ManifestHooks<Plugin> {
	options: SyncWaterfallHook<[ResolvedOptions<Plugin>]>;
	afterOptions: SyncHook<[ResolvedOptions<Plugin>, Plugin]>;
	apply: SyncHook<[Plugin]>;
	customize: SyncWaterfallHook<[Customized, KeyValuePair, Plugin, Asset | undefined]>;
	transform: SyncWaterfallHook<[ManifestData, Plugin]>;
	done: AsyncSeriesHook<[Plugin, Stats]>;
}

export function createHooks<Plugin>(): Readonly<ManifestHooks<Plugin>> {
	return Object.freeze<ManifestHooks<Plugin>>({
		options: new SyncWaterfallHook(['options']),
		afterOptions: new SyncHook(['options', 'manifest']),
		apply: new SyncHook(['manifest']),
		customize: new SyncWaterfallHook(['entry', 'original', 'manifest', 'asset']),
		transform: new SyncWaterfallHook(['assets', 'manifest']),
		done: new AsyncSeriesHook(['manifest', 'stats']),
	});
}

/** Four options are shorthands for tapping the hook of the same name. */
export function tapOptions<Plugin>(hooks: ManifestHooks<Plugin>, options: ResolvedOptions<Plugin>): void {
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
