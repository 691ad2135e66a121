import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Configuration } from 'webpack';
import { engineVariable } from '../engines/engine.js';
import { isJsonObject } from '../input/json.js';
import { errorCode, messageOf, show, UserError } from '../input/problem.js';
import { applyToConfig, type BuildFlags } from './build-flags.js';

const defaultNames = ['webpack.config.js', 'webpack.config.mjs', 'webpack.config.cjs'];

/** As for wp-scripts, the config lies beside the nearest package.json. */
export function locateConfig(given: string | undefined, folder = process.cwd()): string {
	const candidates = given ? [path.resolve(given)] : defaultNames.map((name) => path.join(folder, name));
	const found = candidates.find((file) => fs.existsSync(file));
	if (found) {
		return found;
	}
	if (given || fs.existsSync(path.join(folder, 'package.json')) || path.dirname(folder) === folder) {
		const fix = given
			? 'Correct the path after --config.'
			: 'Run "wp-autopack init" to write one, or name yours with --config.';
		throw new UserError({
			place: given ?? 'webpack.config.js',
			cause: 'There is no such config file.',
			fix,
		});
	}
	return locateConfig(given, path.dirname(folder));
}

async function evaluate(file: string, flags: BuildFlags): Promise<unknown> {
	let exported: unknown;
	try {
		exported = require(file);
	} catch (error) {
		if (!errorCode(error)?.startsWith('ERR_REQUIRE_')) {
			throw error;
		}
		exported = await import(pathToFileURL(file).href);
	}
	const value = await (isJsonObject(exported) && 'default' in exported ? exported.default : exported);
	const env = {
		...flags.env,
		[flags.hot ? 'WEBPACK_SERVE' : flags.watch ? 'WEBPACK_WATCH' : 'WEBPACK_BUILD']: true,
	};
	const call = (each: unknown) =>
		typeof each === 'function'
			? (each as (...values: unknown[]) => unknown)(env, { ...flags, env })
			: each;
	return Promise.all([await call(value)].flat().map(call));
}

/** The configs that the file exports, as the flags change them. */
export async function loadConfigs(file: string, flags: BuildFlags): Promise<Configuration[]> {
	Object.assign(process.env, { [engineVariable]: 'rspack', WP_AUTOPACK_CONFIG: file });
	const place = path.relative(process.cwd(), file);
	const configs = (await evaluate(file, flags).catch((error: unknown) => {
		const line =
			new RegExp(`${path.basename(file).replaceAll('.', '\\.')}(:\\d+)`).exec(
				(error as Error).stack ?? '',
			)?.[1] ?? '';
		const cause = `The config cannot be loaded: ${messageOf(error).replace(/\nRequire stack:.*/s, '')}`;
		throw messageOf(error).startsWith('[wp-autopack]')
			? Object.assign(new UserError(), { message: messageOf(error) })
			: new UserError({ place: place + line, cause, fix: 'Correct the error in it.' });
	})) as unknown[];
	const odd = configs.findIndex((config) => !isJsonObject(config) || Object.keys(config).length === 0);
	if (odd !== -1 || configs.length === 0) {
		throw new UserError({
			place,
			cause: `The file exports ${show(configs[odd] ?? configs)}.`,
			fix: 'Export a config: module.exports = wrapper({ … });',
		});
	}
	const chosen = (configs as Configuration[]).filter(
		({ name }) => !flags.configName || name === flags.configName,
	);
	if (chosen.length === 0) {
		throw new UserError({
			place,
			cause: `No config has the name "${flags.configName}".`,
			fix: 'Correct --config-name.',
		});
	}
	return chosen.map((config) => applyToConfig(config, flags));
}
