import { createHash } from 'node:crypto';
import path from 'node:path';
import { joinOutput, relativePath } from '../input/paths.js';
import { type Problem, problemsOf, show, UserError } from '../input/problem.js';
import { findMainFile } from '../options/header.js';
import type { Settings } from '../options/settings.js';
import { keysIn } from './built-strings.js';
import type { Entry } from './catalogue.js';
import { asJson, asMo, asPhp, type Language, languageOf } from './formats.js';
import { firstDifference } from './own-files.js';
import type { PoFile } from './po-files.js';
import { parsePo, readBytes } from './read-po.js';

/** Not `languages`, which is the user's own where the output folder is the project's. */
const builtLanguagesFolder = 'built-languages';

export interface BuiltScript {
	/** The output path without a hash, and with it. */
	key: string;
	file: string;
	bytes: Buffer;
}

export interface Compiled {
	/** By output path. */
	files: Map<string, string | Buffer>;
	/** By locale: the folder of the output that has its files. */
	folders: Record<string, string>;
	warnings: Problem[];
}

/** Gives the last result again for as long as the bytes are the same. */
export type Memo = <Result>(name: string, bytes: Buffer, compute: () => Result) => Result;

/** One build's way from .po files to the files that WordPress reads. */
export class TranslationCompiler {
	readonly #result: Compiled = { files: new Map(), folders: {}, warnings: [] };
	readonly #domain: string;

	/** `names` are those in the languages folder. */
	constructor(
		private readonly settings: Settings,
		private readonly names: string[],
		private readonly memo: Memo,
	) {
		this.#domain = settings.textDomain ?? '';
	}

	compile(poFiles: PoFile[], scripts: BuiltScript[]): Compiled {
		const used = scripts
			.map((script) => {
				const { key, bytes } = script;
				return {
					...script,
					keys: this.memo(key, bytes, () => keysIn(bytes.toString(), this.#domain)),
				};
			})
			.filter(({ keys }) => keys.length > 0);
		const isPlugin = findMainFile(this.settings.projectDir)?.kind === 'plugin';
		for (const po of poFiles) {
			// Within a theme's folder WordPress looks for the short name, and through a link to that for the long one.
			const stems = [`${this.#domain}-${po.locale}`, ...(isPlugin ? [] : [po.locale])];
			const own = this.#own(stems, ['.l10n.php', '.mo']);
			try {
				const language = this.#addCatalogue(po, stems, own, poFiles);
				used.forEach((script) => this.#addScript(po, language, script));
			} catch (error) {
				// No error, since projects have always been able to build with any file lying there.
				this.#result.warnings.push(...problemsOf(error));
			}
		}
		return this.#result;
	}

	#own(stems: string[], endings: string[]): string[] {
		return endings
			.flatMap((ending) => stems.map((stem) => stem + ending))
			.filter((name) => this.names.includes(name));
	}

	#addCatalogue(po: PoFile, stems: string[], own: string[], all: PoFile[]): Language {
		const first = all.find(({ locale }) => locale === po.locale);
		if (first !== po) {
			const cause = `${first?.place} is for ${po.locale} too.`;
			throw new UserError({ place: po.place, cause, fix: 'Keep one of the two.' });
		}
		const bytes = readBytes(po.file, po.place);
		const { language, mo, php } = this.memo(po.file, bytes, () => {
			const read = languageOf(parsePo(bytes, po.place), po.locale);
			return { language: read, mo: asMo(read), php: asPhp(read) };
		});
		this.#result.folders[po.locale] = builtLanguagesFolder;
		for (const stem of stems) {
			this.#result.files.set(`${builtLanguagesFolder}/${stem}.mo`, mo);
			this.#result.files.set(`${builtLanguagesFolder}/${stem}.l10n.php`, php);
		}
		this.#checkOwn(po, own[0], [...language.entries.values()]);
		return language;
	}

	#addScript(po: PoFile, language: Language, { key, file, keys }: BuiltScript & { keys: string[] }): void {
		const entries = keys.flatMap((each) => language.entries.get(each) ?? []);
		if (entries.length > 0) {
			const stem = this.#scriptStem(key, po);
			this.#result.files.set(`${builtLanguagesFolder}/${stem}.json`, asJson(language, entries));
			this.#checkOwn(po, this.#own([stem, this.#scriptStem(file, po)], ['.json'])[0], entries);
		}
	}

	/** WordPress names a script's translations after its path in the project. */
	#scriptStem(output: string, { locale }: PoFile): string {
		const { projectDir, outputDir } = this.settings;
		const file = joinOutput(relativePath(projectDir, outputDir), output).replace(/\.min\.js$/, '.js');
		return `${this.#domain}-${locale}-${createHash('md5').update(file).digest('hex')}`;
	}

	#checkOwn(po: PoFile, name: string | undefined, entries: Entry[]): void {
		const missed = name && firstDifference(path.join(this.settings.languagesDir, name), entries);
		if (missed) {
			this.#result.warnings.push({
				place: path.posix.join(path.posix.dirname(po.place), name),
				cause: `WordPress uses this file of yours, which lacks what ${po.place} says for ${show(missed.msgid)}.`,
				fix: 'Make it again. Or delete it, if the .po file has all its translations: the build then keeps them current.',
			});
		}
	}
}
