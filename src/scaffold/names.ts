import { show, UserError } from '../input/problem.js';

/** "Café d’été" becomes "cafe-dete", which is safe in a path, a handle, a class and any code. */
export function slugOf(text: string): string {
	return text
		.normalize('NFKD')
		.replace(/[\p{Mark}'’]/gu, '')
		.replace(/ß/g, 'ss')
		.toLowerCase()
		.replace(/[^a-z0-9]+/g, '-')
		.replace(/^-|-$/g, '');
}

/** A slug becomes words. Any other name is a title already. */
export function titleOf(name: string): string {
	return /^[\p{Ll}\d_-]+$/u.test(name)
		? name.replace(/[_-]+/g, ' ').replace(/(?<=^| )./gu, (letter) => letter.toUpperCase())
		: name;
}

export function oneLine(text: string): string {
	return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}

export function checkedTitle(text: string): string {
	if (!oneLine(text)) {
		throw new UserError({
			place: '--title',
			cause: 'The title is empty.',
			fix: 'Give it a word or two.',
		});
	}
	return oneLine(text);
}

/** The editor refuses a block unless both parts of its name start with a letter. */
export function blockNamePart(text: string): string {
	const slug = slugOf(text);
	if (!/^[a-z]/.test(slug)) {
		throw new UserError({
			place: 'The name of the block',
			cause: `${show(text)} does not start with a letter from a to z.`,
			fix: 'Use a name such as "price-table". The title, which people see, can be any text.',
		});
	}
	return slug;
}

export function pageSlug(text: string): string {
	if (!slugOf(text)) {
		throw new UserError({
			place: 'The name of the page',
			cause: `${show(text)} has no letter from a to z.`,
			fix: 'Use a name such as "shipping". The title, which people see, can be any text.',
		});
	}
	return slugOf(text);
}

/** A project's slug as a part of a block's name. */
export function startingWithLetter(slug: string): string {
	return /^[a-z]/.test(slug) ? slug : `block-${slug}`.replace(/-$/, '');
}

/** The class that WordPress gives a block's wrapper. */
export function blockClass(blockName: string): string {
	return `wp-block-${blockName.replace(/^core\//, '').replace('/', '-')}`;
}
