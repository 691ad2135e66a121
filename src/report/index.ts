import { gzipSync } from 'node:zlib';
import type { Compiler, Stats } from 'webpack';
import type { Project } from '../config/project.js';
import { formatBytes } from '../input/limits.js';
import { withoutQuery } from '../input/paths.js';
import type { Built } from '../php/built.js';
import { tidyMessages } from './messages.js';
import { pluginName } from './problems.js';
import { showProgress } from './progress.js';
import { headline, includeLines, largestFiles } from './summary.js';
import { assetTable, describeDiscovery } from './verbose.js';

/** The bytes come from the build, since another may have replaced the files on disk by the time of the summary. */
interface Noted {
	built: Built;
	assets: { all(): { name: string; bytes: Buffer }[] };
}

function sizeTeller({ assets }: Noted) {
	const contents = new Map(assets.all().map(({ name, bytes }) => [withoutQuery(name), bytes]));
	return (file: string) => {
		const bytes = contents.get(file) ?? Buffer.alloc(0);
		return `${formatBytes(bytes.length).padStart(9)}  ${formatBytes(gzipSync(bytes).length).padStart(9)} gzip`;
	};
}

/** All that a build says besides the bundler's own last line. */
export class Reporter {
	#noted?: Noted;
	#isFirst = true;

	constructor(
		private readonly compiler: Compiler,
		private readonly project: Project,
	) {
		compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
			this.#noted = undefined;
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

	note(noted: Noted): void {
		this.#noted = noted;
	}

	#sumUp({ compilation }: Stats): void {
		const { compiler, project } = this;
		const { plan, settings } = project;
		const noted = compilation.errors.length === 0 ? this.#noted : undefined;
		if (noted && settings.verbose) {
			compiler
				.getInfrastructureLogger(pluginName)
				.info(
					`${describeDiscovery(plan)}\n\n${assetTable(plan, noted.built, settings.projectDir, sizeTeller(noted))}`,
				);
		}
		const lines: string[] = [];
		// A rebuild says no more than the bundler's one line.
		if (noted && this.#isFirst) {
			this.#isFirst = false;
			// With start-up, unless the build has waited for a mistake to be mended.
			const milliseconds = compiler.modifiedFiles?.size
				? Date.now() - (compilation.startTime as number)
				: performance.now();
			lines.push(
				headline(plan, noted.built, settings, milliseconds),
				...largestFiles(noted.built, sizeTeller(noted)),
				...includeLines(plan, settings),
			);
		}
		if (compiler.watchMode && (lines.length > 0 || !noted)) {
			lines.push('Watching for changes. Press Ctrl+C to stop.');
		}
		if (lines.length > 0 && !this.#isQuiet) {
			// Standard output may be a pipe for --json.
			process.stderr.write(`${lines.join('\n')}\n`);
		}
	}
}
