import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { installCommand } from '../input/install-command.js';
import { readJsonObject } from '../input/json.js';
import { type Problem, UserError } from '../input/problem.js';

const name = '@wordpress/scripts';
const [oldestRelease, newestTested] = [30, 35];

interface WpScripts {
	folder: string;
	warnings: Problem[];
	/** The error for a config that is not as expected. */
	unknownShape: (reason: string) => UserError;
}

/** A later release may hide its package.json behind `exports`. */
function findManifest(projectDir: string): string | undefined {
	try {
		return require.resolve(`${name}/package.json`, { paths: [projectDir, __dirname] });
	} catch {
		const folders = createRequire(path.join(projectDir, 'package.json')).resolve.paths(name) ?? [];
		const file = folders.map((folder) => path.join(folder, name, 'package.json')).find(fs.existsSync);
		return file && fs.realpathSync(file);
	}
}

/** The project's release of wp-scripts. One that is newer than the tested ones is given a try. */
export function findWpScripts(projectDir: string): WpScripts {
	const install = () => installCommand(projectDir, `${name}@${newestTested}`, true);
	const manifest = findManifest(projectDir);
	if (!manifest) {
		const cause = `${name} is not installed.`;
		throw new UserError({ place: 'package.json', cause, fix: `Run: ${install()}` });
	}
	const { version } = readJsonObject(manifest, manifest) as { version: string };
	const [place, major] = [`${name} ${version}`, parseInt(version, 10)];
	if (major < oldestRelease) {
		const cause = `wp-autopack needs release ${oldestRelease} or a later one.`;
		throw new UserError({ place, cause, fix: `Run: ${install()}` });
	}
	const untested = (): Problem => ({
		place,
		cause: `This release of wp-autopack is tested with ${oldestRelease} to ${newestTested}. The config of this one looks the same, so the build goes on.`,
		fix: `Update wp-autopack. If the output is wrong, run: ${install()}`,
	});
	return {
		folder: path.dirname(manifest),
		warnings: major > newestTested ? [untested()] : [],
		unknownShape: (reason) =>
			new UserError({
				place,
				cause: `Its webpack config is not one that this release of wp-autopack knows: ${reason}.`,
				fix: `Update wp-autopack, or run: ${install()}`,
			}),
	};
}
