import { joinOutput, relativePath } from '../input/paths.js';
import type { Settings } from '../options/settings.js';
import { type Built, pathOf } from './built.js';

/** The file for `wp i18n make-json --use-map`: which scripts hold the strings that were extracted from a source or a built file. */
export function translationMap(built: Built, { projectDir, outputDir }: Settings): string | undefined {
	const output = relativePath(projectDir, outputDir);
	const pairs = built.scripts.entries().flatMap(([, { translatedSources }]) => translatedSources);
	// A built file leads to its name without the hash, so that its translations outlive the next change to it.
	const scripts = built.scripts.entries().flatMap(([, { translatedChunks }]) => translatedChunks);
	const shared = built.shared.entries().flatMap(([key, { translates }]) => (translates ? key : []));
	for (const key of new Set([...scripts, ...shared, ...pairs.map(([, each]) => each)])) {
		pairs.push([joinOutput(output, pathOf(key, built) ?? key), key]);
	}
	const map = new Map<string, Set<string>>();
	for (const [source, key] of pairs.sort((a, b) => (a.join() < b.join() ? -1 : 1))) {
		map.set(source, (map.get(source) ?? new Set<string>()).add(joinOutput(output, key)));
	}
	const json = Object.fromEntries([...map].map(([source, files]) => [source, [...files]]));
	return map.size > 0 ? `${JSON.stringify(json, null, '\t')}\n` : undefined;
}
