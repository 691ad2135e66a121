import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import path from 'node:path';
import { counted } from '../input/limits.js';
import { isWithin, relativePath } from '../input/paths.js';
import { messageOf, type Problem, show, UserError } from '../input/problem.js';
import { findMainFile } from '../options/header.js';
import type { Settings } from '../options/settings.js';
import { temporaryName } from '../output/disk.js';
import { type Catalogue, type Entry, isTranslated, keyOf } from '../translations/catalogue.js';
import { namesIn, type PoFile, poFilesAmong } from '../translations/po-files.js';
import { parsePo, readBytes } from '../translations/read-po.js';
import { extract, isReadable } from './extract/index.js';
import { merge } from './merge.js';
import { pluralFormsFor } from './plural-rules.js';
import { outputsOf } from './sources.js';
import { templateOf } from './template.js';
import { poText } from './write-po.js';

/** Under another name first, so that a full disk leaves the translator's file whole. */
function save(file: string, place: string, text: string): void {
	const old = fs.statSync(file, { throwIfNoEntry: false });
	const target = old ? fs.realpathSync(file) : file;
	const hasCrlf = old && fs.readFileSync(file).includes('\r\n');
	try {
		fs.mkdirSync(path.dirname(target), { recursive: true });
		fs.writeFileSync(temporaryName(target), hasCrlf ? text.replaceAll('\n', '\r\n') : text, {
			mode: old?.mode,
		});
		fs.renameSync(temporaryName(target), target);
	} catch (error) {
		const cause = `The file cannot be written: ${messageOf(error)}`;
		throw new UserError({ place, cause, fix: 'Check your rights and the free space.' });
	}
}

/** The .pot and .po files of one text domain. Each method gives the line that tells what it did. */
export class Catalogues {
	readonly warnings: Problem[];
	readonly #template: Catalogue;
	readonly #isTheme: boolean;

	constructor(
		private readonly settings: Settings,
		private readonly textDomain: string,
		private readonly sources: string[],
	) {
		const main = findMainFile(settings.projectDir);
		const isOwn = (main?.header.textDomain ?? textDomain) === textDomain;
		const { strings, warnings } = extract(
			sources,
			settings.projectDir,
			isOwn ? main : undefined,
			textDomain,
		);
		this.#template = templateOf(strings, main?.header.name ?? textDomain, textDomain);
		this.#isTheme = main?.kind === 'theme';
		this.warnings = [...warnings, ...this.#misnamed()];
	}

	#at(name: string): Omit<PoFile, 'locale'> {
		const file = path.join(this.settings.languagesDir, name);
		return { file, place: relativePath(this.settings.projectDir, file) };
	}

	#poName(locale: string): string {
		return this.#isTheme ? `${locale}.po` : `${this.textDomain}-${locale}.po`;
	}

	#misnamed(): Problem[] {
		return namesIn(this.settings.languagesDir)
			.filter((name) => name.endsWith('.po') && poFilesAmong([name], this.settings).length === 0)
			.map((name) => ({
				place: this.#at(name).place,
				cause: `The name does not say that this is a language of "${this.textDomain}", so the file is not used.`,
				fix: `Name it like ${this.#poName('de_DE')}.`,
			}));
	}

	/** Those that exist, and one for each of these locales that has none. */
	poFiles(locales: string[]): PoFile[] {
		const found = poFilesAmong(namesIn(this.settings.languagesDir), this.settings);
		const fresh = [...new Set(locales)].filter((locale) => !found.some((each) => each.locale === locale));
		return [...found, ...fresh.map((locale) => ({ ...this.#at(this.#poName(locale)), locale }))];
	}

	#templateState() {
		const { file, place } = this.#at(`${this.textDomain}.pot`);
		const text = poText(this.#template);
		const bytes = fs.existsSync(file) ? readBytes(file, place) : undefined;
		return { file, place, text, bytes, isCurrent: bytes?.toString().replaceAll('\r\n', '\n') === text };
	}

	checkTemplate(): string {
		const { place, bytes, isCurrent } = this.#templateState();
		if (isCurrent) {
			return `${place} is up to date.`;
		}
		const [had, wanted] = [bytes ? parsePo(bytes, place).entries : [], this.#template.entries];
		const onlyIn = (entries: Entry[], others: Entry[], state: string) => {
			const keys = new Set(others.map(keyOf));
			const own = entries.filter((entry) => !keys.has(keyOf(entry)));
			return own[0] ? [`${counted(own.length, 'string')} ${state}, such as ${show(own[0].msgid)}`] : [];
		};
		const changes = [...onlyIn(wanted, had, 'new'), ...onlyIn(had, wanted, 'gone')].join('; ');
		throw new UserError({
			place,
			cause: bytes
				? `The file is out of date: ${changes || 'the strings are the same, but lines, plurals or comments differ'}.`
				: 'There is no such file.',
			fix: 'Run "wp-autopack i18n".',
		});
	}

	writeTemplate(): string {
		const { file, place, text, isCurrent } = this.#templateState();
		if (!isCurrent) {
			save(file, place, text);
		}
		return `${place}: ${counted(this.#template.entries.length, 'string')}`;
	}

	/** An entry that another tool took from a file that is not read here, such as a Twig template. */
	#isElsewhere(): (entry: Entry) => boolean {
		const read = new Set(this.sources.filter(isReadable));
		const outputs = outputsOf(this.settings);
		const isUnread = (place: string) => {
			const file = path.resolve(this.settings.projectDir, place);
			return !read.has(place) && !outputs.some((each) => isWithin(each, file)) && fs.existsSync(file);
		};
		return ({ comments }) =>
			comments?.reference?.split(/\s+/).some((each) => each && isUnread(each.replace(/:\d+$/, ''))) ??
			false;
	}

	updatePo({ file, place, locale }: PoFile): string {
		const bytes = fs.existsSync(file) ? readBytes(file, place) : undefined;
		const old = bytes ? parsePo(bytes, place) : { headers: {}, entries: [], obsolete: [] };
		const isBlank = old.entries.every(({ msgstr }) => !msgstr.some(Boolean));
		// A copy of the template has no rule. Where there are translations, they were written without one.
		const defaults = isBlank
			? { ...this.#template.headers, Language: locale, 'Plural-Forms': pluralFormsFor(locale) }
			: {};
		const merged = merge(
			{ ...old, headers: { ...defaults, ...old.headers } },
			this.#template,
			this.#isElsewhere(),
		);
		const text = poText(merged);
		// A file whose content stays keeps the layout that the translator's editor gave it.
		const isChanged = !bytes || poText(parsePo(Buffer.from(text), place)) !== poText(old);
		if (isChanged) {
			save(file, place, text);
		}
		const note = !bytes ? ' (new)' : isChanged && !isUtf8(bytes) ? ' (now in UTF-8)' : '';
		return `${place}${note}: ${merged.entries.filter(isTranslated).length} of ${merged.entries.length} translated`;
	}
}
