import fs from 'node:fs';
import { getPHPLoaderModule } from '@php-wasm/node';
import { loadPHPRuntime, PHP, setPhpIniEntries } from '@php-wasm/universal';

/** PHP_VERSIONS=8.3 halves a run while you work. */
export const phpVersions = (process.env.PHP_VERSIONS ?? '7.4,8.3').split(',');

const errorLog = '/internal/errors.log';
const opcacheFolder = '/internal/shared/opcache';

/** PHP source for a JSON value. Base64 spares the harness an escaping routine like the one it tests. */
export function phpValue(value) {
	return `json_decode(base64_decode('${Buffer.from(JSON.stringify(value)).toString('base64')}'), true)`;
}

/** Real PHP, compiled to WebAssembly, with a file system of its own and no network. */
export class PhpRuntime {
	#php;
	#files;
	#liveMounts = new Map();
	#attached = [];
	#queue = Promise.resolve();

	static async start(version) {
		// Unlike loadNodeRuntime(), this opens no network proxy, so an idle runtime lets the process end.
		const id = await loadPHPRuntime(await getPHPLoaderModule(version), {
			processId: 1,
			quit(status, error) {
				throw error;
			},
		});
		const runtime = new PhpRuntime();
		runtime.#php = new PHP(id);
		// OPcache starts only under a server API that it knows.
		await runtime.#php.setSapiName('cli-server');
		// A mount handler is the one public way to Emscripten's file system.
		await runtime.#php.mount('/', (php, files) => {
			runtime.#files = files;
			return () => {};
		});
		await setPhpIniEntries(runtime.#php, {
			display_errors: 0,
			html_errors: 0,
			ignore_repeated_errors: 0,
			error_log: errorLog,
			realpath_cache_size: 0,
		});
		return runtime;
	}

	/** Shows a host folder at `target`, in place of an earlier one. Only a `live` one may change afterwards. */
	mount(target, hostDir, { live = true } = {}) {
		if (!fs.statSync(hostDir).isDirectory()) {
			throw new Error(`Cannot mount ${hostDir}: it is not a folder.`);
		}
		if (live) {
			this.#liveMounts.set(target, fs.realpathSync(hostDir));
			this.#forgetCompiledFiles(target);
			this.#remount();
		} else {
			this.#attach(target, fs.realpathSync(hostDir));
		}
	}

	#attach(target, hostDir) {
		this.#files.mkdirTree(target);
		this.#files.mount(this.#files.filesystems.NODEFS, { root: hostDir }, target);
	}

	/** Emscripten remembers every file it has seen, so file_exists() would go on finding a deleted one. */
	#remount() {
		this.#files.chdir('/');
		this.#attached.reverse().forEach((target) => this.#files.unmount(target));
		// Sorted, so that a mount inside another comes after it.
		this.#attached = [...this.#liveMounts.keys()]
			.filter((target) => fs.existsSync(this.#liveMounts.get(target)))
			.sort();
		this.#attached.forEach((target) => this.#attach(target, this.#liveMounts.get(target)));
	}

	/** OPcache tells files apart by path and second of change, which two projects can share. */
	#forgetCompiledFiles(folder) {
		for (const build of this.#php.listFiles(opcacheFolder, { prependPath: true })) {
			if (this.#php.isDir(build + folder)) {
				this.#php.rmdir(build + folder);
			}
		}
	}

	isFile(file) {
		return this.#php.isFile(file);
	}

	isFolder(folder) {
		return this.#php.isDir(folder);
	}

	readFile(file) {
		return Buffer.from(this.#php.readFileAsBuffer(file));
	}

	writeFile(file, content) {
		this.#makeParent(file);
		this.#php.writeFile(file, content);
	}

	removeFile(file) {
		this.#php.unlink(file);
	}

	symlink(target, link) {
		this.#makeParent(link);
		this.#php.symlink(target, link);
	}

	#makeParent(file) {
		this.#files.mkdirTree(file.slice(0, file.lastIndexOf('/')));
	}

	/** Runs `task` once the requests before it have ended. */
	whenIdle(task) {
		const result = this.#queue.then(task);
		this.#queue = result.catch(() => {});
		return result;
	}

	/** One request. Gives its response, the `notices` that PHP logged, and the `fatal` error if one ended it. */
	request(options) {
		return this.whenIdle(async () => {
			this.#remount();
			this.#php.writeFile(errorLog, '');
			const response = await this.#php.run(options).catch((error) => {
				if (!error.response) {
					throw error;
				}
				return error.response;
			});
			this.#closeOutputStreams();
			const logged = this.#php
				.readFileAsText(errorLog)
				.split(/^\[\d\d-\w{3}-\d{4} [^\]]+\] /m)
				.map((entry) => entry.trim())
				.filter(Boolean);
			const fatal = logged.find((entry) => /^PHP (Fatal|Parse|Recoverable fatal) error/.test(entry));
			return {
				status: response.httpStatusCode,
				headers: response.headers,
				body: Buffer.from(response.bytes),
				notices: logged.filter((entry) => entry !== fatal),
				fatal,
			};
		});
	}

	/** Each request leaves two open, and after some 2,000 requests PHP would have no descriptors left. */
	#closeOutputStreams() {
		this.#files.streams
			.filter((stream) => stream?.path?.startsWith('/request/std'))
			.forEach((stream) => this.#files.close(stream));
	}

	close() {
		return this.whenIdle(() => this.#php.exit());
	}
}

const bareRuntimes = new Map();

/**
 * Runs PHP without WordPress and gives what it printed; any error or notice is thrown. The opening tag is
 * optional. `mounts` maps absolute paths to host folders, and stays in place for later calls.
 */
export async function runPhp(code, { php = '8.3', mounts = {} } = {}) {
	if (!bareRuntimes.has(php)) {
		bareRuntimes.set(php, PhpRuntime.start(php));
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
