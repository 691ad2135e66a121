import fs from 'node:fs';
import path from 'node:path';
import { parseExtensionName } from '../discovery/blocks/extension-name.js';
import { joinOutput } from '../input/paths.js';
import { show, UserError } from '../input/problem.js';
import type { Language } from './language.js';
import type { Changes } from './changes.js';
import { blockClass } from './names.js';
import { renderFile } from './template.js';

export const extensionTypes = {
	style: 'style: CSS for the site and the editor',
	'editor-style': 'editor-style: CSS for the editor only',
	'view-style': 'view-style: CSS for the site only',
	script: 'script: for the site and the editor',
	'editor-script': 'editor-script: for the editor only',
	'view-script': 'view-script: for the site only',
	'script-module': 'script-module: a module for the site and the editor',
	'view-script-module': 'view-script-module: a module for the site only',
	setup: 'setup: PHP that runs if the block is registered',
};

export type ExtensionType = keyof typeof extensionTypes;

export interface NewExtension {
	block: string;
	type: ExtensionType;
	language: Language;
	namespace: string;
	textDomain: string;
}

/** A name without a namespace is one of core's, as it is in a post's content. */
export function extendedBlock(written: string): string {
	const name = written.includes('/') ? written : `core/${written.replace(/^core-/, '')}`;
	if (!/^[a-z][a-z0-9-]*\/[a-z][a-z0-9-]*$/.test(name)) {
		throw new UserError({
			place: 'The block to extend',
			cause: `${show(written)} is not the name of a block.`,
			fix: 'Write it as its block.json does, such as core/quote.',
		});
	}
	return name;
}

function templateOf({ type, language }: NewExtension): { template: string; ending: string } {
	if (type === 'setup') {
		return { template: 'setup.php', ending: 'php' };
	}
	if (type.endsWith('style')) {
		return { template: 'style.scss', ending: 'scss' };
	}
	// These are as valid in TypeScript as in JavaScript.
	return { template: type === 'editor-script' ? 'editor-script.js' : 'script.js', ending: language };
}

/** Adds an extension's file to a folder, and gives its path. */
export function addExtension(changes: Changes, folder: string, extension: NewExtension): string {
	const { block, type, namespace, textDomain } = extension;
	const { template, ending } = templateOf(extension);
	const stem = `${block.replace('/', '-')}-${type}`;
	const fileName = `${stem}.${ending}`;
	const file = joinOutput(folder, fileName);
	const read = parseExtensionName(fileName);
	if (read?.type !== type) {
		throw new UserError({
			place: file,
			cause: `A build would take this name for the ${read?.type} of another block.`,
			fix: `Choose a type that starts with "view" or "editor" for ${block}.`,
		});
	}
	const siblings = changes.exists(folder) ? fs.readdirSync(path.join(changes.folder, folder)) : [];
	const rival = siblings.find((name) => name !== fileName && path.parse(name).name === stem);
	if (rival) {
		const cause = `${block} has its ${type} already.`;
		throw new UserError({ place: joinOutput(folder, rival), cause, fix: 'Add to that file.' });
	}
	// On the site, a paragraph has no class of its own before WordPress 7.0.
	const selector = block === 'core/paragraph' ? 'p' : `.${blockClass(block)}`;
	changes.create(file, renderFile(`extensions/${template}`, { block, selector, namespace, textDomain }));
	return file;
}
