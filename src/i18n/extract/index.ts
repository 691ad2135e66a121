import path from 'node:path';
import { messageOf, type Problem, UserError } from '../../input/problem.js';
import { decodeText } from '../../input/text.js';
import type { MainFile } from '../../options/header.js';
import { readBytes } from '../../translations/read-po.js';
import type { Found, Occurrence, Source } from './found.js';
import { stringsOfMainFile, stringsOfPageTemplate, stringsOfPattern } from './headers.js';
import { stringsOfBlock, stringsOfThemeJson } from './json.js';
import { phpCall, stringsOfPhp } from './php.js';
import { stringsOfScript } from './scripts.js';

export interface Extracted {
	strings: (Occurrence & { place: string })[];
	warnings: Problem[];
}

interface Reader {
	applies: boolean;
	/** Text without which the file has nothing for this reader. */
	sign?: RegExp;
	read: (source: Source, textDomain: string) => Found;
}

const scriptFile = /\.[cm]?[jt]sx?$/;

/** Whether all the strings of a file of this kind are found. */
export function isReadable(place: string): boolean {
	return scriptFile.test(place) || /(?<!\.blade)\.php$|\.json$|^style\.css$/.test(place);
}

function readersOf(place: string, main: MainFile | undefined): Reader[] {
	const kind = main?.kind ?? 'plugin';
	const [name, isPhp, isTheme] = [path.posix.basename(place), place.endsWith('.php'), kind === 'theme'];
	const readers: Reader[] = [
		{ applies: place === main?.name, read: (source) => stringsOfMainFile(source, kind) },
		{ applies: isTheme && isPhp, sign: /Template Name:/i, read: stringsOfPageTemplate },
		{ applies: isTheme && isPhp && place.startsWith('patterns/'), read: stringsOfPattern },
		{ applies: isPhp, sign: phpCall, read: stringsOfPhp },
		{ applies: scriptFile.test(place), sign: /\b(__|_x|_n|_nx)\b/, read: stringsOfScript },
		{ applies: name === 'block.json', read: stringsOfBlock },
		{
			applies: name === 'theme.json' || (isTheme && /^styles\/.*\.json$/.test(place)),
			read: stringsOfThemeJson,
		},
	];
	return readers.filter(({ applies }) => applies);
}

function problemsOf(error: unknown, place: string): Problem[] {
	if (error instanceof UserError) {
		return error.problems;
	}
	const { lineNumber, loc } = error as { lineNumber?: number; loc?: { line: number } };
	const line = lineNumber ?? loc?.line;
	const reason = messageOf(error).replace(/^Parse Error : | on line \d+$| \(\d+:\d+\)$/g, '');
	return [
		{
			place: line ? `${place}:${line}` : place,
			cause: `The strings of this file cannot be read: ${reason}`,
			fix: 'Correct the syntax, or leave the file out with --exclude.',
		},
	];
}

/** Throws if a file that may have strings cannot be read, since their translations would be put aside. */
export function extract(
	places: string[],
	projectDir: string,
	main: MainFile | undefined,
	textDomain: string,
): Extracted {
	const extracted: Extracted = { strings: [], warnings: [] };
	const errors: Problem[] = [];
	// The header's strings come first.
	for (const place of places.toSorted((a, b) => Number(b === main?.name) - Number(a === main?.name))) {
		const candidates = readersOf(place, main);
		const bytes =
			candidates.length > 0 ? readBytes(path.join(projectDir, place), place) : Buffer.alloc(0);
		// Without the zero bytes of UTF-16.
		const rough = bytes.toString('latin1').replaceAll('\0', '');
		for (const { read, sign } of candidates.filter((each) => each.sign?.test(rough) ?? true)) {
			try {
				const { strings, warnings } = read({ place, text: decodeText(bytes, place) }, textDomain);
				extracted.strings.push(...strings.map((each) => ({ ...each, place })));
				extracted.warnings.push(...warnings);
			} catch (error) {
				// Someone else's library does not name the text domain.
				errors.push(...(!sign || rough.includes(textDomain) ? problemsOf(error, place) : []));
			}
		}
	}
	if (errors.length > 0) {
		throw new UserError(...errors);
	}
	return extracted;
}
