import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';

export const packageRoot = path.resolve(fileURLToPath(new URL('../..', import.meta.url)));
export const wpScripts = path.join(packageRoot, 'node_modules/@wordpress/scripts/bin/wp-scripts.js');
export const autopack = path.join(packageRoot, 'lib/cli/index.js');

/** What builds in this run of the tests: wp-scripts, which runs webpack, or the package's command, which runs Rspack. */
export const engine = process.env.ENGINE ?? 'rspack';

/** The command for a project. One without a config is a plain wp-scripts project. */
export function commandFor(project, chosen = project.engine ?? engine, args = []) {
	const hasConfig = project.exists('webpack.config.js') || args.some((word) => word.startsWith('--config'));
	if (chosen === 'webpack' || !hasConfig) {
		const own = project.path('node_modules/@wordpress/scripts/bin/wp-scripts.js');
		return fs.existsSync(own) ? own : wpScripts;
	}
	const own = project.path('node_modules/wp-autopack/lib/cli/index.js');
	return fs.existsSync(own) ? own : autopack;
}

const temporaryFolders = [];

export function temporaryFolder() {
	const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wp-autopack-')));
	temporaryFolders.push(folder);
	return folder;
}

export function removeTemporaryFolders() {
	for (const folder of temporaryFolders.splice(0)) {
		fs.rmSync(folder, { recursive: true, force: true });
	}
}

/** Runs a command to its end. The test runner's NODE_ENV is left out: it would turn builds into test builds. */
export function run(command, args, { cwd, env } = {}) {
	return new Promise((resolve, reject) => {
		const child = spawn(command, args, { cwd, env: { ...process.env, NODE_ENV: undefined, ...env } });
		let output = '';
		child.stdout.on('data', (data) => (output += data));
		child.stderr.on('data', (data) => (output += data));
		child.on('error', reject);
		child.on('close', (status) => resolve({ status, output: stripVTControlCharacters(output) }));
	});
}

/** The text of a webpack.config.js. `options` is source code: the properties that follow the preset. */
export function config(options) {
	return `const wrapper = require('wp-autopack');
const { recommended } = require('wp-autopack/presets');
module.exports = wrapper({ ...recommended, ${options} });
`;
}

/** The names of the files in which two snapshots differ. */
export function differences(a, b) {
	return Object.keys({ ...a, ...b }).filter((name) => a[name] !== b[name]);
}

/** A user's project on disk, built with the real tools and this checkout's compiled package. */
export class Project {
	constructor(dir) {
		this.dir = dir;
	}

	path(file = '') {
		return path.join(this.dir, file);
	}

	/** Stands in for an install: links this checkout, wp-scripts and any further packages of the checkout. */
	link(...packages) {
		for (const name of ['wp-autopack', '@wordpress/scripts', ...packages]) {
			const link = this.path(`node_modules/${name}`);
			if (!fs.existsSync(link)) {
				const target =
					name === 'wp-autopack' ? packageRoot : path.join(packageRoot, 'node_modules', name);
				fs.mkdirSync(path.dirname(link), { recursive: true });
				fs.symlinkSync(target, link, 'junction');
			}
		}
		return this;
	}

	/** Puts a copy of the package in place of the link. What it depends on is still the checkout's. */
	install() {
		const target = this.path('node_modules/wp-autopack');
		fs.rmSync(target);
		for (const part of ['package.json', 'lib', 'runtime', 'presets']) {
			fs.cpSync(path.join(packageRoot, part), path.join(target, part), { recursive: true });
		}
		fs.symlinkSync(path.join(packageRoot, 'node_modules'), path.join(target, 'node_modules'), 'junction');
		return this;
	}

	/** Writes files by relative path. Text and buffers are written as they are, anything else as JSON. */
	write(files) {
		for (const [file, content] of Object.entries(files)) {
			const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
			fs.mkdirSync(path.dirname(this.path(file)), { recursive: true });
			fs.writeFileSync(this.path(file), isRaw ? content : JSON.stringify(content, null, '\t'));
		}
		return this;
	}

	remove(file) {
		fs.rmSync(this.path(file), { recursive: true });
	}

	exists(file) {
		return fs.existsSync(this.path(file));
	}

	read(file) {
		return fs.readFileSync(this.path(file), 'utf8');
	}

	readJson(file) {
		return JSON.parse(this.read(file));
	}

	/** The files under a folder, relative to it and sorted. */
	list(folder = 'dist') {
		return fs
			.readdirSync(this.path(folder), { recursive: true, withFileTypes: true })
			.filter((entry) => entry.isFile())
			.map((entry) => path.relative(this.path(folder), path.join(entry.parentPath, entry.name)))
			.map((file) => file.replaceAll(path.sep, '/'))
			.sort();
	}

	/** Every file under a folder with its bytes, for comparing two outputs. */
	snapshot(folder = 'dist') {
		const bytesOf = (file) => fs.readFileSync(this.path(`${folder}/${file}`), 'latin1');
		return Object.fromEntries(this.list(folder).map((file) => [file, bytesOf(file)]));
	}

	/** The same project in another folder, without its output. */
	copy(parent = '') {
		const copy = new Project(path.join(temporaryFolder(), parent, path.basename(this.dir)));
		copy.engine = this.engine;
		fs.cpSync(this.dir, copy.dir, {
			recursive: true,
			verbatimSymlinks: true,
			filter: (source) => source !== this.path('dist'),
		});
		return copy;
	}

	/** Builds and gives `{ status, output }`, whatever the outcome. `engine: 'webpack'` runs wp-scripts in any run. */
	tryBuild({ args = ['build'], env, engine: chosen } = {}) {
		return run(process.execPath, [commandFor(this, chosen, args), ...args], { cwd: this.dir, env });
	}

	/** Builds, throws if it fails, and gives what it printed. */
	async build(options) {
		const { status, output } = await this.tryBuild(options);
		if (status !== 0) {
			throw new Error(`The build failed with status ${status}:\n${output}`);
		}
		return output;
	}
}

/** A project in a temporary folder. Unless `files` says otherwise, its handle prefix is `acme`. */
export function createProject(files, folderName = 'acme') {
	const project = new Project(path.join(temporaryFolder(), folderName));
	return project.write({ 'package.json': { name: 'acme', private: true }, ...files }).link();
}

/** A temporary copy of a project under examples/. */
export function copyExample(name) {
	const project = new Project(path.join(temporaryFolder(), name));
	fs.cpSync(path.join(packageRoot, 'examples', name), project.dir, {
		recursive: true,
		filter: (source) => !['node_modules', 'dist'].includes(path.basename(source)),
	});
	return project.link();
}
