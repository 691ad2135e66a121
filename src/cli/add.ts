import path from 'node:path';
import { intro } from '@clack/prompts';
import type { Command } from 'commander';
import { joinOutput } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { addAdminPage, adminPagePackages } from '../scaffold/admin-page.js';
import { addBlock, type BlockKind, blockKinds, packagesOf } from '../scaffold/block.js';
import { addCommonFlags, type CommonFlags } from '../scaffold/dialog.js';
import { readProject, startJobInProject } from '../scaffold/existing-project.js';
import { addExtension, extendedBlock, type ExtensionType, extensionTypes } from '../scaffold/extension.js';
import { carryOut, finish, type Job, pendingInstall } from '../scaffold/job.js';
import {
	addLanguageFlags,
	type Language,
	type LanguageFlags,
	languageIn,
	languages,
} from '../scaffold/language.js';
import { blockNamePart, checkedTitle, pageSlug, titleOf } from '../scaffold/names.js';
import { sourceFolder } from '../scaffold/source-folder.js';
import { renderFile } from '../scaffold/template.js';
import { turnTypesOn } from '../scaffold/types.js';
import { registerDeprecation } from './add-deprecation.js';

interface Flags extends CommonFlags, LanguageFlags {
	folder?: string;
	title?: string;
	kind?: BlockKind;
}

/** Gives the project the packages that the new sources import, and what checking their types takes. */
async function complete(job: Job, packages: string[], language: Language | undefined, result: string) {
	const { changes, packageJson, manager } = job;
	packageJson.need(language === 'ts' ? [...packages, '@types/react', 'typescript'] : packages);
	if (language === 'ts' && !changes.exists('tsconfig.json')) {
		changes.create('tsconfig.json', renderFile('project/tsconfig.json', { moreTypes: '' }));
	}
	if (packageJson.toInstall.length > 0) {
		packageJson.save(`adds ${packageJson.toInstall.join(', ')}`);
		manager.passBuildScriptCheck();
	}
	changes.list();
	await carryOut(job);
	finish(job, [...pendingInstall(job).map((command) => `Run ${command}.`), result].join(' '));
}

async function block(written: string | undefined, flags: Flags): Promise<void> {
	intro('wp-autopack add block');
	const job = await startJobInProject(flags);
	const { dialog } = job;
	const project = readProject(job);
	const parent = sourceFolder(job, 'blocks', flags.folder);

	const parse = (text: string) => {
		const [, namespace = project.namespace, own = ''] = /^(?:([\w-]+)\/)?(.*)$/s.exec(text) ?? [];
		const name = `${blockNamePart(namespace)}/${blockNamePart(own)}`;
		const owner = project.blocks.get(name);
		// In the same folder, it is a matter of replacing files, which is asked about later.
		if (owner && path.posix.dirname(owner) !== joinOutput(parent, blockNamePart(own))) {
			throw new UserError({
				place: owner,
				cause: `There is a block ${name} already.`,
				fix: 'Choose another name.',
			});
		}
		return { name, own };
	};
	const missing = 'Name the block, as in "wp-autopack add block price-table".';
	const { name, own } = parse(
		written ?? (await dialog.text({ message: 'What is the name of the block?', missing, check: parse })),
	);
	const title = checkedTitle(flags.title ?? titleOf(own));
	const kind = flags.kind ?? (await dialog.select('What kind of block?', blockKinds, 'dynamic'));
	const language =
		kind === 'php'
			? 'js'
			: (languageIn(flags) ?? (await dialog.select('Which language?', languages, project.language)));

	const newBlock = { name, title, kind, language, textDomain: project.textDomain };
	addBlock(job.changes, parent, newBlock);
	if (language === 'ts') {
		turnTypesOn(job.changes);
	}
	await complete(
		job,
		packagesOf(newBlock),
		language,
		`After the next build, the editor offers ${title} (${name})${kind === 'php' ? ' on WordPress 7.0 or later' : ''}.`,
	);
}

async function extension(written: string | undefined, askedType: ExtensionType | undefined, flags: Flags) {
	intro('wp-autopack add extension');
	const job = await startJobInProject(flags);
	const { dialog } = job;
	const project = readProject(job);
	const folder = sourceFolder(job, 'extensions', flags.folder);

	const missing = 'Name the block and the type, as in "wp-autopack add extension core/quote style".';
	const message = 'Which block do you want to extend, such as core/quote?';
	const name = extendedBlock(written ?? (await dialog.text({ message, missing, check: extendedBlock })));
	const type =
		askedType ??
		(await dialog.select('What do you want to add to it?', extensionTypes, undefined, missing));
	const language = languageIn(flags) ?? project.language;

	addExtension(job.changes, folder, { ...project, block: name, type, language });
	const packages = type === 'editor-script' ? ['@wordpress/blocks', '@wordpress/i18n'] : [];
	const result = `After the next build, it loads with ${name}.`;
	await complete(job, packages, type.includes('script') ? language : undefined, result);
}

async function adminPage(written: string | undefined, flags: Flags): Promise<void> {
	intro('wp-autopack add admin-page');
	const job = await startJobInProject(flags);
	const project = readProject(job);

	const missing = 'Name the page, as in "wp-autopack add admin-page shipping".';
	const name =
		written ??
		(await job.dialog.text({ message: 'What is the name of the page?', missing, check: pageSlug }));
	const slug = pageSlug(name);
	const title = checkedTitle(flags.title ?? titleOf(name));
	const language = languageIn(flags) ?? project.language;

	const option = addAdminPage(job, { ...project, slug, title, language });
	const result = `After the next build, ${title} is in the Settings menu. It saves the option ${option}.`;
	await complete(job, adminPagePackages, language, result);
}

export function register(program: Command): void {
	const add = program
		.command('add')
		.description('add a block, an extension of a block, an admin page or a deprecation');
	const withSharedFlags = (command: Command) =>
		addCommonFlags(
			addLanguageFlags(command.option('--folder <path>', 'where it goes (default: from the config)')),
		);

	withSharedFlags(
		add
			.command('block')
			.description('add a block')
			.argument('[name]', 'such as price-table, acme/price-table or "Price table"')
			.addOption(
				add
					.createOption('--kind <kind>', 'how it renders (default: dynamic)')
					.choices(Object.keys(blockKinds)),
			)
			.option('--title <text>', 'the name that the editor shows (default: from the name)'),
	).action(block);

	withSharedFlags(
		add
			.command('extension')
			.description('add a style, a script or PHP to a block that you do not own')
			.argument('[block]', 'such as core/quote')
			.addArgument(add.createArgument('[type]', 'what to add').choices(Object.keys(extensionTypes))),
	).action(extension);

	addCommonFlags(
		addLanguageFlags(
			add
				.command('admin-page')
				.description('add a React page to the Settings menu')
				.argument('[name]', 'such as shipping or "Opening hours"')
				.option('--title <text>', 'the name that the menu shows (default: from the name)'),
		),
	).action(adminPage);

	registerDeprecation(add);
}
