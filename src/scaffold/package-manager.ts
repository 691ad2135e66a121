import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { log } from '@clack/prompts';
import { detect, getUserAgent } from 'package-manager-detector/detect';
import { relativePath } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import type { Changes } from './changes.js';
import type { CommonFlags } from './dialog.js';
import { nearestWith } from './folders.js';

const pnpmSettings = 'pnpm-workspace.yaml';

/** The package manager that a flag names, else the project's, else the one that started this command. */
export class PackageManager {
	private constructor(
		private readonly name: string,
		private readonly changes: Changes,
	) {}

	static async of(changes: Changes, { packageManager }: CommonFlags): Promise<PackageManager> {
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

	script(name: string): string {
		return `${this.name} run ${name}`;
	}

	get ownCommand(): string {
		return `${{ npm: 'npx', bun: 'bunx' }[this.name] ?? this.name} wp-autopack`;
	}

	/** pnpm fails an install over build scripts that nobody has ruled on. None of ours or wp-scripts' has to run. */
	passBuildScriptCheck(): void {
		if (this.name !== 'pnpm') {
			return;
		}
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
		const env = { ...process.env, NODE_ENV: undefined };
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
