// Brings a checkout to the point where tests, the demo and the benchmark run. Uses Node's own modules only,
// because it is the first thing to run in a fresh clone.
import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('../..', import.meta.url));

function installIfLockfileChanged(folder, flags = '') {
	const stamp = path.join(folder, 'node_modules', '.installed-lockfile');
	const lockfile = readFileSync(path.join(folder, 'package-lock.json'));
	const hash = createHash('sha256').update(lockfile).digest('hex');
	if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) {
		return;
	}
	console.log(`Installing the packages of ${path.relative(root, path.join(folder, 'package.json'))} …`);
	execSync(`npm ci --include=dev --loglevel=error ${flags}`, { cwd: folder, stdio: 'inherit' });
	writeFileSync(stamp, hash);
}

installIfLockfileChanged(root, '--ignore-scripts');
installIfLockfileChanged(path.join(root, 'test'));
rmSync(path.join(root, 'lib'), { recursive: true, force: true });
execSync('npm run --silent build', { cwd: root, stdio: 'inherit' });
