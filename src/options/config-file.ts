import path from 'node:path';
import { fileURLToPath } from 'node:url';

function filesOnStack(): string[] {
	// eslint-disable-next-line @typescript-eslint/unbound-method -- only put back, never called
	const { prepareStackTrace, stackTraceLimit } = Error;
	try {
		Error.stackTraceLimit = 100;
		Error.prepareStackTrace = (_, sites) => sites.map((site) => site.getFileName() ?? '');
		const files = new Error().stack as unknown as string[];
		return files.map((file) => (file.startsWith('file:') ? fileURLToPath(file) : file));
	} finally {
		Object.assign(Error, { prepareStackTrace, stackTraceLimit });
	}
}

function configArguments(): string[] {
	const words = process.argv.flatMap((word) => word.split(/(?<=^--config)=/));
	return words
		.filter((_, index) => /^(--config|-c)$/.test(words[index - 1] ?? ''))
		.map((file) => path.resolve(file));
}

/**
 * The config file that is calling the factory. The outermost one counts, so that a project may get its config
 * from a shared module. The file need not exist: a program that has none works in its current folder.
 */
export function findConfigFile(): string {
	const stack = filesOnStack();
	const { WP_AUTOPACK_CONFIG: loadedByCommand } = process.env;
	const named = loadedByCommand ? [path.resolve(loadedByCommand)] : configArguments();
	return (
		stack.findLast((caller) => named.includes(caller)) ??
		stack.findLast((caller) => /^webpack\b.*\bconfig\b/.test(path.basename(caller))) ??
		named.find((candidate) => loadedByCommand || /webpack/.test(path.basename(candidate))) ??
		path.resolve('webpack.config.js')
	);
}
