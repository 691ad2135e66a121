import fs from 'node:fs';
import path from 'node:path';
import type { Configuration } from 'webpack';
import { engineVariable } from '../engines/engine.js';
import { isJsonObject } from '../input/json.js';
import { errorCode, messageOf, type Problem, show, UserError } from '../input/problem.js';
import { unreadableConfig } from '../input/unreadable-config.js';
import { evaluateConfig, loadSettings } from '../options/load-settings.js';
import type { Settings } from '../options/settings.js';
import { applyToConfig, type BuildFlags } from './build-flags.js';

const defaultNames = ['webpack.config.js', 'webpack.config.mjs', 'webpack.config.cjs'];

function noSuchConfig(given?: string): UserError {
	const fix = given
		? 'Correct the path after --config.'
		: 'Run "wp-autopack init" to write one, or name yours with --config.';
	return new UserError({
		place: given ?? 'webpack.config.js',
		cause: 'There is no such config file.',
		fix,
	});
}

/** As for wp-scripts, the config lies beside the nearest package.json. A package that has none gets the usual name. */
export function locateConfig(given: string | undefined, folder = process.cwd()): string {
	const candidates = given ? [path.resolve(given)] : defaultNames.map((name) => path.join(folder, name));
	const found = candidates.find((file) => fs.existsSync(file));
	if (found) {
		return found;
	}
	if (given || path.dirname(folder) === folder) {
		throw noSuchConfig(given);
	}
	return fs.existsSync(path.join(folder, 'package.json'))
		? path.join(folder, 'webpack.config.js')
		: locateConfig(given, path.dirname(folder));
}

/** Node reads the nearest package.json before a config. A syntax error starts with the file that has it. */
function unreadableSource(configFile: string, error: unknown): Problem | undefined {
	const { stack = '', path: named } = Object(error) as NodeJS.ErrnoException;
	const faulty = /^(.+):\d+\n/.exec(stack)?.[1];
	return [path.join(path.dirname(configFile), 'package.json'), configFile, named, faulty]
		.flatMap((file) => (file && path.isAbsolute(file) ? file : []))
		.map((file) => unreadableConfig(file, path.relative(process.cwd(), file)))
		.find(Boolean);
}

/** Runs a step that loads the config file. A mistake in that is told by its line, without a stack. */
async function explainingConfig<Result>(file: string, load: () => Promise<Result>): Promise<Result> {
	Object.assign(process.env, { [engineVariable]: 'rspack', WP_AUTOPACK_CONFIG: file });
	try {
		return await load();
	} catch (error) {
		// By its wording, since the config may have loaded another copy of the package.
		if (messageOf(error).startsWith('[wp-autopack]')) {
			throw Object.assign(new UserError(), { message: messageOf(error) });
		}
		if (!fs.existsSync(file) && errorCode(error) === 'MODULE_NOT_FOUND') {
			throw noSuchConfig();
		}
		const unreadable = unreadableSource(file, error);
		if (unreadable) {
			throw new UserError(unreadable);
		}
		const line = /^:\d+/.exec(
			(error as Error).stack
				?.split(path.basename(file))
				.slice(1)
				.find((rest) => rest.startsWith(':')) ?? '',
		);
		throw new UserError({
			place: path.relative(process.cwd(), file) + (line?.[0] ?? ''),
			cause: `The config cannot be loaded: ${messageOf(error).replace(/\nRequire stack:.*/s, '')}`,
			fix: 'Correct the error in it.',
		});
	}
}

/** The settings of each call of the factory in the config, for the commands that build nothing. */
export async function settingsIn(given: string | undefined): Promise<[Settings, ...Settings[]]> {
	const file = locateConfig(given);
	const [first, ...rest] = await explainingConfig(file, () => loadSettings(file));
	if (!first) {
		const fix = 'Run "wp-autopack init", or name another config with --config.';
		throw new UserError({
			place: path.basename(file),
			cause: 'The config does not use wp-autopack.',
			fix,
		});
	}
	return [first, ...rest];
}

/** The configs that the file exports, as the flags change them. */
export async function loadConfigs(file: string, flags: BuildFlags): Promise<Configuration[]> {
	const place = path.relative(process.cwd(), file);
	// What webpack-cli tells a config that is a function.
	const env = {
		...flags.env,
		[flags.hot ? 'WEBPACK_SERVE' : flags.watch ? 'WEBPACK_WATCH' : 'WEBPACK_BUILD']: true,
	};
	const configs = await explainingConfig<unknown[]>(file, async () =>
		fs.existsSync(file)
			? evaluateConfig(file, env, { ...flags, env })
			: [
					(
						require('../move/no-config.js') as typeof import('../move/no-config.js')
					).configWithoutFile(file, flags),
				],
	);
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
