import { joinOutput } from '../input/paths.js';
import type { Changes } from './changes.js';
import { isFor, jsxEnding, type Language } from './language.js';
import { blockClass } from './names.js';
import { renderFolder } from './template.js';

export const blockKinds = {
	dynamic: 'Dynamic: PHP renders it each time the page is shown',
	static: 'Static: its HTML is saved in the post',
	interactive: 'Interactive: dynamic, and it responds to visitors',
	container: 'Container: it holds other blocks',
	php: 'PHP only: no script, for WordPress 7.0 or later',
};

export type BlockKind = keyof typeof blockKinds;

export interface NewBlock {
	/** With its namespace. */
	name: string;
	title: string;
	kind: BlockKind;
	language: Language;
	textDomain: string;
}

/** The packages that a block's scripts import, or their types. WordPress provides the code. */
export function packagesOf({ kind }: NewBlock): string[] {
	if (kind === 'php') {
		return [];
	}
	return [
		'@types/wordpress__block-editor',
		'@wordpress/blocks',
		'@wordpress/i18n',
		...(kind === 'dynamic' || kind === 'interactive' ? ['@wordpress/components'] : []),
		...(kind === 'interactive' ? ['@wordpress/interactivity'] : []),
	];
}

/** Adds a block's files in a new folder under `parent`, and gives that folder. */
export function addBlock(changes: Changes, parent: string, block: NewBlock): string {
	const { name, title, kind, language, textDomain } = block;
	const folder = joinOutput(parent, name.replace(/.*\//, ''));
	const values = {
		name,
		title,
		textDomain,
		class: blockClass(name),
		script: language,
		jsxScript: jsxEnding(language),
	};
	for (const [file, content] of renderFolder(`blocks/${kind}`, values)) {
		if (isFor(language, file)) {
			changes.create(`${folder}/${file}`, content);
		}
	}
	return folder;
}
