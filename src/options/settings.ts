import path from 'node:path';
import { hashOf, shortHash } from '../input/hash.js';
import { normalizeWritten } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { type Entry, entryProblems, expandEntries } from './entries.js';
import { readHeader } from './header.js';
import { detectPrefix, phpPrefix } from './prefix.js';
import { optionsSchema, type ParsedOptions } from './schema.js';
import { schemaProblems } from './schema-problems.js';

/** The checked options, with absolute folders and everything that is detected once. */
export interface Settings extends Omit<ParsedOptions, 'src'> {
	entries: Entry[];
	projectDir: string;
	languagesDir: string;
	prefix: string;
	/** Tells this project's globals in the browser from those of another with the same prefix. */
	uniqueName: string;
}

export function resolveSettings(input: unknown, projectDir: string): Settings {
	const parsed = optionsSchema.safeParse(input);
	const problems = [...schemaProblems(parsed.error?.issues ?? [], input), ...entryProblems(input)];
	if (!parsed.success || problems.length > 0) {
		throw new UserError(...problems);
	}
	const { src, ...options } = parsed.data;
	const header = readHeader(projectDir);
	const prefix = options.targetHandlePrefix ?? detectPrefix(projectDir);
	const folder = (written: string) => path.resolve(projectDir, normalizeWritten(written));
	const identity = hashOf(JSON.stringify([prefix, header, Object.keys(src)]));
	return {
		...options,
		entries: expandEntries(src),
		projectDir,
		srcDir: folder(options.srcDir),
		outputDir: folder(options.outputDir),
		languagesDir: folder(options.languagesDir ?? header.domainPath?.replace(/^[/\\]/, '') ?? 'languages'),
		textDomain: options.textDomain ?? header.textDomain,
		prefix,
		uniqueName: `${phpPrefix(prefix)}_${shortHash(identity)}`,
	};
}
