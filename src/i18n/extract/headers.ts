import { headerField } from '../../options/header.js';
import { type Found, lineAt, type Occurrence, type Source } from './found.js';

function stringsOfFields(
	{ text }: Source,
	names: string[],
	describe: (name: string) => Partial<Occurrence>,
): Found {
	const strings = names.flatMap((name) => {
		const field = headerField(text, name);
		return field ? { text: field.value, line: lineAt(text, field.offset), ...describe(name) } : [];
	});
	return { strings, warnings: [] };
}

/** What the Plugins and Themes screens show. */
export function stringsOfMainFile(source: Source, kind: 'plugin' | 'theme'): Found {
	const word = kind === 'plugin' ? 'Plugin' : 'Theme';
	const names = [`${word} Name`, `${word} URI`, 'Description', 'Author', 'Author URI'];
	return stringsOfFields(source, names, (name) => ({ comments: [`${name} of the ${kind}`] }));
}

export function stringsOfPageTemplate(source: Source): Found {
	return stringsOfFields(source, ['Template Name'], (name) => ({ comments: [`${name} of the theme`] }));
}

export function stringsOfPattern(source: Source): Found {
	return stringsOfFields(source, ['Title', 'Description'], (name) => ({
		context: `Pattern ${name.toLowerCase()}`,
	}));
}
