import fs from 'node:fs';
import path from 'node:path';
import { relativePath } from '../input/paths.js';
import type { Settings } from '../options/settings.js';

export interface PoFile {
	file: string;
	/** From the project's folder. */
	place: string;
	locale: string;
}

/** As WordPress names them: `de`, `de_DE`, `de_DE_formal`, `pt_PT_ao90`. */
export const localePattern = /^[a-z]{2,3}(_[A-Z]{2})?(_[a-z][a-z0-9]+)?$/;

export function namesIn(folder: string): string[] {
	return fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory() ? fs.readdirSync(folder).sort() : [];
}

/** The project's .po files among the names in its languages folder: `acme-de_DE.po`, or `de_DE.po` as in a theme. */
export function poFilesAmong(names: string[], { languagesDir, projectDir, textDomain }: Settings): PoFile[] {
	return names.flatMap((name) => {
		const start = name.startsWith(`${textDomain}-`) ? `${textDomain}-`.length : 0;
		const locale = name.slice(start, -'.po'.length);
		const file = path.join(languagesDir, name);
		return textDomain && name.endsWith('.po') && localePattern.test(locale)
			? { file, place: relativePath(projectDir, file), locale }
			: [];
	});
}
