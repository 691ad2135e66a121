import fs from 'node:fs';
import path from 'node:path';
import { asObject, type JsonObject, readJsonObject, valueAt } from '../../input/json.js';
import { escapesFolder, relativePath } from '../../input/paths.js';
import type { Planner } from '../planner.js';

/** A broken one is only a warning, since many builds use nothing of it. */
export function readThemeJson(planner: Planner): JsonObject | undefined {
	const file = path.join(planner.settings.projectDir, 'theme.json');
	const read = () => planner.tree.read(file, () => readJsonObject(file, 'theme.json'));
	return planner.tree.has(file) ? planner.attempt(read, 'warnings') : undefined;
}

/** theme.json names fonts by a fixed path, which a hash in the built file's name would break. */
export function checkThemeFonts({ settings, plan, tree }: Planner, theme: JsonObject): void {
	const listOf = (value: unknown) => [value ?? []].flat() as unknown[];
	const sources = listOf(valueAt(theme, ['settings', 'typography', 'fontFamilies']))
		.flatMap((family) => listOf(asObject(family).fontFace))
		.flatMap((face) => listOf(asObject(face).src))
		.filter((source): source is string => typeof source === 'string' && source.startsWith('file:'));
	for (const source of new Set(sources)) {
		const file = path.join(settings.projectDir, source.slice('file:'.length));
		const output = relativePath(settings.outputDir, file);
		const copy = plan.copies.find((each) => each.output === output);
		const uncopied =
			!copy && !escapesFolder(output) && !tree.observations.of(file, () => fs.existsSync(file));
		if (copy?.hashed || (uncopied && tree.has(path.join(settings.srcDir, output)))) {
			plan.warnings.push({
				place: 'theme.json',
				cause: `The font "${source}" will be missing, because the build ${copy ? 'puts a hash in its name' : 'does not copy it'}.`,
				fix: `Set copy: ['${output.replace(/\/[^/]+$/, '/**')}'], which keeps names as they are.`,
			});
		}
	}
}
