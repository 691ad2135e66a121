import { fork } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { counted } from '../input/limits.js';
import { hotEntryName } from '../config/file-names.js';
import type { Block } from '../discovery/plan.js';
import { UserError } from '../input/problem.js';
import { type Build, gather, ProjectSite, type SiteFlags } from '../site/project-site.js';
import { findBrowser, launchBrowser, playwrightPackage } from './browser.js';
import { BlockCheck, type Outcome } from './check-block.js';
import { Editor } from './editor.js';
import { blocksOf, findBlock } from './find-block.js';
import { type Kept, keptFolder, readKept } from './kept-markup.js';
import { printOutcome } from './report.js';

export interface VerifyFlags extends SiteFlags {
	acceptLoss?: string[];
}

const isCi = () => !/^(|0|false)$/i.test(process.env.CI ?? '');

/** In a process of its own, since a config is read only once and the mode decides what it gives. */
async function build(command: string, configFile: string): Promise<boolean> {
	const child = fork(command, ['build', '--config', configFile], {
		env: { ...process.env, NODE_ENV: 'production' },
	});
	return (await once(child, 'exit'))[0] === 0;
}

/** The build replaces the output of a running `dev`. Gives the function that has its watch write that again. */
function wakerOfWatch(builds: Build[]): () => void {
	const sources = builds
		.filter(({ settings }) => fs.existsSync(path.join(settings.outputDir, `${hotEntryName}.js`)))
		.flatMap(({ plan }) => plan.bundles[0]?.source ?? []);
	return () => sources.forEach((file) => fs.utimesSync(file, new Date(), new Date()));
}

function checkAcceptLoss(acceptLoss: string[], all: Block[]): void {
	for (const loss of acceptLoss) {
		const place = `--accept-loss ${loss}`;
		if (isCi()) {
			throw new UserError({
				place,
				cause: 'Nothing is written in CI.',
				fix: 'Accept the loss on your machine, and commit that.',
			});
		}
		if (!all.some(({ name }) => loss.startsWith(`${name}.`))) {
			const fix = `Name a block and one of its attributes, as in ${all[0]?.name ?? 'acme/card'}.title.`;
			throw new UserError({ place, cause: 'This names no attribute of a block of the project.', fix });
		}
	}
}

async function checkAll(
	running: ProjectSite,
	editor: Editor,
	chosen: Map<Block, Kept[]>,
	all: Block[],
	acceptLoss: string[],
) {
	await running.activate();
	const onServer = await running.site.php<string[]>(
		'return array_keys(WP_Block_Type_Registry::get_instance()->get_all_registered());',
		{ admin: true },
	);
	await editor.open();
	await editor.visit('');
	const fix = 'Mend it. "wp-autopack dev" shows it with source maps.';
	const problems = editor
		.takeComplaints()
		.map((cause) => ({ place: 'Before any block is inserted', cause, fix }));
	const outcomes: Outcome[] = [{ problems, written: [], unkept: 0 }];
	printOutcome('The editor and the site load', outcomes[0] as Outcome);

	const namespaces = [...new Set(all.map(({ name }) => name.replace(/\/.*/, '')))];
	for (const [block, kept] of chosen) {
		const outcome = await new BlockCheck(block, kept, {
			editor,
			onServer,
			namespaces,
			acceptLoss,
			mayWrite: !isCi(),
		}).run();
		printOutcome(block.name, outcome);
		outcomes.push(outcome);
	}
	return outcomes;
}

function sumUp([loading, ...blocks]: Outcome[]): boolean {
	const failed = blocks.filter(({ problems }) => problems.length > 0).length;
	const hasWritten = blocks.some(({ written }) => written.length > 0);
	const loads = loading?.problems.length === 0;
	const result =
		failed > 0
			? `${failed} of ${counted(blocks.length, 'block')} failed.`
			: `${counted(blocks.length, 'block')} passed${loads ? '' : ', but there are errors outside them'}.`;
	console.log(
		`\n${result}${hasWritten ? ' Commit the kept files: later runs hold the blocks to them.' : ''}`,
	);
	return loads && failed === 0;
}

/** Tells whether all is well. `command` is the file of the wp-autopack command. No `names` stands for all blocks. */
export async function verify(
	command: string,
	builds: [Build, ...Build[]],
	names: string[],
	flags: VerifyFlags,
): Promise<boolean> {
	const { projectDir, configFile } = builds[0].settings;
	const errors = builds.flatMap(({ plan }) => plan.errors);
	if (errors.length > 0) {
		throw new UserError(...errors);
	}
	const all = blocksOf(builds);
	const blocks = names.length > 0 ? names.map((name) => findBlock(name, all)) : all;
	const chosen = new Map(blocks.map((block) => [block, readKept(keptFolder(block.source))]));
	checkAcceptLoss(flags.acceptLoss ?? [], all);
	const executable = findBrowser();
	const ingredients = await gather(projectDir, flags, [playwrightPackage]);

	const wakeWatch = wakerOfWatch(builds);
	const [isBuilt, running] = await Promise.all([
		build(command, configFile),
		ProjectSite.start(ingredients, builds),
	]);
	const browser = isBuilt ? await launchBrowser(ingredients.parts.cache, executable) : undefined;
	try {
		if (!browser) {
			return false;
		}
		console.log(`\nVerifying in WordPress ${ingredients.wordPressVersion} on PHP ${flags.php}.\n`);
		await running.site.serve();
		await running.furnish();
		return sumUp(
			await checkAll(
				running,
				await Editor.start(running, browser),
				chosen,
				all,
				flags.acceptLoss ?? [],
			),
		);
	} finally {
		await browser?.close();
		await running.site.close();
		wakeWatch();
	}
}
