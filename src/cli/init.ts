import fs from 'node:fs';
import path from 'node:path';
import { intro, log, outro } from '@clack/prompts';
import type { Command } from 'commander';
import { compareBuilds } from '../compare/index.js';
import { describeComparison } from '../compare/report.js';
import { messageOf, UserError } from '../input/problem.js';
import { findInvocations } from '../move/invocations.js';
import { moveProject } from '../move/move-project.js';
import { addLanguageFlags, type LanguageFlags, languageIn } from '../scaffold/language.js';
import { addCommonFlags, type CommonFlags } from '../scaffold/dialog.js';
import { startJob } from '../scaffold/job.js';
import { createProject } from '../scaffold/new-project.js';
import { configFile } from '../scaffold/config-source.js';

interface Flags extends CommonFlags, LanguageFlags {
	plugin?: boolean;
	theme?: boolean;
	title?: string;
	slug?: string;
	from?: string;
	compare: boolean;
}

/** The move is made by now, so a comparison that cannot be made does not fail the command. */
async function prove(folder: string, { compare }: Flags, ownCommand: string): Promise<void> {
	const again = `To compare the builds, run: ${ownCommand} compare`;
	if (!compare) {
		return log.info(`Nothing was compared. ${again}`);
	}
	log.step('Building with wp-scripts and with wp-autopack, in temporary folders.');
	try {
		const comparison = await compareBuilds(folder);
		log[comparison.differences.length > 0 ? 'warn' : 'success'](describeComparison(comparison));
	} catch (error) {
		log.warn(`${messageOf(error)}\n${again}`);
	}
}

async function init(written: string, flags: Flags): Promise<void> {
	const folder = path.resolve(written);
	if (fs.existsSync(folder) && !fs.statSync(folder).isDirectory()) {
		throw new UserError({ place: written, cause: 'This is a file.', fix: 'Name a folder, old or new.' });
	}
	intro('wp-autopack init');
	const job = await startJob(folder, flags);
	const config = job.changes.read(configFile) ?? '';
	if (/['"]wp-autopack['"/]/.test(config)) {
		outro(`This project uses wp-autopack already. To add a block: ${job.manager.ownCommand} add block`);
		return;
	}
	if (config.includes('@plaudit/webpack-extensions')) {
		throw new UserError({
			place: configFile,
			cause: 'This config needs no conversion.',
			fix: 'Install wp-autopack, and write its name in place of @plaudit/webpack-extensions.',
		});
	}
	const invocations = findInvocations(job.packageJson.scripts);
	if (invocations.length > 0) {
		await moveProject(job, invocations, flags.from, () => prove(folder, flags, job.manager.ownCommand));
	} else {
		const kind = flags.theme ? 'theme' : flags.plugin ? 'plugin' : undefined;
		await createProject(job, { ...flags, kind, language: languageIn(flags) });
	}
}

export function register(program: Command): void {
	const command = program
		.command('init')
		.description('make a plugin or a theme, or move a wp-scripts project over')
		.argument('[folder]', "the project's folder", '.')
		.addOption(program.createOption('--plugin', 'make a plugin (the default)').conflicts('theme'))
		.option('--theme', 'make a block theme')
		.option('--title <text>', "the name that WordPress shows (default: from the folder's name)")
		.option('--slug <slug>', "the name in files and handles (default: from the folder's name)")
		.option('--from <spec>', 'the version, tarball or git URL of wp-autopack (default: this copy)')
		.option('--no-compare', 'after a move, do not compare the builds');
	addCommonFlags(addLanguageFlags(command)).action(init);
}
