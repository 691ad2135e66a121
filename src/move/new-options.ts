// The options that build what some wp-scripts commands put into one folder.
import fs from 'node:fs';
import path from 'node:path';
import { merge } from 'webpack-merge';
import { relativePath, relativeRequest } from '../input/paths.js';
import type { EntryOptions } from '../options/entry-schema.js';
import type { Options } from '../options/schema.js';
import { ownFiles } from '../input/folders.js';
import { commonFolder, type OldBuild, variablesOf } from './old-build.js';
import { plainEntries } from './plain-entries.js';

export type Builds = [OldBuild, ...OldBuild[]];

export interface NewOptions {
	options: Options;
	/** The names of what `carryOver` keeps running. */
	carried: string[];
	/** What the options lack. */
	others: string[];
}

const foldersWhere = (builds: Builds, test: (build: OldBuild) => unknown) => [
	...new Set(builds.filter(test).map((build) => build.sourceDir)),
];

/** `copy` keeps a file's path from srcDir, which is the path that wp-scripts gave it only if that is its folder. */
function chooseSrcDir(builds: Builds, copiedFrom: string[]): string {
	const files = builds.flatMap(({ entries }) => entries.flatMap(({ sources }) => sources));
	const folders = [
		...foldersWhere(builds, ({ blocks }) => blocks.length),
		...files
			.filter((file) => path.isAbsolute(file) && !file.includes('node_modules'))
			.map((file) => path.dirname(file)),
	];
	const usual = builds[0].sourceDir;
	return (
		copiedFrom[0] ??
		(folders.every((each) => commonFolder([usual, each]) === usual) ? usual : commonFolder(folders))
	);
}

function copyPatterns(builds: Builds, srcDir: string): string[] {
	const own = builds.filter(({ sourceDir }) => sourceDir === srcDir);
	const blocks = own.some((build) => build.blocks.length > 0)
		? []
		: own.flatMap((build) => build.copiedBlocks);
	const php = own.some(({ invocation }) => invocation.copiesPhp)
		? ['**/*.php']
		: blocks.flatMap(({ files }) => files.php).filter((file) => fs.existsSync(path.join(srcDir, file)));
	return [...new Set([...(blocks.length > 0 ? ['**/block.json'] : []), ...php])];
}

/** The old configs are loaded only if they hold more than plain data. `keptAs` gives the name that one will have. */
function fromOwnConfigs(project: string, builds: Builds, keptAs: (file: string) => string): Partial<Options> {
	const needed = builds.filter(({ configs }) => configs.some(({ needs }) => needs.length > 0));
	const byFile = new Map(needed.toReversed().map((build) => [build.configFile ?? '', build]));
	const items = [...byFile].map(([file, { invocation, only }]) => {
		// The mode is the command's, and a script's own variables stay in the script.
		const variables = Object.entries(variablesOf(invocation)).filter(([name]) => name.startsWith('WP_'));
		const env = variables.length > 0 ? Object.fromEntries(variables) : undefined;
		return { config: relativeRequest(project, keptAs(file)), env, only };
	});
	const configs = builds
		.filter(({ configFile = '' }) => !byFile.has(configFile))
		.flatMap((build) => build.configs);
	const externals = Object.assign({}, ...configs.map((config) => config.externals)) as Options['externals'];
	const distinct = new Map(configs.map(({ webpack }) => [JSON.stringify(webpack), webpack]));
	const [item] = items;
	return {
		externals,
		webpack: merge({}, ...distinct.values()),
		carryOver: items.length > 1 ? items : item?.env || item?.only ? item : item?.config,
	};
}

export function newOptions(project: string, builds: Builds, keptAs = (file: string) => file): NewOptions {
	const blockFolders = foldersWhere(builds, ({ blocks }) => blocks.length);
	const copiedFrom = foldersWhere(
		builds,
		({ invocation, copiedBlocks, sourceDir }) =>
			(invocation.copiesPhp && fs.existsSync(sourceDir)) ||
			(copiedBlocks.length > 0 && !blockFolders.includes(sourceDir)),
	);
	const srcDir = chooseSrcDir(builds, copiedFrom);
	const plain = plainEntries(
		project,
		srcDir,
		builds.flatMap((build) => build.entries),
	);
	const ofBlocks = builds
		.filter(({ blocks }) => blocks.length > 0)
		.map(({ sourceDir, outputDir, outputPath }): [string, EntryOptions] => {
			const [key, destination] = [
				relativePath(srcDir, sourceDir) || '.',
				relativePath(outputDir, outputPath) || '.',
			];
			return [key, { ...(destination !== key && { destination }), splitStyles: true }];
		});
	// A block takes a script that has several sources from an earlier key.
	const isListed = ([, { sources }]: [string, EntryOptions]) => sources !== undefined;
	const keys = [...plain.keys.filter(isListed), ...ofBlocks, ...plain.keys.filter((key) => !isListed(key))];
	const configs = builds.flatMap((build) => build.configs);
	const someKeep = (part: 'writesRtl' | 'wordpressExternals') =>
		builds.some(({ configFile }) => !configFile) || configs.some((config) => config[part]);
	const copy = copyPatterns(builds, srcDir);
	const hasCssModules = ownFiles('**/*.{module,modules}.{css,pcss,scss,sass}', project).length > 0;
	const options: Options = {
		srcDir: relativePath(project, srcDir),
		outputDir: relativePath(project, builds[0].outputDir) || '.',
		useUnifiedLoader: true,
		...(ofBlocks.length > 0 && { blockHandles: 'core', conventions: false, strictBlocks: false }),
		...(hasCssModules && { cssModuleNames: 'wp-scripts' }),
		...(!someKeep('writesRtl') && { rtl: false }),
		...(!someKeep('wordpressExternals') && { wordpressExternals: false }),
		...(copy.length > 0 && { copy }),
		src: Object.fromEntries(
			keys.map(([key, entry]) => [key, Object.keys(entry).length > 0 ? entry : true]),
		),
		...fromOwnConfigs(project, builds, keptAs),
	};
	const uncopied = copiedFrom
		.slice(1)
		.map((folder) => `copying the PHP files of ${relativePath(project, folder)}`);
	return {
		options,
		carried: [...new Set(configs.flatMap(({ needs }) => needs))],
		others: [...new Set([...builds.flatMap((build) => build.others), ...plain.others, ...uncopied])],
	};
}
