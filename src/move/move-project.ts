import fs from 'node:fs';
import path from 'node:path';
import { cancel, log } from '@clack/prompts';
import { relativePath } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { phpString } from '../php/literal.js';
import { carryOut, finish, type Job, pendingInstall } from '../scaffold/job.js';
import { slugOf } from '../scaffold/names.js';
import { dependOnOwnPackage } from '../scaffold/own-package.js';
import { configFile } from '../scaffold/config-source.js';
import { asEsModule } from '../scaffold/template.js';
import type { Invocation } from './invocations.js';
import { newConfig } from './new-config.js';
import { commonFolder, type OldBuild, readOldBuild } from './old-build.js';
import { findRegistrations } from './php-advice.js';

const oldestWpScripts = 30;

/** The commands that write to one folder, which become one config. */
interface Group {
	file: string;
	/** From the project's folder. */
	outputDir: string;
	builds: [OldBuild, ...OldBuild[]];
}

function readGroups(project: string, invocations: Invocation[]): Group[] {
	const groups: Group[] = [];
	// The script that people run gets the config that needs no flag.
	const rank = ({ script }: Invocation) => (script === 'build' ? 0 : 1);
	for (const invocation of invocations.toSorted((a, b) => rank(a) - rank(b))) {
		const build = readOldBuild(project, invocation);
		const outputDir = relativePath(project, build.outputDir);
		const group = groups.find((each) => each.outputDir === outputDir);
		if (group) {
			group.builds.push(build);
		} else {
			const file =
				groups.length === 0 ? configFile : `webpack.${slugOf(outputDir) || 'root'}.config.js`;
			groups.push({ file, outputDir, builds: [build] });
		}
	}
	for (const { builds } of groups) {
		if (!builds.some(({ hasBlocks, entries }) => hasBlocks || entries.length > 0)) {
			throw new UserError({
				place: `package.json, the "${builds[0].invocation.script}" script`,
				cause: `It builds nothing: no entry and no block.json was found in ${relativePath(project, builds[0].sourceDir)}.`,
				fix: 'Correct the script, or remove it, and run init again.',
			});
		}
	}
	return groups;
}

/** Gives the names of the scripts that have changed. */
function rewriteScripts({ packageJson }: Job, groups: Group[]): string[] {
	const { scripts } = packageJson;
	const commands = groups.flatMap(({ file, builds }) =>
		builds.map(({ invocation }) => ({ file, ...invocation })),
	);
	// From the right, so that the positions of a script's other commands hold.
	for (const { script, start, end, command, kept, file } of commands.toSorted(
		(a, b) => b.start - a.start,
	)) {
		const words = [
			'wp-autopack',
			command === 'build' ? 'build' : 'watch',
			...(file === configFile ? [] : [`--config=${file}`]),
			...kept,
		];
		const text = scripts[script] ?? '';
		scripts[script] = text.slice(0, start) + words.join(' ') + text.slice(end);
	}
	packageJson.data.scripts = scripts;
	return [...new Set(commands.map(({ script }) => script))];
}

function updatePackages({ packageJson, changes }: Job, from: string | undefined): void {
	dependOnOwnPackage(packageJson, changes.folder, from);
	const major = /^[~^]?(\d+)[.\dx]*$/.exec(packageJson.specOf('@wordpress/scripts') ?? '')?.[1];
	if (major && Number(major) < oldestWpScripts) {
		packageJson.set('@wordpress/scripts');
	}
}

/** Gives what the configs could not take over. */
function writeConfigs({ changes, packageJson }: Job, groups: Group[]): string[] {
	return groups.flatMap(({ file, outputDir, builds }) => {
		const { code, others } = newConfig(changes.folder, builds);
		const text = packageJson.isEsModule ? asEsModule(code) : code;
		const summary = `builds the same files into ${outputDir || '.'}/`;
		if (changes.read(file) === undefined) {
			changes.create(file, text, summary);
		} else {
			changes.create(
				file.replace(/js$/, 'old.js'),
				fs.readFileSync(path.join(changes.folder, file)),
				`your ${file}, as it was`,
			);
			changes.change(file, text, summary);
		}
		return others;
	});
}

function advise({ changes }: Job, groups: Group[]): void {
	const outputs = groups.map(({ builds }) => builds[0].outputDir);
	// A package in a subfolder may build into the plugin that holds it.
	const root = commonFolder([changes.folder, ...outputs]);
	const outputDirs = outputs.map((folder) => relativePath(root, folder));
	const { replaceable, withArguments, assetFiles } = findRegistrations(root, outputDirs);
	const list = (lines: string[]) => lines.map((line) => `  ${line}`);
	const hasManifest = groups.some(({ builds }) =>
		builds.some(({ invocation }) => invocation.kept.includes('--blocks-manifest')),
	);
	const includes = outputDirs.map(
		(outputDir) =>
			`require_once __DIR__ . ${phpString(path.posix.join('/', outputDir, 'unified-loader.php'))};`,
	);
	const section = (places: string[], ...lines: string[]) =>
		places.length > 0 ? ['', ...lines, ...list(places)] : [];
	log.info(
		[
			'Your PHP is unchanged, and keeps working. To let the build do the registering,',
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
				assetFiles,
				'This code registers a script by hand. It can stay, or go once the entry has',
				'"locations" in the config:',
			),
		].join('\n'),
	);
}

/** Gives a wp-scripts project the config and the scripts that build the same site. */
export async function moveProject(
	job: Job,
	invocations: Invocation[],
	from: string | undefined,
): Promise<void> {
	const { changes, packageJson, manager, dialog, flags } = job;
	const groups = readGroups(changes.folder, invocations);
	const before = packageJson.scripts;
	const others = writeConfigs(job, groups);
	const scripts = rewriteScripts(job, groups);
	updatePackages(job, from);
	const packages = packageJson.toInstall.map((name) => `${name}@${packageJson.specOf(name)}`);
	packageJson.save('as below');
	manager.passBuildScriptCheck();

	log.step('This project builds with wp-scripts. Its output paths and handles stay as they are.');
	changes.list();
	log.message([
		...scripts.flatMap((name) => [
			`"${name}" script`,
			`  was  ${before[name]}`,
			`  now  ${packageJson.scripts[name]}`,
		]),
		...packages.map((spec) => `needs ${spec}`),
	]);
	if (others.length > 0) {
		const intro =
			'The old build had these too. Add those that you need, most of them through the\n"webpack" option. The config lists them as well.';
		log.warn([intro, ...others.map((other) => `  ${other}`)].join('\n'));
	}
	if (!flags.yes && !flags.dryRun && !(await dialog.agrees('Make these changes?', true))) {
		cancel(`Nothing was written.${dialog.asks ? '' : ' Pass --yes to make these changes.'}`);
		process.exitCode = 1;
		return;
	}
	await carryOut(job);
	advise(job, groups);
	const [{ script }] = groups.flatMap(({ builds }) => builds.map(({ invocation }) => invocation)) as [
		Invocation,
	];
	finish(job, `Next: ${[...pendingInstall(job), manager.script(script)].join(', then ')}`);
}
