// A program: writes the variables of the config file that its argument names to descriptor 3, as JSON.
import fs from 'node:fs';
import { Planner } from '../discovery/planner.js';
import { readThemeJson } from '../discovery/variables/theme-json.js';
import { discoverVariables } from '../discovery/variables/index.js';
import { messageOf, UserError } from '../input/problem.js';
import { loadSettings } from '../options/load-settings.js';
import type { Settings } from '../options/settings.js';

function variablesOf(settings: Settings): string {
	const planner = new Planner(settings);
	discoverVariables(planner, readThemeJson(planner));
	if (planner.plan.errors.length > 0) {
		throw new UserError(...planner.plan.errors);
	}
	return JSON.stringify(planner.plan.variables.values);
}

async function print(configFile: string): Promise<void> {
	const [values, ...others] = new Set((await loadSettings(configFile)).map(variablesOf));
	if (values === undefined) {
		throw new Error('It does not call wp-autopack.');
	}
	if (others.length > 0) {
		throw new Error('It has several configs with different variables.');
	}
	fs.writeFileSync(3, values);
}

// A config may leave something running.
print(process.argv[2] ?? '').then(
	() => process.exit(0),
	(error: unknown) => {
		fs.writeFileSync(2, messageOf(error));
		process.exit(1);
	},
);
