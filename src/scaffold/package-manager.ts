import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { log } from '@clack/prompts';
import { detect, getUserAgent } from 'package-manager-detector/detect';
import { relativePath } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import type { Changes } from './changes.js';
import type { CommonFlags } from './dialog.js';
import { nearestWith, upwards } from '../input/folders.js';

const pnpmSettings = 'pnpm-workspace.yaml';
const yarnSettings = '.yarnrc.yml';

/** The package manager that a flag names, else the project's, else the one that started this command. */
export class PackageManager {
	private constructor(
		readonly name: string,
		private readonly changes: Changes,
	) {}

	static async of(
		changes: Changes,
		{ packageManager }: Pick<CommonFlags, 'packageManager'>,
	): Promise<PackageManager> {
		const name =
			packageManager ?? (await detect({ cwd: changes.folder }))?.name ?? getUserAgent() ?? 'npm';
		return new PackageManager(name.replace(/@.*/, ''), changes);
	}

	get installCommand(): string {
		// The lockfile is behind the package.json that we have just written, which pnpm refuses on a CI server.
		return this.name === 'pnpm' && process.env.CI
			? 'pnpm install --no-frozen-lockfile'
			: `${this.name} install`;
	}

	addCommand(name: string): string {
		return this.name === 'npm' ? `npm install --save-dev ${name}` : `${this.name} add -D ${name}`;
	}

	script(name: string): string {
		return `${this.name} run ${name}`;
	}

	get ownCommand(): string {
		return `${{ npm: 'npx', bun: 'bunx' }[this.name] ?? this.name} wp-autopack`;
	}

	/** Plans the settings without which this package manager's install would fail, or give a project that cannot build. */
	passBuildScriptCheck(): void {
		if (this.name === 'pnpm') {
			this.#allowBuildScripts();
		} else if (this.name === 'yarn') {
			this.#useNodeModules();
		}
	}

	/** From Yarn 2 on, packages stay in archives by default, from which Node cannot require() Rspack. */
	#useNodeModules(): void {
		const { folder } = this.changes;
		// The setting counts for a whole workspace, and Yarn reads it from there upwards.
		const root = nearestWith('yarn.lock', folder) ?? folder;
		const lockfile = this.changes.read(relativePath(folder, path.join(root, 'yarn.lock')));
		// Yarn 1 has no such setting, and a project that is installed in archives has chosen that.
		if (lockfile?.includes('# yarn lockfile v1') || nearestWith('.pnp.cjs', folder)) {
			return;
		}
		const fileIn = (each: string) => relativePath(folder, path.join(each, yarnSettings));
		if (!upwards(folder).some((each) => /^nodeLinker\s*:/m.test(this.changes.read(fileIn(each)) ?? ''))) {
			this.changes.addLines(fileIn(root), ['nodeLinker: node-modules']);
			this.changes.addLines('.gitignore', ['.yarn/install-state.gz']);
		}
	}

	/** pnpm fails an install over build scripts that nobody has ruled on. None of ours or wp-scripts' has to run. */
	#allowBuildScripts(): void {
		const workspace = nearestWith(pnpmSettings, this.changes.folder) ?? this.changes.folder;
		// A second file would take the project out of its workspace, so the workspace's own gets the line.
		const file = relativePath(this.changes.folder, path.join(workspace, pnpmSettings));
		if (!/^strictDepBuilds\s*:/m.test(this.changes.read(file) ?? '')) {
			this.changes.addLines(file, ['strictDepBuilds: false']);
		}
	}

	install(): void {
		log.step(`Running ${this.installCommand}. The first time, this takes a few minutes.`);
		// Through a shell, because on Windows a package manager is a batch file. NODE_ENV=production would leave
		// out the development dependencies, which are all that we add.
		// On a CI server, Yarn would refuse to write the lockfile.
		const env = { ...process.env, NODE_ENV: undefined, YARN_ENABLE_IMMUTABLE_INSTALLS: 'false' };
		const options = { cwd: this.changes.folder, env, shell: true, stdio: 'inherit' } as const;
		if (spawnSync(this.installCommand, options).status !== 0) {
			throw new UserError({
				place: this.installCommand,
				cause: 'The files are written, but the packages could not be installed.',
				fix: `Mend what ${this.name} reports above, and run "${this.installCommand}" in ${this.changes.folder}.`,
			});
		}
	}
}
