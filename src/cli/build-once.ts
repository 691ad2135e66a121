import fs from 'node:fs';
import { promisify } from 'node:util';
import type { Compiler, Configuration, Stats } from 'webpack';
import { createRspackCompiler } from '../engines/rspack.js';
import { blamePlugins } from '../engines/rspack-limits.js';
import { loadConfigs, locateConfig } from './build-config.js';
import type { BuildFlags } from './build-flags.js';

export function printStats(stats: Stats, { json, color }: BuildFlags): void {
	const options = stats.compilation.options.stats as object;
	if (json) {
		const text = JSON.stringify(stats.toJson({ all: true, source: false }));
		return json === true ? console.log(text) : fs.writeFileSync(json, text);
	}
	const text = stats.toString({
		...options,
		colors: (color as boolean | undefined) ?? (process.stdout.isTTY && process.stdout.hasColors()),
	});
	if (text) {
		// Rspack draws a bar beside every message, which gets in the way of copying a command from it.
		console.log(
			text
				.replace(/^((?:\S*(?:ERROR|WARNING)\S*) in )\S*[×⚠]\S* /gm, '$1')
				.replace(/^ {2}\S*│\S* /gm, ''),
		);
	}
}

async function buildConfig(compiler: Compiler, config: Configuration, flags: BuildFlags): Promise<void> {
	try {
		const stats = await new Promise<Stats>((resolve, reject) =>
			compiler.run((error, result) => {
				// At once, so that the summary follows it.
				void (result && printStats(result, flags));
				return result && !error ? resolve(result) : reject(blamePlugins(error, config));
			}),
		);
		if (stats.hasErrors() || (flags.failOnWarnings && stats.hasWarnings())) {
			process.exitCode = 1;
		}
	} finally {
		await promisify(compiler.close.bind(compiler))();
	}
}

export async function buildOnce(flags: BuildFlags): Promise<void> {
	const configs = await loadConfigs(locateConfig(flags.config), flags);
	// All are set up before any runs, which is when two with one output folder meet. They run in turn, so that one may
	// depend on the output of another.
	for (const [compiler, config] of configs.map((each) => [createRspackCompiler(each), each] as const)) {
		await buildConfig(compiler, config, flags);
	}
}
