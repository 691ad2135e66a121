import { pathToFileURL } from 'node:url';
import { type Settings, settingsChannel } from './settings.js';

/** Runs a config file, and gives the settings of each call of the factory in it. Node runs a file only once. */
export async function loadSettings(configFile: string): Promise<Settings[]> {
	const found: Settings[] = [];
	const collect = (settings: unknown) => found.push(settings as Settings);
	process.env.WP_AUTOPACK_CONFIG = configFile;
	settingsChannel.subscribe(collect);
	try {
		const loaded = (await import(pathToFileURL(configFile).href)) as { default?: unknown };
		for (const config of [await loaded.default].flat()) {
			await (typeof config === 'function'
				? (config as (env: object, argv: object) => unknown)({}, {})
				: config);
		}
	} finally {
		settingsChannel.unsubscribe(collect);
	}
	return found;
}
