// The part of WordPress Playground's packages that is used here. They are installed on first use, so their own types
// are not at hand.
import { createRequire } from 'node:module';
import path from 'node:path';

export const playgroundRelease = '3.1.19';
export const phpVersions = ['7.4', '8.0', '8.1', '8.2', '8.3', '8.4', '8.5'];

/** A PHP version, and a folder whose node_modules has the packages for it. */
export interface PhpBuild {
	version: string;
	folder: string;
}

export interface PhpRequest {
	code?: string;
	scriptPath?: string;
	relativeUri?: string;
	method?: string;
	headers?: object;
	body?: Uint8Array;
	$_SERVER?: Record<string, string>;
}

export interface RawResponse {
	httpStatusCode: number;
	headers: Record<string, string[]>;
	bytes: Uint8Array;
}

/** Emscripten's. */
export interface FileSystem {
	filesystems: { NODEFS: unknown };
	streams: ({ path?: string } | null)[];
	mkdirTree(folder: string): void;
	mount(kind: unknown, options: { root: string }, target: string): void;
	unmount(target: string): void;
	chdir(folder: string): void;
	close(stream: object): void;
}

export interface Php {
	setSapiName(name: string): Promise<void>;
	mount(target: string, handler: (php: Php, files: FileSystem) => () => void): Promise<unknown>;
	run(request: PhpRequest): Promise<RawResponse>;
	isFile(file: string): boolean;
	isDir(folder: string): boolean;
	listFiles(folder: string, options: { prependPath: boolean }): string[];
	readFileAsBuffer(file: string): Uint8Array;
	readFileAsText(file: string): string;
	writeFile(file: string, content: string | Uint8Array): void;
	symlink(target: string, link: string): void;
	unlink(file: string): void;
	rmdir(folder: string): void;
	exit(): void;
}

interface Universal {
	PHP: new (runtimeId: number) => Php;
	loadPHPRuntime(loader: unknown, options: object): Promise<number>;
	setPhpIniEntries(php: Php, entries: object): Promise<void>;
}

/** One version's binary is a tenth of @php-wasm/node, which holds them all. */
export function phpPackages(version: string): [string, string] {
	return ['@php-wasm/universal', `@php-wasm/node-${version.replace('.', '-')}`];
}

/** Unlike Playground's own loader, this opens no socket, so PHP has no network and an idle one lets the process end. */
export async function loadPhp({ version, folder }: PhpBuild, ini: object): Promise<Php> {
	const load = createRequire(path.join(folder, 'package.json'));
	const [universal, binary] = phpPackages(version).map((name): unknown => load(name)) as [
		Universal,
		{ getPHPLoaderModule(): Promise<unknown> },
	];
	const id = await universal.loadPHPRuntime(await binary.getPHPLoaderModule(), {
		processId: 1,
		quit(_: number, error: Error) {
			throw error;
		},
	});
	const php = new universal.PHP(id);
	// OPcache starts only under a server API that it knows.
	await php.setSapiName('cli-server');
	await universal.setPhpIniEntries(php, ini);
	return php;
}
