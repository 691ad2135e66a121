// Builds a project with plain wp-scripts and with this package, and tells what a site could notice.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { findWpScripts } from '../config/wp-scripts-release.js';
import { messageOf, UserError } from '../input/problem.js';
import { groupBuilds } from '../move/groups.js';
import { packageRoot } from '../scaffold/template.js';
import { findDifferences } from './differences.js';
import type { Difference, Findings } from './findings.js';
import { FailedBuild, type Output, runBuilds } from './run-builds.js';
import { Sandbox } from './sandbox.js';
import { asAfterMove, asBeforeMove, clearOutputs } from './sides.js';

export interface Measures {
	seconds: number;
	/** Of scripts and styles, without the mirrored ones. */
	bytes: number;
}

export interface Comparison extends Findings {
	/** How many files the old build wrote. */
	files: number;
	wpScripts: Measures;
	/** Missing if that build has failed. */
	wpAutopack?: Measures;
}

function measure(output: Output): Measures {
	const files = [...output.written].filter((file) => /(?<!-rtl)\.(m?js|css)$/.test(file));
	const bytes = files.reduce((sum, file) => sum + (output.read(file)?.length ?? 0), 0);
	return { seconds: Number(output.seconds.toFixed(2)), bytes };
}

function buildOld(old: Sandbox, fresh: Sandbox) {
	const invocations = asBeforeMove(old);
	const builds = groupBuilds(old.project, invocations).groups.flatMap((group) => group.builds);
	const { folder } = findWpScripts(old.project);
	clearOutputs(builds, old, [old, fresh]);
	const standard = path.join(folder, 'config/webpack.config.js');
	const commands = new Map(builds.map(({ invocation, configFile = standard }) => [invocation, configFile]));
	const output = runBuilds(old, path.join(folder, 'bin/wp-scripts.js'), [...commands]);
	if (output.written.size === 0) {
		throw new FailedBuild('It wrote no file.');
	}
	return { invocations, builds, output, load: createRequire(standard) };
}

function notCompared(error: unknown): Error {
	const { message } =
		error instanceof FailedBuild
			? new UserError({
					place: 'wp-scripts build',
					cause: `The old build has failed:\n${error.message}`,
					fix: "Install the project's packages, and see that it builds with wp-scripts.",
				})
			: { message: messageOf(error) };
	return Object.assign(new UserError(), { message: `Nothing was compared.\n${message}` });
}

async function compareIn(temporary: string, project: string): Promise<Comparison> {
	const [old, fresh] = ['old', 'new'].map((name) =>
		new Sandbox(path.join(temporary, name), project).fill(),
	) as [Sandbox, Sandbox];
	const { invocations, builds, output: before, load } = buildOld(old, fresh);
	const known = { files: before.written.size, wpScripts: measure(before) };
	try {
		const commands = asAfterMove(fresh, invocations, builds);
		const after = runBuilds(fresh, path.join(packageRoot, 'lib/cli/index.js'), commands);
		return { ...(await findDifferences(before, after, load)), ...known, wpAutopack: measure(after) };
	} catch (error) {
		if (!(error instanceof FailedBuild)) {
			throw error;
		}
		const failure: Difference = {
			kind: 'build',
			file: 'wp-autopack build',
			text: `has failed:\n${error.message}`,
		};
		return { differences: [failure], expected: [], ...known };
	}
}

/** Throws if there is no old build to compare with. */
export async function compareBuilds(project: string): Promise<Comparison> {
	if (!fs.existsSync(path.join(project, 'package.json'))) {
		const fix = "Run the command in the project's folder.";
		throw notCompared(new UserError({ place: project, cause: 'There is no package.json here.', fix }));
	}
	const temporary = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'wp-autopack-compare-')));
	// Ctrl+C ends the build that is running, and then the copies are still to be removed.
	const outliveBuild = () => process.exit(130);
	const remove = () => fs.rmSync(temporary, { recursive: true, force: true });
	process.once('SIGINT', outliveBuild).once('exit', remove);
	try {
		return await compareIn(temporary, fs.realpathSync(project));
	} catch (error) {
		throw notCompared(error);
	} finally {
		process.off('SIGINT', outliveBuild).off('exit', remove);
		remove();
	}
}
