import path from 'node:path';
import { isJsonObject, type JsonObject } from '../../input/json.js';
import type { Planner } from '../planner.js';
import { themeVariables } from './theme-variables.js';
import { VariablesFile } from './variables-file.js';

function overlaid(base: Record<string, unknown>, own: Record<string, unknown>): Record<string, unknown> {
	const merged = { ...base, ...own };
	for (const [key, below] of Object.entries(base)) {
		const above = own[key];
		if (isJsonObject(below) && isJsonObject(above)) {
			merged[key] = overlaid(below, above);
		}
	}
	return merged;
}

/** The project's own variables over those of theme.json. The files are listed even if one is broken. */
export function discoverVariables(planner: Planner, theme: JsonObject | undefined): void {
	const { settings, tree, plan } = planner;
	const candidates = settings.variables
		? []
		: [settings.srcDir, settings.projectDir].map((folder) => path.join(folder, 'variables.js'));
	const file = candidates.find((each) => tree.has(each));
	const loader = new VariablesFile(tree);
	const own = settings.variables ?? (file && planner.attempt(() => loader.read(file)));

	const files = new Set([path.join(settings.projectDir, 'theme.json'), ...candidates, ...loader.files]);
	for (const each of files) {
		if (tree.has(each)) {
			files.add(tree.realPath(each));
		}
	}
	plan.variables = {
		values: overlaid(theme ? { wp: themeVariables(theme) } : {}, own || {}),
		files: [...files],
	};
}
