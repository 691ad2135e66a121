import { isUtf8 } from 'node:buffer';
import fs from 'node:fs';
import { po } from 'gettext-parser';
import { messageOf, UserError } from '../input/problem.js';
import { decodeText } from '../input/text.js';
import { type Catalogue, fromTable, isTranslated, pluralFormsOf } from './catalogue.js';
import { checkPoSyntax, damaged } from './po-syntax.js';

const controls: Record<string, string> = { a: '\x07', b: '\b', f: '\f', v: '\v' };

function lineOf(text: string, pattern: RegExp): number {
	return text.slice(0, Math.max(0, text.search(pattern))).split('\n').length;
}

/** What is valid UTF-8 is read as that, since an editor that converts a file leaves its header as it was. */
function decode(bytes: Buffer, place: string): string {
	const raw = bytes.toString('latin1');
	const declaration = /^(?:msgstr\s*)?".*Content-Type:.*?charset=([\w-]+)/im;
	const charset = declaration.exec(raw)?.[1] ?? 'utf-8';
	if (isUtf8(bytes) || /^(utf-?8|charset|(us-)?ascii)$/i.test(charset)) {
		return decodeText(bytes, place);
	}
	try {
		const decoder = new TextDecoder(charset.replace(/^cp932$/i, 'shift_jis'), { fatal: true });
		// Given all at once, some releases of Node take Windows-1252 for Latin-1.
		return (decoder.decode(bytes, { stream: true }) + decoder.decode()).replace(/\r\n?/g, '\n');
	} catch {
		throw new UserError({
			place: `${place}:${lineOf(raw, declaration)}`,
			cause: `The file cannot be read as ${charset}, which this line says that it is.`,
			fix: 'Save it as UTF-8.',
		});
	}
}

/** gettext-parser knows only the usual escapes of C, so the others become the characters that they stand for. */
function withUsualEscapes(text: string): string {
	const byte = /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2})/g;
	const resolve = (whole: string, run: string | undefined) => {
		if (run === undefined) {
			return controls[whole.charAt(1)] ?? whole;
		}
		const codes = run.match(byte) ?? [];
		const bytes = Buffer.from(
			codes.map((code) => Number(code.replace(/\\(x?)/, (_, x) => (x ? '0x' : '0o')))),
		);
		return bytes
			.toString(isUtf8(bytes) ? 'utf8' : 'latin1')
			.replace(/["\\]/g, '\\$&')
			.replaceAll('\n', '\\n');
	};
	return text.replace(/^[ \t]*(?:#~[ \t]*)?(?:msg|")[^\n]*\\[^\n]*/gm, (line) =>
		line.replace(new RegExp(`((?:${byte.source})+)|\\\\.`, 'g'), resolve),
	);
}

export function readBytes(file: string, place: string): Buffer {
	try {
		return fs.readFileSync(file);
	} catch (error) {
		const cause = `The file cannot be read: ${messageOf(error)}`;
		throw new UserError({ place, cause, fix: 'Check that it is a file, and that you may read it.' });
	}
}

/** Reads a .po or .pot file in any encoding. Damage is thrown with its line. */
export function parsePo(bytes: Buffer, place: string): Catalogue {
	const text = decode(bytes, place);
	checkPoSyntax(text, place);
	const table = po.parse(withUsualEscapes(`${text}\n`));
	const lines = text.split('\n').map((line) => line.trim());
	const end = lines.findLastIndex((line) => /^(#~\s*)?(msg|")/.test(line));
	const catalogue: Catalogue = {
		headers: { ...table.headers },
		headerComments: table.translations['']?.['']?.comments,
		entries: fromTable(table.translations),
		obsolete: fromTable(table.obsolete),
		closingComments: lines.slice(end + 1).filter(Boolean),
	};
	const usesPlurals = catalogue.entries.some((entry) => entry.msgid_plural && isTranslated(entry));
	if (
		usesPlurals &&
		!pluralFormsOf(catalogue) &&
		/nplurals(?!=INTEGER)/.test(table.headers?.['Plural-Forms'] ?? '')
	) {
		const cause =
			'WordPress cannot read this plural rule. That of English is "nplurals=2; plural=(n != 1);".';
		throw damaged(place, lineOf(text, /Plural-Forms:/i), cause);
	}
	return catalogue;
}
