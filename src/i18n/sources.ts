import fs from 'node:fs';
import path from 'node:path';
import fastGlob from 'fast-glob';
import { isWithin, normalizeWritten, relativePath } from '../input/paths.js';
import type { Settings } from '../options/settings.js';
import { readRecord } from '../output/record.js';

export interface SourceFlags {
	include?: string[];
	exclude?: string[];
}

const neverSources = /^\.|^(node_modules|__tests__|__mocks__)$|\.(min|test|spec|d)\.[cm]?[jt]sx?$/;
const notSourcesAtTheTop = ['vendor', 'test', 'tests', 'build', 'dist'];

/** What the builds write: a whole folder, or its recorded files where it holds sources too. */
export function outputsOf({ outputDir, srcDir, projectDir }: Settings): string[] {
	return isWithin(outputDir, srcDir) || isWithin(outputDir, projectDir)
		? [...readRecord(outputDir).files.keys()].map((name) => path.join(outputDir, name))
		: [outputDir];
}

/** The project's own files, from its folder. `configs` are all that build it. */
export function findSources(
	configs: [Settings, ...Settings[]],
	{ include = [], exclude = [] }: SourceFlags,
): string[] {
	const [{ projectDir }] = configs;
	const matching = (patterns: string[]) =>
		fastGlob
			.sync(patterns.map(normalizeWritten), {
				cwd: projectDir,
				onlyFiles: false,
				followSymbolicLinks: false,
			})
			.map((match) => path.resolve(projectDir, match));
	const skipped = new Set([
		...notSourcesAtTheTop.map((name) => path.join(projectDir, name)),
		...configs.flatMap(outputsOf),
	]);
	const excluded = matching(exclude);
	const [files, seen] = [new Set<string>(), new Set<string>()];
	const visit = (target: string): void => {
		const stats = fs.statSync(target, { throwIfNoEntry: false });
		if (!stats || excluded.some((each) => isWithin(each, target))) {
			return;
		}
		if (stats.isFile()) {
			files.add(relativePath(projectDir, target));
		} else if (stats.isDirectory() && !seen.has(fs.realpathSync(target))) {
			// A link may lead in a circle.
			seen.add(fs.realpathSync(target));
			fs.readdirSync(target)
				.sort()
				.filter((name) => !neverSources.test(name))
				.map((name) => path.join(target, name))
				.filter((child) => !skipped.has(child))
				.forEach(visit);
		}
	};
	[projectDir, ...configs.map(({ srcDir }) => srcDir), ...matching(include)].forEach(visit);
	return [...files].sort();
}
