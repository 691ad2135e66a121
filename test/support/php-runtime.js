import { fileURLToPath } from 'node:url';
import { PhpRuntime } from '../../lib/site/php-runtime.js';

/** PHP_VERSIONS=8.3 halves a run while you work. */
export const phpVersions = (process.env.PHP_VERSIONS ?? '7.4,8.3').split(',');

/** The tests' own packages have every version, so nothing is installed on first use. */
export const phpBuild = (version) => ({ version, folder: fileURLToPath(new URL('..', import.meta.url)) });

const bareRuntimes = new Map();

/**
 * Runs PHP without WordPress and gives what it printed; any error or notice is thrown. The opening tag is
 * optional. `mounts` maps absolute paths to host folders, and stays in place for later calls.
 */
export async function runPhp(code, { php = '8.3', mounts = {} } = {}) {
	if (!bareRuntimes.has(php)) {
		bareRuntimes.set(php, PhpRuntime.start(phpBuild(php)));
	}
	const runtime = await bareRuntimes.get(php);
	const [, { body, notices, fatal }] = await Promise.all([
		runtime.whenIdle(() => Object.entries(mounts).forEach((mount) => runtime.mount(...mount))),
		runtime.request({ code: code.startsWith('<?php') ? code : `<?php ${code}` }),
	]);
	if (fatal || notices.length > 0) {
		throw new Error([...notices, fatal ?? ''].join('\n').trim());
	}
	return body.toString();
}
