import { pathToFileURL } from 'node:url';
import { isJsonObject } from '../input/json.js';
import { errorCode } from '../input/problem.js';
import { type Settings, settingsChannel } from './settings.js';

/** Runs a config file of either module format, and gives the configs that it exports, with functions called. */
export async function evaluateConfig(file: string, ...callArguments: object[]): Promise<unknown[]> {
	let exported: unknown;
	try {
		exported = require(file);
	} catch (error) {
		if (!errorCode(error)?.startsWith('ERR_REQUIRE_')) {
			throw error;
		}
		exported = await import(pathToFileURL(file).href);
	}
	const call = (each: unknown) =>
		typeof each === 'function' ? (each as (...values: object[]) => unknown)(...callArguments) : each;
	const value = await (isJsonObject(exported) && 'default' in exported ? exported.default : exported);
	return Promise.all([await call(value)].flat().map(call));
}

/** The settings of each call of the factory in a config file. Node runs a file only once. */
export async function loadSettings(configFile: string): Promise<Settings[]> {
	const found: Settings[] = [];
	const collect = (settings: unknown) => found.push(settings as Settings);
	process.env.WP_AUTOPACK_CONFIG = configFile;
	settingsChannel.subscribe(collect);
	try {
		await evaluateConfig(configFile, {}, {});
	} finally {
		settingsChannel.unsubscribe(collect);
	}
	return found;
}
