import fs from 'node:fs';
import {
	type FileSystem,
	loadPhp,
	type Php,
	type PhpBuild,
	type PhpRequest,
	type RawResponse,
} from './php-wasm.js';

const errorLog = '/internal/errors.log';
const opcacheFolder = '/internal/shared/opcache';

/** What PHP logged in a request. `fatal` is the error that ended it. */
export interface PhpLog {
	notices: string[];
	fatal?: string;
}

export interface Response extends PhpLog {
	status: number;
	headers: Record<string, string[]>;
	body: Buffer;
}

/** PHP source for a JSON value. Base64 needs no escaping. */
export function phpValue(value: unknown): string {
	return `json_decode(base64_decode('${Buffer.from(JSON.stringify(value)).toString('base64')}'), true)`;
}

/** Real PHP, compiled to WebAssembly, with a file system of its own and no network. */
export class PhpRuntime {
	readonly #liveMounts = new Map<string, string>();
	#attached: string[] = [];
	#queue: Promise<unknown> = Promise.resolve();

	private constructor(
		private readonly php: Php,
		private readonly files: FileSystem,
	) {}

	static async start(build: PhpBuild): Promise<PhpRuntime> {
		const php = await loadPhp(build, {
			display_errors: 0,
			html_errors: 0,
			ignore_repeated_errors: 0,
			error_log: errorLog,
			realpath_cache_size: 0,
		});
		// A mount handler is the one public way to Emscripten's file system.
		const files = await new Promise<FileSystem>((resolve, reject) => {
			php.mount('/', (_, given) => (resolve(given), () => undefined)).catch(reject);
		});
		return new PhpRuntime(php, files);
	}

	/** Shows a host folder at `target`, in place of an earlier one. Only a `live` one may change afterwards. */
	mount(target: string, hostDir: string, { live = true } = {}): void {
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

	#attach(target: string, hostDir: string): void {
		this.files.mkdirTree(target);
		this.files.mount(this.files.filesystems.NODEFS, { root: hostDir }, target);
	}

	/** Emscripten remembers every file it has seen, so file_exists() would go on finding a deleted one. */
	#remount(): void {
		this.files.chdir('/');
		this.#attached.reverse().forEach((target) => this.files.unmount(target));
		// Sorted, so that a mount inside another comes after it.
		const present = [...this.#liveMounts]
			.filter(([, hostDir]) => fs.existsSync(hostDir))
			.sort(([a], [b]) => (a < b ? -1 : 1));
		this.#attached = present.map(([target]) => target);
		present.forEach(([target, hostDir]) => this.#attach(target, hostDir));
	}

	/** OPcache tells files apart by path and second of change, which two projects can share. */
	#forgetCompiledFiles(folder: string): void {
		for (const build of this.php.listFiles(opcacheFolder, { prependPath: true })) {
			if (this.php.isDir(build + folder)) {
				this.php.rmdir(build + folder);
			}
		}
	}

	isFile(file: string): boolean {
		return this.php.isFile(file);
	}

	isFolder(folder: string): boolean {
		return this.php.isDir(folder);
	}

	readFile(file: string): Buffer {
		return Buffer.from(this.php.readFileAsBuffer(file));
	}

	writeFile(file: string, content: string | Uint8Array): void {
		this.#makeParent(file);
		this.php.writeFile(file, content);
	}

	removeFile(file: string): void {
		this.php.unlink(file);
	}

	symlink(target: string, link: string): void {
		this.#makeParent(link);
		this.php.symlink(target, link);
	}

	#makeParent(file: string): void {
		this.files.mkdirTree(file.slice(0, file.lastIndexOf('/')));
	}

	/** Runs `task` once the requests before it have ended. */
	whenIdle<Result>(task: () => Result | Promise<Result>): Promise<Result> {
		const result = this.#queue.then(task);
		this.#queue = result.catch(() => undefined);
		return result;
	}

	request(request: PhpRequest): Promise<Response> {
		return this.whenIdle(async () => {
			this.#remount();
			this.php.writeFile(errorLog, '');
			const response = await this.php
				.run(request)
				.catch((error: Error & { response?: RawResponse }) => {
					if (!error.response) {
						throw error;
					}
					return error.response;
				});
			this.#closeOutputStreams();
			const logged = this.php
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
	#closeOutputStreams(): void {
		for (const stream of this.files.streams) {
			if (stream?.path?.startsWith('/request/std')) {
				this.files.close(stream);
			}
		}
	}

	close(): Promise<void> {
		return this.whenIdle(() => this.php.exit());
	}
}
