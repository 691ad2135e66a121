import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { describeProblem } from '../input/problem.js';

const readingVariable = 'WP_AUTOPACK_READING_VARIABLES';
const configNames = ['js', 'mjs', 'cjs', 'babel.js'].map((extension) => `webpack.config.${extension}`);

function configAbove(folder: string): string | undefined {
	const file = configNames.map((name) => path.join(folder, name)).find((each) => fs.existsSync(each));
	return file ?? (folder === path.dirname(folder) ? undefined : configAbove(path.dirname(folder)));
}

/** Not through `console`, since wp-scripts' Jest fails a test that warns there. */
function emptyBecause(cause: string): Record<string, never> {
	const problem = {
		place: 'wp-autopack/variables',
		cause: `The module is empty. ${cause}`,
		fix: "Run the tests in the folder of webpack.config.js, or set the environment variable WP_AUTOPACK_CONFIG to the config file's path. A test can also mock this module.",
	};
	process.stderr.write(`[wp-autopack] ${describeProblem(problem)}\n`);
	return {};
}

/** The config runs in a process of its own, because a test runner's modules and globals are not those of Node. */
export function loadProjectVariables(): Record<string, unknown> {
	// The config that is being read for its variables, or a file that it loads, imports them.
	if (process.env[readingVariable]) {
		return {};
	}
	const configFile = process.env.WP_AUTOPACK_CONFIG || configAbove(process.cwd());
	if (!configFile) {
		return emptyBecause(
			`Outside a build, the values come from the config file, and ${process.cwd()} has none.`,
		);
	}
	const file = path.resolve(configFile);
	const { status, output, error } = spawnSync(
		process.execPath,
		[path.join(__dirname, 'print-variables.js'), file],
		{
			cwd: path.dirname(file),
			env: { ...process.env, [readingVariable]: '1' },
			encoding: 'utf8',
			maxBuffer: Infinity,
			// The answer has a stream of its own, since a config may print.
			stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
		},
	);
	if (status !== 0 || !output[3]) {
		return emptyBecause(`The values cannot be read from ${file}: ${error?.message ?? output[2]?.trim()}`);
	}
	return JSON.parse(output[3]) as Record<string, unknown>;
}
