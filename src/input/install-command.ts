import fs from 'node:fs';
import path from 'node:path';

const lockfiles = {
	'pnpm-lock.yaml': 'pnpm',
	'yarn.lock': 'yarn',
	'bun.lock': 'bun',
	'package-lock.json': 'npm',
};

function managerOf(folder: string): string {
	const found = Object.entries(lockfiles).find(([name]) => fs.existsSync(path.join(folder, name)));
	return found?.[1] ?? (path.dirname(folder) === folder ? 'npm' : managerOf(path.dirname(folder)));
}

/** How this project's package manager installs a package. */
export function installCommand(projectDir: string, name: string, forDevelopment = false): string {
	const manager = managerOf(projectDir);
	const [verb, flag] = manager === 'npm' ? ['install', '--save-dev'] : ['add', '-D'];
	return [manager, verb, ...(forDevelopment ? [flag] : []), name].join(' ');
}
