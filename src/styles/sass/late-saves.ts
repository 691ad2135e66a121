// The bundler's watcher says nothing while a build runs, so a build that is stuck has to look for itself.
import fs from 'node:fs';
import path from 'node:path';
import fastGlob from 'fast-glob';
import type { SassRun } from './compile.js';
import type { StyleJob } from '../style-job.js';

function sourcesIn(folder: string): string[] {
	const options = { cwd: folder, ignore: ['**/{node_modules,vendor}/**'], suppressErrors: true };
	return fastGlob
		.sync('**/*.{scss,sass,css,pcss,js,jsx,mjs,ts,tsx,json}', { ...options, followSymbolicLinks: false })
		.map((file) => path.join(folder, file));
}

/** Whether a source was saved or removed during these compiles. Each then depends on it, and so is built again. */
export function noteSaves(running: Map<StyleJob, SassRun>): boolean {
	const jobs = [...running.keys()];
	const [{ watchedSince = Infinity } = {}] = running.values();
	const files = new Set([
		...jobs.flatMap(({ file, trace }) => [file, ...trace.files]),
		...[...new Set(jobs.map(({ srcDir }) => srcDir))].flatMap(sourcesIn),
	]);
	const saved = [...files].filter((file) => {
		const time = fs.existsSync(file) ? fs.statSync(file, { throwIfNoEntry: false })?.ctimeMs : undefined;
		return time === undefined || (time >= watchedSince && time <= Date.now());
	});
	jobs.forEach(({ trace }) => saved.forEach((file) => trace.files.add(file)));
	return saved.length > 0;
}
