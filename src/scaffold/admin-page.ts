import { log } from '@clack/prompts';
import { joinOutput } from '../input/paths.js';
import { orNothing, UserError } from '../input/problem.js';
import { findMainFile } from '../options/header.js';
import { parsePhp, type PhpNode } from '../translations/php-syntax.js';
import type { Changes } from './changes.js';
import { configFile, ConfigSource } from './config-source.js';
import type { Job } from './job.js';
import { isFor, jsxEnding, type Language } from './language.js';
import { renderFile, renderFolder } from './template.js';

export interface NewAdminPage {
	slug: string;
	title: string;
	language: Language;
	namespace: string;
	textDomain: string;
}

export const adminPagePackages = ['api-fetch', 'components', 'element', 'i18n'].map(
	(name) => `@wordpress/${name}`,
);

/** Not so after a closing tag, a `return` or a namespace in braces, or in code that cannot be read. */
function runsLastInclude(code: string): boolean {
	const statementsOf = (parent: PhpNode): PhpNode[] =>
		(parent.children as PhpNode[]).flatMap((node) =>
			node.kind === 'namespace' && !node.withBrackets ? statementsOf(node) : node,
		);
	const statements = orNothing(() => statementsOf(parsePhp(code))) ?? [];
	const last = statements.at(-1)?.expression as PhpNode | undefined;
	return last?.kind === 'include' && !statements.some(({ kind }) => /^(return|namespace)$/.test(kind));
}

/** Adds the line to the end of a PHP file, and tells whether the file has it then. */
function includeIn(changes: Changes, file: string, line: string): boolean {
	const before = changes.read(file) ?? '<?php';
	const after = `${before.trimEnd()}\n\n${line}\n`;
	if (!before.includes(line) && runsLastInclude(after)) {
		changes.change(file, after, "includes the page's PHP");
		return true;
	}
	return before.includes(line);
}

function addPhp({ changes, packageJson }: Job, slug: string, content: string): void {
	const main = findMainFile(changes.folder);
	const [folder, includer] = main?.kind === 'theme' ? ['inc', 'functions.php'] : ['includes', main?.name];
	const file = `${folder}/${slug}-page.php`;
	const line = `require_once __DIR__ . '/${file}';`;
	changes.create(file, content);
	if (!includer || !includeIn(changes, includer, line)) {
		log.warn(`Add this line to ${includer ?? "the plugin's main file"}:\n  ${line}`);
	}
	const { files } = packageJson.data;
	if (Array.isArray(files) && !files.includes(folder)) {
		files.push(folder);
		packageJson.save(`adds ${folder} to the zip`);
	}
}

function entryFor(key: string, page: string): string {
	return `'${key}': {
	locations: {
		admin: 'settings_page_${page}',
		handle: '${page}',
		registerScriptArgs: 'lazy',
	},
}`;
}

/** Adds the page's PHP, its sources and their entry, and gives the name of the setting. */
export function addAdminPage(
	job: Job,
	{ slug, title, language, namespace, textDomain }: NewAdminPage,
): string {
	const { changes } = job;
	const config = ConfigSource.read(changes.read(configFile) ?? '');
	if (!config) {
		throw new UserError({
			place: configFile,
			cause: "The config does not have its options in plain text, so the page's entry cannot be added.",
			fix: 'Write out "src" and "srcDir" in this file.',
		});
	}
	const page = `${namespace}-${slug}`;
	const values = { page, option: page.replaceAll('-', '_'), title, textDomain };
	for (const [file, content] of renderFolder('admin-page/src', values)) {
		if (isFor(language, file)) {
			changes.create(joinOutput(config.srcDir, `admin/${slug}/${file}`), content);
		}
	}
	const keyIn = (each: Language) => `admin/${slug}/index.${jsxEnding(each)}`;
	if (config.hasEntry(keyIn(language === 'ts' ? 'js' : 'ts'))) {
		const cause = `There is a page ${slug} already, in the other language.`;
		throw new UserError({ place: configFile, cause, fix: 'Choose another name.' });
	}
	if (!config.hasEntry(keyIn(language))) {
		changes.change(
			configFile,
			config.withEntry(entryFor(keyIn(language), page)),
			"adds the page's script",
		);
	}
	addPhp(job, slug, renderFile('admin-page/page.php', values));
	return values.option;
}
