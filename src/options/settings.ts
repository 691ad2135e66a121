import { channel } from 'node:diagnostics_channel';
import path from 'node:path';
import { hashOf, shortHash } from '../input/hash.js';
import { normalizeWritten, relativePath } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { findConfigFile } from './config-file.js';
import { type Entry, entryProblems, expandEntries } from './entries.js';
import { externalsProblems, normalizeExternals } from './externals.js';
import { type Flags, readFlags } from './flags.js';
import { findMainFile } from './header.js';
import { detectPrefix, phpPrefix } from './prefix.js';
import { optionsSchema, type ParsedOptions } from './schema.js';
import { schemaProblems } from './schema-problems.js';

type Convention = 'setup' | 'template' | 'importedStyles';

/** The checked options, with absolute folders and everything that is detected once. */
export interface Settings extends Omit<ParsedOptions, 'src' | 'conventions'>, Flags {
	entries: Entry[];
	configFile: string;
	/** The config file's folder. */
	projectDir: string;
	languagesDir: string;
	isTheme: boolean;
	prefix: string;
	/** Tells this config's globals in the browser from those of any other, in this project or one with the same prefix. */
	uniqueName: string;
	/** Tells this project's CSS module classes from another's. Saved posts hold those, so it must never be made otherwise. */
	classSalt: string;
	conventions: Record<Convention, boolean>;
}

/** Tells of each call of the factory, so that a tool can learn the settings by loading a config file. */
export const settingsChannel = channel('wp-autopack:settings');

export function resolveSettings(input: unknown, configFile = findConfigFile()): Settings {
	const projectDir = path.dirname(configFile);
	const parsed = optionsSchema.safeParse(input);
	const problems = [
		...schemaProblems(parsed.error?.issues ?? [], input),
		...entryProblems(input),
		...externalsProblems(input),
	];
	if (!parsed.success || problems.length > 0) {
		throw new UserError(...problems);
	}
	const { src, conventions, ...options } = parsed.data;
	const { header = {}, kind } = findMainFile(projectDir) ?? {};
	const prefix = options.targetHandlePrefix ?? detectPrefix(projectDir);
	const folder = (written: string) => path.resolve(projectDir, normalizeWritten(written));
	const nameFor = (...more: string[]) =>
		`${phpPrefix(prefix)}_${shortHash(hashOf(JSON.stringify([prefix, header, Object.keys(src), ...more])))}`;
	const [srcDir, outputDir] = [folder(options.srcDir), folder(options.outputDir)];
	const isOn = (name: Convention) =>
		typeof conventions === 'boolean' ? conventions : (conventions[name] ?? true);
	const settings: Settings = {
		...options,
		externals: normalizeExternals(options.externals),
		entries: expandEntries(src),
		configFile,
		projectDir,
		isTheme: kind === 'theme',
		conventions: {
			setup: isOn('setup'),
			template: isOn('template'),
			importedStyles: isOn('importedStyles'),
		},
		...readFlags(),
		srcDir,
		outputDir,
		languagesDir: folder(options.languagesDir ?? header.domainPath?.replace(/^[/\\]/, '') ?? 'languages'),
		textDomain: options.textDomain ?? header.textDomain,
		prefix,
		uniqueName: nameFor(relativePath(projectDir, srcDir), relativePath(projectDir, outputDir)),
		classSalt: nameFor(),
	};
	settingsChannel.publish(settings);
	return settings;
}
