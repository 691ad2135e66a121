// The changes to a project's files that move it from wp-scripts.
import fs from 'node:fs';
import path from 'node:path';
import { keptName } from '../config/old-config/load.js';
import type { Changes } from '../scaffold/changes.js';
import { configFile } from '../scaffold/config-source.js';
import type { PackageJson } from '../scaffold/package-json.js';
import { asEsModule } from '../scaffold/template.js';
import { type Group, groupBuilds, type Grouped } from './groups.js';
import type { Invocation } from './invocations.js';
import { newConfig } from './new-config.js';
import { type Builds, newOptions } from './new-options.js';

/** The field of package.json in which a moved project keeps its scripts as they were, for `compare`. */
export const oldScriptsField = 'scriptsBeforeAutopack';

export interface Move extends Grouped {
	/** What the configs lack. */
	others: string[];
	/** The scripts that change, as they were. */
	oldScripts: Record<string, string>;
}

function newText(invocation: Invocation, groups: Group[]): string {
	const fileOf = (wanted: Invocation) =>
		groups.find(({ invocations }) => invocations.includes(wanted))?.file ?? configFile;
	const { command, callee, kept } = invocation;
	const file = fileOf(invocation);
	if (!callee) {
		const config = file === configFile ? [] : [`--config=${file}`];
		return ['wp-autopack', command === 'build' ? 'build' : 'watch', ...config, ...kept].join(' ');
	}
	const further = [
		...(file === fileOf(callee) ? [] : [`--config=${file}`]),
		...kept.slice(callee.kept.length),
	];
	return further.map((word) => ` ${word}`).join('');
}

function rewriteScripts(changes: Changes, packageJson: PackageJson, { groups, staying }: Grouped) {
	const [before, scripts] = [packageJson.scripts, packageJson.scripts];
	const moving = new Set(groups.flatMap(({ invocations }) => invocations));
	const edits = [...moving].map((invocation) => ({ ...invocation, text: newText(invocation, groups) }));
	// Left as it is, such a command would run the new config.
	const oldConfig = changes.exists(configFile)
		? keptName(configFile)
		: 'node_modules/@wordpress/scripts/config/webpack.config.js';
	for (const invocation of staying.filter(({ config, callee }) => !config && !callee)) {
		edits.push({ ...invocation, start: invocation.end, text: ` --config=${oldConfig}` });
	}
	// From the right, so that the positions of a script's other commands hold.
	for (const { script, start, end, text } of edits.toSorted((a, b) => b.start - a.start)) {
		const old = scripts[script] ?? '';
		scripts[script] = old.slice(0, start) + text + old.slice(end);
	}
	const oldScripts = Object.fromEntries(
		Object.entries(before).filter(([name, text]) => scripts[name] !== text),
	);
	Object.assign(packageJson.data, { scripts, [oldScriptsField]: oldScripts });
	return oldScripts;
}

/** Gives what the configs could not take over. */
function writeConfigs(changes: Changes, packageJson: PackageJson, groups: Group[]): string[] {
	const project = changes.folder;
	const keptAs = (file: string) =>
		groups.some((group) => path.join(project, group.file) === file) ? keptName(file) : file;
	return groups.flatMap(({ file, builds }) => {
		const outputs = [...new Set(builds.map(({ outputDir }) => outputDir))];
		const parts = outputs.map((folder) =>
			newOptions(project, builds.filter(({ outputDir }) => outputDir === folder) as Builds, keptAs),
		);
		const code = newConfig(project, parts);
		const text = packageJson.isEsModule ? asEsModule(code) : code;
		const summary = `builds into ${parts.map(({ options }) => `${options.outputDir}/`).join(', ')}`;
		if (changes.read(file) === undefined) {
			changes.create(file, text, summary);
		} else {
			changes.create(
				keptName(file),
				fs.readFileSync(path.join(project, file)),
				`your ${file}, as it was`,
			);
			changes.change(file, text, summary);
		}
		return parts.flatMap(({ others }) => others);
	});
}

/** Notes the changes, and writes nothing. The caller saves package.json. */
export function planMove(changes: Changes, packageJson: PackageJson, invocations: Invocation[]): Move {
	const grouped = groupBuilds(changes.folder, invocations);
	const others = writeConfigs(changes, packageJson, grouped.groups);
	return { ...grouped, others, oldScripts: rewriteScripts(changes, packageJson, grouped) };
}
