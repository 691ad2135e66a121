import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import vm from 'node:vm';
import { isJsonObject } from '../input/json.js';
import { messageOf, show, UserError } from '../input/problem.js';
import { decodeText } from '../input/text.js';
import type { Settings } from '../options/settings.js';
import { toCommonJs } from '../scripts/commonjs.js';
import type { SourceTree } from '../input/source-tree.js';

export interface Variables {
	values: Record<string, unknown>;
	/** The files that decide the values, including places where variables.js could appear. */
	files: string[];
}

/** Runs a file and the project files that it imports afresh. Node's own cache would hide edits during watch. */
function loadFresh(file: string, tree: SourceTree, loaded: Map<string, { exports: unknown }>): unknown {
	const known = loaded.get(file);
	if (known) {
		return known.exports;
	}
	const module: { exports: unknown } = { exports: {} };
	loaded.set(file, module);
	tree.inputs.files.add(file);
	const code = decodeText(fs.readFileSync(file), tree.label(file));
	if (file.endsWith('.json')) {
		return (module.exports = JSON.parse(code) as unknown);
	}
	const nodeRequire = createRequire(file);
	const localRequire = (request: string): unknown =>
		request.startsWith('.')
			? loadFresh(nodeRequire.resolve(request), tree, loaded)
			: nodeRequire(request);
	const parameters = ['module', 'exports', 'require', '__filename', '__dirname'];
	const run = vm.compileFunction(toCommonJs(code, file), parameters, { filename: file }) as (
		...values: unknown[]
	) => void;
	run(module, module.exports, Object.assign(localRequire, nodeRequire), file, path.dirname(file));
	return module.exports;
}

export function discoverVariables(settings: Settings, tree: SourceTree): Variables {
	if (settings.variables) {
		return { values: settings.variables, files: [] };
	}
	const candidates = [...new Set([settings.srcDir, settings.projectDir])].map((each) =>
		path.join(each, 'variables.js'),
	);
	const file = candidates.find((each) => fs.existsSync(each));
	candidates.filter((each) => !fs.existsSync(each)).forEach((each) => tree.inputs.missing.add(each));
	if (!file) {
		return { values: {}, files: candidates };
	}
	const place = tree.label(file);
	const loaded = new Map<string, { exports: unknown }>();
	let exported: unknown;
	try {
		exported = loadFresh(file, tree, loaded);
	} catch (error) {
		const cause = `The file cannot be loaded: ${messageOf(error).replace(/\n(Require stack|\s*Caused by):.*/s, '')}`;
		throw error instanceof UserError
			? error
			: new UserError({ place, cause, fix: 'Correct the error in it.' });
	}
	const values = isJsonObject(exported) && exported.__esModule ? (exported.default ?? exported) : exported;
	if (!isJsonObject(values)) {
		const fix = 'Export an object, such as: module.exports = { font_size: 16 };';
		throw new UserError({ place, cause: `The file exports ${show(values)}.`, fix });
	}
	return { values: { ...values }, files: [...new Set([...candidates, ...loaded.keys()])] };
}
