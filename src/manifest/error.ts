import { inspect } from 'node:util';
import type { Compilation } from './bundler.js';
import { PLUGIN_NAME } from './utils.js';

/** A mistake that the user can mend. It prints as its message alone: a stack through the plugin would not help. */
export class ManifestError extends Error {
	constructor(message: string, options?: ErrorOptions) {
		super(`[${PLUGIN_NAME}] ${message}`, options);
		this.stack = this.message;
	}

	[inspect.custom](): string {
		return this.message;
	}
}

/** Fails the compilation instead of the compiler, so a watch goes on. A callback's own error keeps its stack. */
export async function reporting(compilation: Compilation, task: () => Promise<unknown>): Promise<void> {
	try {
		await task();
	} catch (error) {
		if (!(error instanceof ManifestError)) {
			throw error;
		}
		compilation.errors.push(new compilation.compiler.webpack.WebpackError(error.message));
	}
}
