// Makes one copy of a project what it was under wp-scripts, and another what it is, or would be, after the move.
import fs from 'node:fs';
import path from 'node:path';
import { keptName } from '../config/old-config/load.js';
import { isWithin } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { findInvocations, type Invocation } from '../move/invocations.js';
import type { OldBuild } from '../move/old-build.js';
import { oldScriptsField, planMove } from '../move/plan-move.js';
import { Changes } from '../scaffold/changes.js';
import { configFile } from '../scaffold/config-source.js';
import { ownFiles } from '../input/folders.js';
import { PackageJson, stringsIn } from '../scaffold/package-json.js';
import type { Sandbox } from './sandbox.js';

const ownCommands = (scripts: Record<string, string>) => findInvocations(scripts, 'wp-autopack');

/** Gives the commands of wp-scripts. A project that kept no old scripts has changed one word in each. */
export function asBeforeMove({ project }: Sandbox): Invocation[] {
	const changes = new Changes(project);
	const { scripts, data } = new PackageJson(changes);
	for (const file of ownFiles('webpack*.{js,cjs,mjs}', project)) {
		if (/['"]wp-autopack['"/]/.test(changes.read(file) ?? '')) {
			fs.rmSync(path.join(project, file));
			if (changes.exists(keptName(file))) {
				fs.renameSync(path.join(project, keptName(file)), path.join(project, file));
			}
		}
	}
	const reworded = Object.entries(scripts).map(([name, text]): [string, string] => [
		name,
		oldScriptsField in data
			? text
			: text.replace(/\bwp-autopack(?=\s+(build|start|watch)\b)/g, 'wp-scripts'),
	]);
	const invocations = findInvocations({
		...Object.fromEntries(reworded),
		...stringsIn(data[oldScriptsField]),
	});
	if (invocations.length === 0) {
		throw new UserError({
			place: 'package.json',
			cause: 'No script runs "wp-scripts build" or "wp-scripts start".',
			fix: `Run the command in the project's folder. After a move, put the old scripts under "${oldScriptsField}".`,
		});
	}
	return invocations;
}

/** Gives the commands of wp-autopack that have taken the place of the old builds, each with its config file. */
export function asAfterMove(
	{ project }: Sandbox,
	old: Invocation[],
	builds: OldBuild[],
): [Invocation, string][] {
	const changes = new Changes(project);
	const packageJson = new PackageJson(changes);
	if (
		ownCommands(packageJson.scripts).length === 0 &&
		!/['"]wp-autopack['"/]/.test(changes.read(configFile) ?? '')
	) {
		planMove(changes, packageJson, old);
		changes.write();
	}
	// A project may have the new config, and still build it with wp-scripts.
	const all =
		[ownCommands(packageJson.scripts), findInvocations(packageJson.scripts)].find(
			(each) => each.length > 0,
		) ?? [];
	const scripts = builds.map(({ invocation }) => invocation.script);
	const chosen = all.filter(({ script }) => scripts.includes(script));
	const distinct = new Map((chosen.length > 0 ? chosen : all).map((each) => [each.args.join(), each]));
	return [...distinct.values()].map((each) => [each, path.resolve(project, each.config ?? configFile)]);
}

/** What an earlier build has left would hide a file that one tool does not write. `builds` were read in `read`. */
export function clearOutputs(builds: OldBuild[], read: Sandbox, sandboxes: Sandbox[]): void {
	const sources = builds.flatMap(({ sourceDir, blocks, entries }) => [
		...(blocks.length > 0 ? [sourceDir] : []),
		...entries.flatMap((entry) => entry.sources),
	]);
	for (const { outputDir, entries } of builds) {
		if (!isWithin(read.root, outputDir)) {
			throw new UserError({
				place: outputDir,
				cause: 'The output folder is given by an absolute path, so a build would change it.',
				fix: "Give it from the project's folder.",
			});
		}
		const holdsSources = [read.project, ...sources].some((source) => isWithin(outputDir, source));
		const built = entries.flatMap(({ script, style, splitStyle }) => [
			script,
			style,
			splitStyle ?? style,
		]);
		const places = holdsSources ? built.map((file) => path.join(outputDir, file)) : [outputDir];
		for (const place of places.filter((each) => !sources.includes(each))) {
			for (const { root } of sandboxes) {
				fs.rmSync(path.join(root, path.relative(read.root, place)), { recursive: true, force: true });
			}
		}
	}
}
