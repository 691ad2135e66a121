// Yarn 4 as it comes, with the packed package and a real install from the registry.
import path from 'node:path';
import { expect, test } from 'vitest';
import { emptyProject, packPackage, succeed, tryCommand, userEnv } from '../support/command.js';
import { run, temporaryFolder } from '../support/project.js';

/** Yarn reads none of npm's settings. */
async function settingsOfNpm(npm) {
	const [registry, certificates] = await Promise.all(
		['registry', 'cafile'].map(async (name) => (await npm('config', 'get', name)).trim()),
	);
	return {
		YARN_NPM_REGISTRY_SERVER: registry,
		YARN_HTTPS_CA_FILE_PATH: certificates === 'null' ? undefined : certificates,
		YARN_ENABLE_TELEMETRY: '0',
	};
}

test('a project from init builds with Yarn 4, on both engines', { timeout: 1_800_000 }, async () => {
	const tools = temporaryFolder();
	const npm = (...args) => succeed(run('npm', args, { cwd: tools, env: userEnv }));
	const tarball = await packPackage();
	await npm('install', '--prefix=.', '--no-audit', '@yarnpkg/cli-dist@4.18');
	const folders = process.env.PATH.split(path.delimiter).filter((each) => !each.includes('node_modules'));
	const env = {
		...userEnv,
		...(await settingsOfNpm(npm)),
		PATH: [path.join(tools, 'node_modules/.bin'), ...folders].join(path.delimiter),
		// There, Yarn writes no lockfile unless it is told to.
		CI: 'true',
	};
	const project = emptyProject();
	const yarn = (...args) => succeed(run('yarn', args, { cwd: project.dir, env }));

	await succeed(
		tryCommand(project, ['init', '--yes', '--package-manager', 'yarn', '--from', tarball], env),
	);

	expect(await yarn('--version')).toMatch(/^4\./);
	expect(await yarn('run', 'build')).toMatch(/Rspack .* compiled successfully/);
	const built = project.list();
	expect(built).toEqual(expect.arrayContaining(['unified-loader.php', 'blocks/welcome/index.js']));
	project.remove('dist');
	expect(await yarn('wp-scripts', 'build')).toMatch(/webpack .* compiled successfully/);
	expect(project.list()).toEqual(built);
	await yarn('run', 'typecheck');
	expect(project.read('.gitignore')).toMatch(/node_modules.*\.yarn/s);
});
