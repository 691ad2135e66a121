import path from 'node:path';
import { cancel, log } from '@clack/prompts';
import { relativePath } from '../input/paths.js';
import { phpString } from '../php/literal.js';
import { carryOut, finish, type Job, pendingInstall } from '../scaffold/job.js';
import { dependOnOwnPackage } from '../scaffold/own-package.js';
import type { Group } from './groups.js';
import type { Invocation } from './invocations.js';
import { commonFolder } from './old-build.js';
import { findRegistrations } from './php-advice.js';
import { planMove } from './plan-move.js';

const oldestWpScripts = 30;

/** Gives the names of those that the project lacked. */
function addSiteScripts({ packageJson }: Job): string[] {
	const names = ['dev', 'verify'].filter((name) => !(name in packageJson.scripts));
	const added = Object.fromEntries(names.map((name) => [name, `wp-autopack ${name}`]));
	packageJson.data.scripts = { ...packageJson.scripts, ...added };
	return names;
}

function updatePackages({ packageJson, changes }: Job, from: string | undefined): void {
	dependOnOwnPackage(packageJson, changes.folder, from);
	const major = /^[~^]?(\d+)[.\dx]*$/.exec(packageJson.specOf('@wordpress/scripts') ?? '')?.[1];
	if (major && Number(major) < oldestWpScripts) {
		packageJson.set('@wordpress/scripts');
	}
}

function advise({ changes }: Job, groups: Group[]): void {
	const builds = groups.flatMap((group) => group.builds);
	const outputs = [...new Set(builds.map(({ outputDir }) => outputDir))];
	// A package in a subfolder may build into the plugin that holds it.
	const root = commonFolder([changes.folder, ...outputs]);
	const outputDirs = outputs.map((folder) => relativePath(root, folder));
	const blocks = builds.flatMap(({ blocks: own, outputPath }) =>
		own
			.filter(({ hasName }) => hasName)
			.map(({ folder }) => relativePath(root, path.join(outputPath, folder))),
	);
	const { replaceable, withArguments, unknown, assetFiles } = findRegistrations(root, outputDirs, blocks);
	const list = (lines: string[]) => lines.map((line) => `  ${line}`);
	const hasManifest = builds.some(({ invocation }) => invocation.kept.includes('--blocks-manifest'));
	const includes = outputDirs.map(
		(outputDir) =>
			`require_once __DIR__ . ${phpString(path.posix.join('/', outputDir, 'unified-loader.php'))};`,
	);
	const section = (places: string[], ...lines: string[]) =>
		places.length > 0 ? ['', ...lines, ...list(places)] : [];
	log.info(
		[
			'Your PHP is unchanged. If you want the build to do the registering,',
			"add this to the plugin's main file or the theme's functions.php:",
			...list(includes),
			...section(
				replaceable,
				`Then remove these calls${hasManifest ? ', and --blocks-manifest from the scripts' : ''}:`,
			),
			...section(
				withArguments,
				'These calls pass arguments of their own, which would be lost. Before you remove',
				'them, read "Let the loader register" in node_modules/wp-autopack/docs/moving.md:',
			),
			...section(
				unknown,
				blocks.length > 0
					? `Keep these, unless all that they register is among the loader's ${blocks.length} block${blocks.length > 1 ? 's' : ''}:`
					: 'Keep these calls. The loader registers no block, since the build has no block.json:',
			),
			...section(
				assetFiles,
				'This code registers a script by hand. It can stay, or go once the entry has',
				'"locations" in the config:',
			),
		].join('\n'),
	);
}

/** Gives a wp-scripts project the config and the scripts that build the same site. `prove` runs once they are written. */
export async function moveProject(
	job: Job,
	invocations: Invocation[],
	from: string | undefined,
	prove: () => Promise<void>,
): Promise<void> {
	const { changes, packageJson, manager, dialog, flags } = job;
	const { groups, staying, others, oldScripts } = planMove(changes, packageJson, invocations);
	const added = addSiteScripts(job);
	updatePackages(job, from);
	const packages = packageJson.toInstall.map((name) => `${name}@${packageJson.specOf(name)}`);
	packageJson.save('as below');
	manager.passBuildScriptCheck();

	log.step('This project builds with wp-scripts.');
	changes.list();
	log.message([
		...Object.entries(oldScripts).flatMap(([name, before]) => [
			`"${name}" script`,
			`  was  ${before}`,
			`  now  ${packageJson.scripts[name]}`,
		]),
		...added.flatMap((name) => [`"${name}" script`, `  new  ${packageJson.scripts[name]}`]),
		...staying.map(
			({ script }) =>
				`A command of "${script}" stays with wp-scripts, since it builds no script or style.`,
		),
		...packages.map((spec) => `needs ${spec}`),
	]);
	if (others.length > 0) {
		const intro = 'The old build had these too, and the new config lacks them. It lists them as well.';
		log.warn([intro, ...others.map((other) => `  ${other}`)].join('\n'));
	}
	if (!flags.yes && !flags.dryRun && !(await dialog.agrees('Make these changes?', true))) {
		cancel(`Nothing was written.${dialog.asks ? '' : ' Pass --yes to make these changes.'}`);
		process.exitCode = 1;
		return;
	}
	await carryOut(job);
	if (!flags.dryRun) {
		await prove();
	}
	advise(job, groups);
	const script = groups[0]?.invocations[0]?.script ?? 'build';
	finish(job, `Next: ${[...pendingInstall(job), manager.script(script)].join(', then ')}`);
}
