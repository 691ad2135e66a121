// The wp-autopack command, and a project's own scripts, run as a user runs them.
import fs from 'node:fs';
import path from 'node:path';
import { packageRoot, Project, run, temporaryFolder } from './project.js';

const readJson = (file) => JSON.parse(fs.readFileSync(file, 'utf8'));

export const command = path.join(
	packageRoot,
	readJson(path.join(packageRoot, 'package.json')).bin['wp-autopack'],
);

/** Takes away what `npm test` sets, which would point a package manager at this checkout. */
export const userEnv = Object.fromEntries(
	Object.keys(process.env)
		.filter((name) => /^npm_(package|lifecycle|config_((local_)?prefix|user_agent))/.test(name))
		.map((name) => [name, undefined]),
);

/** Gives what a program printed, and throws if it failed. */
export async function succeed(outcome) {
	const { status, output } = await outcome;
	if (status !== 0) {
		throw new Error(`The command failed with status ${status}:\n${output}`);
	}
	return output;
}

export function emptyProject(folderName = 'acme') {
	const project = new Project(path.join(temporaryFolder(), folderName));
	fs.mkdirSync(project.dir, { recursive: true });
	return project;
}

export function tryCommand(project, args, env) {
	return run(process.execPath, [command, ...args], { cwd: project.dir, env: { ...userEnv, ...env } });
}

/** Runs `init` or `add` without the install. */
export function scaffold(project, ...args) {
	return succeed(tryCommand(project, [...args, '--no-install']));
}

/** Stands in for an install: links the packages that the project declares, and their commands. */
export function linkDeclared(project) {
	const link = (target, file) => {
		fs.rmSync(project.path(file), { force: true });
		fs.mkdirSync(path.dirname(project.path(file)), { recursive: true });
		fs.symlinkSync(target, project.path(file));
	};
	const { dependencies, devDependencies } = project.readJson('package.json');
	for (const name of new Set([
		...Object.keys({ ...dependencies, ...devDependencies }),
		'wp-autopack',
		'@wordpress/scripts',
		'@wordpress/browserslist-config',
	])) {
		// The tests' own folder has the versions of the types that a new project gets.
		const homes = ['test/node_modules', 'node_modules'].map((folder) =>
			path.join(packageRoot, folder, name),
		);
		const home = name === 'wp-autopack' ? packageRoot : homes.find((folder) => fs.existsSync(folder));
		// No build reads the packages that WordPress provides, or those of unit tests.
		if (!home && /^@(wordpress\/|testing-library\/|types\/jest)/.test(name)) {
			continue;
		}
		link(home, `node_modules/${name}`);
		const { bin = {} } = readJson(path.join(home, 'package.json'));
		for (const [binName, file] of Object.entries(typeof bin === 'string' ? { [name]: bin } : bin)) {
			const script = `#!/bin/sh\nexec "${process.execPath}" "${path.join(home, file)}" "$@"\n`;
			project.write({ [`node_modules/.bin/${binName}`]: script });
			fs.chmodSync(project.path(`node_modules/.bin/${binName}`), 0o755);
		}
	}
	return project;
}

export function tryScript(project, name) {
	return run('npm', ['run', '--silent', name], { cwd: project.dir, env: userEnv });
}

export function runScript(project, name) {
	return succeed(tryScript(project, name));
}

/** Variables under which these package managers do nothing but note the call in the file `log`. */
export function idlePackageManagers(...names) {
	const folder = temporaryFolder();
	const log = path.join(folder, 'calls');
	for (const name of names) {
		const script = `#!/bin/sh\necho "${name} $*" >> "${log}"\necho 11.0.0\nexit \${INSTALL_STATUS:-0}\n`;
		fs.writeFileSync(path.join(folder, name), script, { mode: 0o755 });
	}
	return { env: { PATH: folder + path.delimiter + process.env.PATH, CI: undefined }, log };
}

/** Gives the path of the package's tarball. It packs a copy, since npm would compile the checkout anew under running tests. */
export async function packPackage() {
	const [copy, folder] = [new Project(temporaryFolder()), temporaryFolder()];
	const manifest = readJson(path.join(packageRoot, 'package.json'));
	for (const part of [...manifest.files, 'README.md']) {
		fs.cpSync(path.join(packageRoot, part), copy.path(part), { recursive: true });
	}
	copy.write({ 'package.json': { ...manifest, scripts: undefined } });
	await succeed(run('npm', ['pack', copy.dir], { cwd: folder, env: userEnv }));
	return path.join(folder, fs.readdirSync(folder)[0]);
}
