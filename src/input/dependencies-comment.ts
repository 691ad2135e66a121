import { UserError } from './problem.js';

const comment =
	/^[ \t]*(?:\/\/[ \t]*ADDITIONAL_DEPENDENCIES[ \t]*:(.*)|\/\*[ \t]*ADDITIONAL_DEPENDENCIES[ \t]*:(.*?)\*\/)/;

/** The handles that a source's first line lists, as in `//ADDITIONAL_DEPENDENCIES: a, b/c`. */
export function parseDependenciesComment(source: string, place: string): string[] {
	const match = comment.exec(source);
	const handles = (match?.[1] ?? match?.[2] ?? '').split(',').map((handle) => handle.trim());
	const faulty = handles.find((handle) => /[\s?'";]/.test(handle));
	if (faulty) {
		throw new UserError({
			place: `${place}:1`,
			cause: `"${faulty}" in ADDITIONAL_DEPENDENCIES is not a handle.`,
			fix: 'List bare handles with commas between them, such as: jquery, acme/maps',
		});
	}
	return [...new Set(handles.filter(Boolean))];
}

/** CSS has no `//` comments. The line stays, empty, so that line numbers hold. */
export function withoutDependenciesComment(source: string): string {
	return source.replace(comment, '');
}
