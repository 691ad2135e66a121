// Goes through the files of the old build.
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { sourceKind } from '../input/file-kinds.js';
import { type Difference, type Findings, lacking, saying } from './findings.js';
import { blockChanges, dependencyChanges, parsedJson } from './metadata.js';
import type { Output } from './run-builds.js';
import { globalChanges, packageChanges } from './scripts.js';
import { lostStyles } from './styles.js';

type Change = Omit<Difference, 'file'>;

const textOf = (output: Output, file: string) => output.read(file)?.toString() ?? '';
const as = (kind: Difference['kind'], texts: string[]): Change[] => texts.map((text) => ({ kind, text }));
const entryOf = ({ entries }: Output, file: string) => entries.find(({ script }) => script === file);
const isMirrored = (file: string) => /[-.]rtl(\.min)?\.css$/.test(file);

/** wp-scripts writes a script for an entry of styles too. */
function isEmptyScript(old: Output, file: string): boolean {
	const sources = entryOf(old, file)?.sources.filter(
		(source) => !source.includes('node_modules/css-loader/'),
	);
	return sources?.every((source) => /\.(p?css|s[ac]ss|less)$/.test(source)) ?? false;
}

/** The name of the expected difference for which the new build may lack this file. */
function excuseFor(old: Output, file: string): string | undefined {
	const plain = file.replace(/-rtl(?=\.css$)/, '');
	const excuses = {
		'lazy chunks in chunks/': old.lazyFiles.includes(file) || old.lazyFiles.includes(plain),
		'no empty scripts': isEmptyScript(old, file),
		'no licence or map file': /\.(LICENSE\.txt|map)$/.test(file),
		'mirrored styles beside their twins': isMirrored(file) && plain !== file && !old.read(plain),
	};
	return Object.entries(excuses).find(([, applies]) => applies)?.[0];
}

/** With the files that it now shares with other entries. */
function wholeOf(old: Output, fresh: Output, file: string): string[] {
	const { files = [] } = fresh.entries.find((entry) => entry.files.includes(file)) ?? {};
	const shared = files.filter(
		(each) =>
			each.includes('chunks/') && !old.written.has(each) && path.extname(each) === path.extname(file),
	);
	return [...shared, file].map((each) => textOf(fresh, each));
}

function scriptChanges(old: Output, fresh: Output, file: string): Change[] {
	const [before, after] = [entryOf(old, file), entryOf(fresh, file)];
	const isEmptied =
		textOf(old, file).trim() !== '' && textOf(fresh, file).trim() === '' && !isEmptyScript(old, file);
	const own = before?.sources.filter(
		(source) => !source.includes('node_modules/') && sourceKind(source) === 'script',
	);
	return [
		...as('file', isEmptied ? ['is empty now'] : []),
		...as('globals', globalChanges(textOf(old, file), wholeOf(old, fresh, file))),
		...as('packages', before && after ? packageChanges(before, after) : []),
		...as('sources', own && after ? saying('no longer holds', lacking(own, fresh.sources)) : []),
	];
}

async function changesIn(old: Output, fresh: Output, file: string, load: NodeJS.Require): Promise<Change[]> {
	const [before, after] = [textOf(old, file), textOf(fresh, file)];
	if (/\.m?js$/.test(file)) {
		return scriptChanges(old, fresh, file);
	}
	if (path.basename(file) === 'block.json') {
		return as('block', blockChanges(old, fresh, file));
	}
	if (
		old.read(file)?.equals(fresh.read(file) ?? Buffer.of()) ||
		/\.map$|(^|\/)blocks-manifest\.php$/.test(file)
	) {
		return [];
	}
	if (file.endsWith('.css')) {
		return as('styles', await lostStyles([before], wholeOf(old, fresh, file), load));
	}
	const dependencies = dependencyChanges(file, before, after);
	const plain = (text: string) => parsedJson(text) ?? text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
	const isSame = /\.(php|twig|json)$/.test(file) && isDeepStrictEqual(plain(before), plain(after));
	return dependencies ? as('dependencies', dependencies) : as('file', isSame ? [] : ['has other content']);
}

/** Lazy chunks have other names and contents, so their styles are taken as a whole. */
async function lostLazyStyles(old: Output, fresh: Output, load: NodeJS.Require): Promise<Difference[]> {
	const sheetsOf = (output: Output, files: string[]) =>
		files
			.filter((file) => file.endsWith('.css') && !isMirrored(file))
			.map((file) => textOf(output, file));
	const chunks = [...fresh.written].filter((file) => /(^|\/)chunks\//.test(file));
	const lost = await lostStyles(sheetsOf(old, old.lazyFiles), sheetsOf(fresh, chunks), load);
	return lost.map((text) => ({ kind: 'styles', file: 'A lazy chunk', text }));
}

/** Styles that were within a script, as style-loader has it, and are now in a sheet that the project's PHP does not know. */
function unloadedSheets(old: Output, fresh: Output): Difference[] {
	const sheetsOf = (files: string[] = []) => files.filter((file) => file.endsWith('.css'));
	return old.entries.flatMap(({ script = '', files, sources }) => {
		const heldStyles =
			sheetsOf(files).length === 0 && sources.some((source) => sourceKind(source) === 'style');
		const texts = saying(
			'has its styles in a new file,',
			heldStyles ? sheetsOf(entryOf(fresh, script)?.files) : [],
		);
		return texts.map((text) => ({ kind: 'styles', file: script, text }));
	});
}

export async function findDifferences(old: Output, fresh: Output, load: NodeJS.Require): Promise<Findings> {
	const differences: Difference[] = [];
	const added = lacking(fresh.written, old.written);
	const expected = new Map(added.length > 0 ? [['new files, such as the loaders', added]] : []);
	const expect = (what: string, file: string) => expected.set(what, [...(expected.get(what) ?? []), file]);
	const hasSameJson = (file: string) => {
		const [before, after] = [old, fresh].map((output) =>
			parsedJson(textOf(output, file).replaceAll('file:./', 'file:')),
		);
		return isDeepStrictEqual(before, after);
	};
	for (const file of old.written) {
		const isThere = fresh.written.has(file) || fresh.read(file)?.equals(old.read(file) ?? Buffer.of());
		const excuse = (!isThere || old.lazyFiles.includes(file)) && excuseFor(old, file);
		if (excuse) {
			expect(excuse, file);
		} else if (isThere) {
			const changes = await changesIn(old, fresh, file, load);
			differences.push(...changes.map((change) => ({ ...change, file })));
			if (changes.length === 0 && path.basename(file) === 'block.json' && !hasSameJson(file)) {
				expect('a block.json that names only what is built', file);
			}
		} else {
			const namesakes = added.filter((each) => path.basename(each) === path.basename(file));
			differences.push({
				kind: 'file',
				file,
				text: namesakes.length === 1 ? `has moved to ${namesakes.join()}` : 'is missing',
			});
		}
	}
	differences.push(...(await lostLazyStyles(old, fresh, load)), ...unloadedSheets(old, fresh));
	return { differences, expected: [...expected].map(([what, files]) => ({ what, files })) };
}
