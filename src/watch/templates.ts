import fs from 'node:fs';
import path from 'node:path';
import type { Compilation, Compiler } from 'webpack';
import { orNothing } from '../input/problem.js';
import { isWithin } from '../input/paths.js';
import { pluginName } from '../report/problems.js';

/** What WordPress reads on each request: PHP, Twig, a block theme's HTML and theme.json. */
export function isTemplate(file: string): boolean {
	return /(?:\.(?:php|twig|html)|[\\/]theme\.json)$/i.test(file);
}

/** Whether the watcher of a project's templates can pass over a file or folder. */
export function isPassedOver(
	file: string,
	stats: fs.Stats | undefined,
	projectDir: string,
	outputDir: string,
) {
	const names = path.relative(projectDir, file).split(path.sep);
	const isVariation = names[0] === 'styles' && file.endsWith('.json');
	return (
		names.some((name) => name.startsWith('.') || name === 'node_modules' || name === 'vendor') ||
		(isWithin(outputDir, file) && !isWithin(outputDir, projectDir)) ||
		(stats?.isFile() === true && !isTemplate(file) && !isVariation)
	);
}

/** Browsersync's watcher reads a new folder before it watches it, and misses a file that is made in between. */
export function findOverlooked(
	folder: string,
	isIgnored: (file: string, stats?: fs.Stats) => boolean,
	onFound: (file: string) => void,
): void {
	const look = (file: string): void => {
		const stats = fs.lstatSync(file);
		if (isIgnored(file, stats)) {
			return;
		}
		if (stats.isDirectory()) {
			fs.readdirSync(file).forEach((name) => look(path.join(file, name)));
		} else if (stats.isFile()) {
			onFound(file);
		}
	};
	// It may have been removed again, which the watcher reports.
	setTimeout(() => orNothing(() => look(folder)), 250).unref();
}

/** The longest that a watcher is taken to lag behind a save, in milliseconds. */
const lag = 2000;

/** When a file was last saved or removed. Bounded, since the clock of a shared folder may be another machine's. */
function changedAt(file: string): number {
	const stats = fs.statSync(file, { throwIfNoEntry: false });
	return stats
		? Math.min(Math.max(stats.ctimeMs, Date.now() - lag), Date.now())
		: changedAt(path.dirname(file));
}

/**
 * Reloads once for a change. The bundler and the watcher of templates may both see one save, in either order, and the
 * page must not load before the build has written its files.
 */
export class Reloads {
	#isWanted = false;
	#isBuilding = false;
	#startedAt = 0;
	#reloadedAt = 0;
	#built?: Compilation;
	#timer?: NodeJS.Timeout;

	constructor(
		private readonly reload: () => void,
		private readonly isSeenTo: (file: string) => boolean,
	) {}

	attach(compiler: Compiler): void {
		compiler.hooks.watchRun.tap(pluginName, () => {
			this.#isBuilding = true;
			this.#startedAt = Date.now();
		});
		compiler.hooks.done.tap(pluginName, ({ compilation }) => {
			this.#isBuilding = false;
			this.#built = compilation;
			this.#flush();
		});
		compiler.hooks.watchClose.tap(pluginName, () => clearTimeout(this.#timer));
	}

	/** Reloads when the running build is done, or now if there is none. */
	request(): void {
		this.#isWanted = true;
		this.#flush();
	}

	templateChanged(file: string): void {
		const time = changedAt(file);
		if (time < this.#reloadedAt || this.isSeenTo(file)) {
			return;
		}
		if (!this.#isBuilding && time >= this.#startedAt && this.#startsBuild(file)) {
			this.#isWanted = true;
			// No build comes for a file that `watchOptions` ignore.
			clearTimeout(this.#timer);
			this.#timer = setTimeout(() => this.#flush(), lag);
		} else {
			this.request();
		}
	}

	#startsBuild(file: string): boolean {
		const built = this.#built;
		return (
			built !== undefined &&
			(built.fileDependencies.has(file) ||
				built.missingDependencies.has(file) ||
				[...built.contextDependencies].some((folder) => isWithin(folder, file)))
		);
	}

	#flush(): void {
		if (this.#isWanted && !this.#isBuilding) {
			this.#isWanted = false;
			this.#reloadedAt = Date.now();
			this.reload();
		}
	}
}
