// The files that `verify` keeps beside a block's sources. Users commit them, so every later release must read them.
import fs from 'node:fs';
import path from 'node:path';
import { keptMarkupFolder } from '../input/file-kinds.js';
import { hashOf, shortHash } from '../input/hash.js';
import { isJsonObject, type JsonObject, readJsonObject } from '../input/json.js';
import { UserError } from '../input/problem.js';
import { decodeText } from '../input/text.js';

const format = 1;

/** What the editor read from one block of a file, when that was first found valid. */
export interface RecordedBlock {
	/** Its place among all the file's blocks, in the order of their opening comments, from 0. */
	index: number;
	name: string;
	attributes: JsonObject;
	/** The attributes that had their default, which a post does not store. */
	defaults: JsonObject;
}

export interface Values {
	format: number;
	/** The hash of the markup that these were read from. */
	markup: string;
	blocks: RecordedBlock[];
	/** Such as `acme/card.title`. */
	acceptedLosses?: string[];
}

export interface Kept {
	file: string;
	markup: string;
	values?: Values;
}

const valuesFile = (file: string) => file.replace(/\.html$/, '.json');

/** Git and editors change line ends, and the last of them. */
const normalized = (text: string) => text.replaceAll('\r\n', '\n').trim();

function readValues(file: string, markup: string): Values | undefined {
	if (!fs.existsSync(valuesFile(file))) {
		return undefined;
	}
	const place = path.relative(process.cwd(), valuesFile(file));
	const values = readJsonObject(valuesFile(file), place);
	if (typeof values.format === 'number' && values.format > format) {
		const cause = `A later release wrote this file, in format ${values.format}.`;
		throw new UserError({ place, cause, fix: 'Update wp-autopack.' });
	}
	const isBlock = (block: unknown) =>
		isJsonObject(block) && [block.attributes, block.defaults].every(isJsonObject);
	const isWhole =
		Array.isArray(values.blocks) &&
		values.blocks.every(isBlock) &&
		Array.isArray(values.acceptedLosses ?? []);
	if (!isWhole || values.markup !== hashOf(markup)) {
		throw new UserError({
			place,
			cause: isWhole
				? `${path.basename(file)} has been changed since its values were noted here.`
				: 'This is no file that verify has written.',
			fix: 'Restore both files: they stand for posts that are saved already. To start this one anew, delete the .json file.',
		});
	}
	return values as unknown as Values;
}

export function keptFolder(blockJson: string): string {
	return path.join(path.dirname(blockJson), keptMarkupFolder);
}

export function readKept(folder: string): Kept[] {
	const names = fs.existsSync(folder) ? fs.readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
	return names
		.filter((name) => name.endsWith('.html'))
		.sort()
		.map((name) => {
			const file = path.join(folder, name);
			const markup = normalized(decodeText(fs.readFileSync(file), path.relative(process.cwd(), file)));
			return { file, markup, values: readValues(file, markup) };
		});
}

/** `origin` is `defaults`, `filled`, `styled`, `example` or `variation-` and a name. */
export function newKept(folder: string, origin: string, markup: string): Kept {
	const text = normalized(markup);
	return { file: path.join(folder, `${stemOf(origin)}.${shortHash(hashOf(text))}.html`), markup: text };
}

const stemOf = (origin: string) =>
	origin
		.toLowerCase()
		.replace(/[^a-z0-9]+/g, '-')
		.slice(0, 60);

export function isMadeFrom({ file }: Kept, origin: string): boolean {
	return path.basename(file).replace(/\.[0-9a-f]{8}\.html$/, '') === stemOf(origin);
}

/** Writes what is missing of a pair of files, and adds accepted losses. Tells whether it wrote anything. */
export function keep({ file, markup, values }: Kept, blocks: RecordedBlock[], accepted: string[]): boolean {
	if (values && accepted.length === 0) {
		return false;
	}
	fs.mkdirSync(path.dirname(file), { recursive: true });
	if (!fs.existsSync(file)) {
		fs.writeFileSync(file, `${markup}\n`);
	}
	const losses = [...new Set([...(values?.acceptedLosses ?? []), ...accepted])];
	const next: Values = {
		...(values ?? { format, markup: hashOf(markup), blocks }),
		...(losses.length > 0 && { acceptedLosses: losses }),
	};
	fs.writeFileSync(valuesFile(file), `${JSON.stringify(next, null, '\t')}\n`);
	return true;
}
