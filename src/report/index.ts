import fs from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Compiler, Stats } from 'webpack';
import type { Project } from '../config/project.js';
import { formatBytes } from '../input/limits.js';
import type { Built } from '../php/built.js';
import { tidyMessages } from './messages.js';
import { pluginName } from './problems.js';
import { showProgress } from './progress.js';
import { headline, includeLines, largestFiles } from './summary.js';
import { assetTable, describeDiscovery } from './verbose.js';

/** All that a build says besides the bundler's own last line. */
export class Reporter {
	#built?: Built;
	#isFirst = true;

	constructor(
		private readonly compiler: Compiler,
		private readonly project: Project,
	) {
		compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
			this.#built = undefined;
			compilation.hooks.afterSeal.tap(pluginName, () =>
				tidyMessages(compilation, project.settings.projectDir),
			);
		});
		compiler.hooks.afterDone.tap(pluginName, (stats: Stats | undefined) => {
			// webpack-cli prints the messages of a single build once it has closed the compiler, and the summary is to be last.
			const sumUp = () => stats && this.#sumUp(stats);
			void (compiler.watchMode ? sumUp() : setImmediate(sumUp));
		});
		if (process.stderr.isTTY && !this.#isQuiet) {
			showProgress(compiler);
		}
	}

	/** The config or the command line has asked for less. */
	get #isQuiet(): boolean {
		const { stats } = this.compiler.options;
		return /^(none|errors-only|false)$/.test(String(typeof stats === 'object' ? stats.preset : stats));
	}

	note(built: Built): void {
		this.#built = built;
	}

	#sumUp({ compilation }: Stats): void {
		const { compiler, project } = this;
		const { plan, settings } = project;
		const built = compilation.errors.length === 0 ? this.#built : undefined;
		const sizesOf = (file: string) => {
			const bytes = fs.readFileSync(path.join(settings.outputDir, file));
			return `${formatBytes(bytes.length).padStart(9)}  ${formatBytes(gzipSync(bytes).length).padStart(9)} gzip`;
		};
		if (built && settings.verbose) {
			compiler
				.getInfrastructureLogger(pluginName)
				.info(
					`${describeDiscovery(plan)}\n\n${assetTable(plan, built, settings.projectDir, sizesOf)}`,
				);
		}
		const lines: string[] = [];
		// A rebuild says no more than the bundler's one line.
		if (built && this.#isFirst) {
			this.#isFirst = false;
			// With start-up, unless the build has waited for a mistake to be mended.
			const milliseconds = compiler.modifiedFiles?.size
				? Date.now() - (compilation.startTime as number)
				: performance.now();
			lines.push(
				headline(plan, built, settings, milliseconds),
				...largestFiles(built, sizesOf),
				...includeLines(plan, settings),
			);
		}
		if (compiler.watchMode && (lines.length > 0 || !built)) {
			lines.push('Watching for changes. Press Ctrl+C to stop.');
		}
		if (lines.length > 0 && !this.#isQuiet) {
			// Standard output may be a pipe for --json.
			process.stderr.write(`${lines.join('\n')}\n`);
		}
	}
}
