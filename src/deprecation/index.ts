import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { log } from '@clack/prompts';
import type { Block } from '../discovery/plan.js';
import { asObject } from '../input/json.js';
import { isWithin, relativePath, relativeRequest } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { evaluateConfig } from '../options/load-settings.js';
import type { CommonFlags } from '../scaffold/dialog.js';
import { ownFiles } from '../input/folders.js';
import { carryOut, finish, type Job, startJob } from '../scaffold/job.js';
import type { Build } from '../site/project-site.js';
import { blocksOf, findBlock } from '../verify/find-block.js';
import { freeze, type Frozen, type Subject } from './freeze.js';
import type { Module } from './module.js';
import { findSettings, withDeprecation } from './settings.js';
import { atCommit, present } from './versions.js';

export interface DeprecationFlags extends CommonFlags {
	from?: string;
	present?: boolean;
}

/** Those in the block's folder that are no other block's, and its editor scripts wherever they are. */
function scriptsOf(block: Block, builds: Build[]): string[] {
	const folder = path.dirname(block.source);
	const foreign = [
		...blocksOf(builds).map(({ source }) => path.dirname(source)),
		...builds.map(({ settings }) => settings.outputDir),
	].filter((other) => other !== folder && isWithin(folder, other));
	const inFolder = ownFiles(
		'**/*.{js,jsx,mjs,ts,tsx}',
		folder,
		foreign.map((other) => relativePath(folder, other)),
	)
		.filter((file) => !/(^|\/)(deprecated|(__)?tests?(__)?)\/|\.(test|spec|d|min)\./.test(file))
		.map((file) => path.join(folder, file));
	const named = (block.fields.editorScript ?? []).flatMap((asset) =>
		typeof asset === 'string' ? [] : (asset.bundle?.source ?? []),
	);
	return [...new Set([...inFolder, ...named])];
}

function nextName(parent: string, module: Module): string {
	const taken = (fs.existsSync(parent) ? fs.readdirSync(parent) : []).map((name) =>
		Number(/^v(\d+)\b/.exec(name)?.[1] ?? 0),
	);
	let number = Math.max(0, ...taken) + 1;
	while (module.has(`v${number}`)) {
		number++;
	}
	return `v${number}`;
}

/** Posts hold what was released, and whoever needs a deprecation has mostly changed the block already. */
async function chooseVersion(
	subject: Subject,
	projectDir: string,
	{ dialog }: Job,
	flags: DeprecationFlags,
): Promise<Frozen> {
	const committed = flags.present ? undefined : atCommit(projectDir, flags.from ?? 'HEAD');
	const hasBlock = committed?.read(subject.blockJson) !== undefined;
	if (flags.from !== undefined && !hasBlock) {
		throw new UserError({
			place: `--from ${flags.from}`,
			cause: committed
				? `This commit has no ${relativePath(projectDir, subject.blockJson)}.`
				: 'Git knows no such commit here.',
			fix: 'Name a commit, a tag or a branch that has the block as posts saved it.',
		});
	}
	const then = committed && hasBlock ? freeze(subject, committed) : undefined;
	if (then && flags.from !== undefined) {
		return then;
	}
	const now = freeze(subject, present);
	if (!then || isDeepStrictEqual(then.files, now.files)) {
		return now;
	}
	const choices = { then: `As in the last commit, ${then.commit}`, now: 'As it is now' };
	const message = 'The block has changed since the last commit. Which version do posts hold?';
	return (await dialog.select(message, choices, 'then')) === 'then' ? then : now;
}

export async function addDeprecation(
	written: string,
	builds: [Build, ...Build[]],
	flags: DeprecationFlags,
): Promise<void> {
	const { projectDir, configFile } = builds[0].settings;
	const block = findBlock(written, blocksOf(builds));
	const scripts = scriptsOf(block, builds);
	const settings = findSettings(block.name, scripts, present);
	const parent = path.join(path.dirname(block.source), 'deprecated');
	const name = nextName(parent, settings.module);
	const configs = await evaluateConfig(configFile, {}, {});
	const subject: Subject = {
		...{ blockName: block.name, blockJson: block.source, scripts, name },
		folder: path.join(parent, name),
		aliases: Object.fromEntries(
			configs.flatMap((config) => Object.entries(asObject(asObject(asObject(config).resolve).alias))),
		),
		isTyped: settings.module.isTyped,
		hasBlockTypes: builds.some((build) => build.settings.types),
	};
	const job = await startJob(projectDir, flags);
	const frozen = await chooseVersion(subject, projectDir, job, flags);

	const folder = relativePath(projectDir, subject.folder);
	frozen.files.forEach(([file, text]) => job.changes.create(`${folder}/${file}`, text));
	const request = relativeRequest(path.dirname(settings.module.file), subject.folder);
	job.changes.change(
		relativePath(projectDir, settings.module.file),
		withDeprecation(settings, name, request),
		`adds ${name} to "deprecated"`,
	);
	job.changes.list();
	if (frozen.unfrozen.length > 0) {
		log.warn(
			`Not frozen: ${frozen.unfrozen.join(', ')}. If what save() takes from there changes, write the old value into the copy.`,
		);
	}
	const gone = frozen.attributes.filter((key) => !Object.hasOwn(asObject(block.metadata.attributes), key));
	if (gone.length > 0) {
		log.warn(
			`block.json no longer has ${gone.join(', ')}. To carry values over, add isEligible() and migrate() to ${folder}/${frozen.files[0]?.[0]}: see node_modules/wp-autopack/docs/verify.md.`,
		);
	}
	await carryOut(job);
	finish(
		job,
		frozen.commit
			? `Froze ${block.name} as it was in commit ${frozen.commit}. Run "wp-autopack verify".`
			: `Froze ${block.name} as it is now. Change the block, then run "wp-autopack verify".`,
	);
}
