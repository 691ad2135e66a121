// What `dev` and `verify` need is large and of no use to a build, so it is installed on first use, outside the project.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { UserError } from '../input/problem.js';
import { Dialog } from '../scaffold/dialog.js';
import { innerFolder, unpack } from './archives.js';
import { cachedFolder } from './cache.js';
import { type PhpBuild, phpPackages, playgroundRelease } from './php-wasm.js';

export interface Package {
	/** For the question. */
	title: string;
	megabytes: number;
	/** Within the cache. */
	folder: string;
	install(draft: string): Promise<void>;
}

async function npm(words: string[], cwd: string): Promise<void> {
	const command = ['npm', ...words].join(' ');
	// Through a shell, because on Windows npm is a batch file. `npm run` would have it work on the project.
	const env = { ...process.env, npm_config_prefix: undefined, npm_config_local_prefix: undefined };
	const child = spawn(`${command} --ignore-scripts --loglevel=error`, {
		cwd,
		env,
		shell: true,
		stdio: ['ignore', 'ignore', 'inherit'],
	});
	if ((await once(child, 'exit'))[0] !== 0) {
		throw new UserError({
			place: command,
			cause: 'The packages could not be installed.',
			fix: 'Mend what npm reports above. This needs the npm registry once, and no network after that.',
		});
	}
}

export function npmPackages(...specs: string[]): Package['install'] {
	return (draft) => {
		fs.writeFileSync(path.join(draft, 'package.json'), '{ "private": true }\n');
		return npm(['install', '--prefix', '.', '--no-audit', '--no-fund', ...specs], draft);
	};
}

export function phpPackage(version: string): Package {
	return {
		title: `PHP ${version} as WebAssembly`,
		megabytes: 65,
		folder: `php-${version}-${playgroundRelease}`,
		install: npmPackages(...phpPackages(version).map((name) => `${name}@${playgroundRelease}`)),
	};
}

/** The plugin lies within Playground's command, whose dependencies are left alone. */
export function sqlitePackage(php: PhpBuild): Package {
	return {
		title: 'the SQLite plugin',
		megabytes: 2,
		folder: `sqlite-${playgroundRelease}`,
		async install(draft) {
			const [download, plugin] = ['download', 'plugin'].map((name) => path.join(draft, name)) as [
				string,
				string,
			];
			[download, plugin].forEach((folder) => fs.mkdirSync(folder));
			await npm(['pack', `@wp-playground/cli@${playgroundRelease}`], download);
			await unpack(php, path.join(download, fs.readdirSync(download)[0] ?? ''), download);
			await unpack(php, path.join(download, 'package/sqlite-database-integration.zip'), plugin);
			fs.renameSync(innerFolder(plugin), path.join(draft, 'sqlite'));
			[download, plugin].forEach((folder) => fs.rmSync(folder, { recursive: true, force: true }));
		},
	};
}

/** Installs those that the cache lacks, in order, once the user has agreed. */
export async function installMissing(cache: string, packages: Package[], yes = false): Promise<void> {
	const missing = packages.filter(({ folder }) => !fs.existsSync(path.join(cache, folder)));
	if (missing.length === 0) {
		return;
	}
	const titles = new Intl.ListFormat('en').format(missing.map(({ title }) => title));
	const what = `${titles} (about ${missing.reduce((sum, { megabytes }) => sum + megabytes, 0)} MB)`;
	if (
		!yes &&
		!(await new Dialog({ install: true }).agrees(`Install ${what} from npm into ${cache}?`, true))
	) {
		throw new UserError({
			place: cache,
			cause: `This command needs ${what} from npm, and nobody has agreed to install that.`,
			fix: 'Pass --yes. After "npm run" and a script\'s name, write: -- --yes',
		});
	}
	console.error(`Installing ${what}. This is done once for all your projects.`);
	for (const each of missing) {
		await cachedFolder(path.join(cache, each.folder), (draft) => each.install(draft));
	}
}
