// What one wp-scripts command builds, and where it puts it.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { ensured } from '../input/maps.js';
import { importedStyleStem } from '../discovery/names.js';
import { scriptExtensions, sourceKind } from '../input/file-kinds.js';
import { isWithin, relativePath, withoutExtension } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { ownFiles, upwards } from '../input/folders.js';
import type { Invocation } from './invocations.js';
import { type OldBlock, readOldBlocks } from './old-blocks.js';
import type { OwnConfig } from './own-config-reader.js';
import type { OwnEntry } from './own-entries.js';

export interface OldEntry extends Omit<OwnEntry, 'requests'> {
	/** Files, and the names of packages. At least one is a file. */
	sources: string[];
	/** A block.json names its script, and the entry does more than build that. */
	extendsBlock?: boolean;
}

/** What one command puts into one folder. */
export interface OldBuild {
	invocation: Invocation;
	configFile?: string;
	/** Those of the file's configs that write to this folder. None, if the project has no file. */
	configs: OwnConfig[];
	/** Their positions, if the file has others too. */
	only?: number[];
	sourceDir: string;
	/** The config's own, and the folder that holds all that it builds, which a name such as `../css/[name].css` leaves. */
	outputPath: string;
	outputDir: string;
	/** The blocks that it builds, and those of which it only copies the block.json. */
	blocks: OldBlock[];
	copiedBlocks: OldBlock[];
	/** The entries that are no block's. */
	entries: OldEntry[];
	/** What a config of ours cannot say. */
	others: string[];
}

export function commonFolder(folders: string[]): string {
	const holdsAll = (above: string) => folders.every((folder) => isWithin(above, folder));
	const candidates = upwards(folders[0] ?? '');
	return candidates.find(holdsAll) ?? (candidates.at(-1) as string);
}

/** The variables through which a config learns of the command's flags. */
export function variablesOf({ env, sourcePath }: Invocation): Record<string, string> {
	return { ...env, ...(sourcePath && { WP_SOURCE_PATH: sourcePath }) };
}

/** The scripts for building and for watching mostly ask the same. */
const answers = new Map<string, OwnConfig[]>();

function readOwnConfig(project: string, file: string, invocation: Invocation, entries: object): OwnConfig[] {
	const WP_ENTRY = Object.keys(entries).length > 0 ? JSON.stringify(entries) : undefined;
	const env = { NODE_ENV: 'production', ...variablesOf(invocation), WP_ENTRY };
	return ensured(answers, JSON.stringify([file, env]), () => runReader(project, file, env));
}

function runReader(project: string, file: string, env: object): OwnConfig[] {
	const reader = path.join(__dirname, 'own-config-reader.js');
	const { output, stderr } = spawnSync(process.execPath, [reader, file], {
		cwd: project,
		env: { ...process.env, ...env },
		stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
		encoding: 'utf8',
	});
	const { configs, error = stderr } = JSON.parse(output[3] || '{}') as {
		configs?: OwnConfig[];
		error?: string;
	};
	if (!configs) {
		throw new UserError({
			place: relativePath(project, file),
			cause: `The config has to run for its entries to be known, and it failed: ${error.split('\n')[0]}`,
			fix: "Install the project's packages, see that it builds with wp-scripts, and run init again.",
		});
	}
	return configs;
}

/** wp-scripts names such an entry after its file, and looks for that in the source folder if a flag names one. */
function entriesInArguments(
	project: string,
	{ entries, sourcePath = '' }: Invocation,
): Record<string, string> {
	// The shell has expanded patterns before wp-scripts sees them.
	const files = entries.flatMap((each) => (each.includes('*') ? ownFiles(each, project) : each));
	return Object.fromEntries(
		files.map((written) => {
			const [name = '', file = written] = written.includes('=')
				? written.split('=')
				: [path.parse(written).name];
			return [name, path.resolve(project, sourcePath, file)];
		}),
	);
}

/** The file that webpack finds for a request, which may leave out an extension or `/index.js`. */
function findFile(request: string): string | undefined {
	const candidates = [request, path.join(request, 'index')].flatMap((stem) =>
		scriptExtensions.map((end) => stem + end),
	);
	return [request, ...candidates].find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
}

function defaultEntry(name: string, request: string): OwnEntry {
	const splitStyle = `${importedStyleStem(name, 'splitStyle')}.css`;
	return { requests: [request], script: `${name}.js`, style: `${name}.css`, splitStyle, isModule: false };
}

/** An entry of packages alone is given the file of one, since the config must name a file. */
function findSources(project: string, requests: string[]): string[] | undefined {
	const hasFile = requests.some((request) => path.isAbsolute(request));
	// The bundler looks for `/src/a.js` in the project too.
	const find = (request: string) =>
		findFile(path.resolve(project, 'node_modules', request)) ?? findFile(path.join(project, request));
	const sources = requests.map((request) =>
		hasFile && !path.isAbsolute(request) ? request : find(request),
	);
	return sources.every((source) => source !== undefined) ? sources : undefined;
}

type Place = Pick<OldBuild, 'invocation' | 'configFile' | 'configs' | 'only' | 'sourceDir' | 'outputPath'>;

function describeBuild(project: string, place: Place, named: Record<string, string>): OldBuild {
	const { configFile, configs, sourceDir, outputPath } = place;
	const blocks = readOldBlocks(project, sourceDir, outputPath);
	const sourceOf = (file: string) => findFile(path.join(sourceDir, withoutExtension(file)));
	const stemsOf = (type: 'script' | 'module') =>
		blocks.flatMap(({ files }) => files[type].filter(sourceOf).map(withoutExtension));
	const stems = [...stemsOf('script'), ...stemsOf('module')];

	const index = stemsOf('script').length === 0 && findFile(path.join(sourceDir, 'index'));
	const hasArguments = Object.keys(named).length > 0;
	const listed = configFile
		? configs.flatMap((config) => config.entries)
		: Object.entries(hasArguments || !index ? named : { index }).map(([name, file]) =>
				defaultEntry(name, file),
			);

	const others = configs.flatMap((config) => config.others);
	const found = listed.flatMap(({ requests, ...entry }) => {
		const sources = findSources(project, requests);
		if (!sources?.length) {
			const names = requests.map((request) => relativePath(project, path.resolve(project, request)));
			others.push(`the entry of ${names.join(' and ')}, which is no file of the project`);
			return [];
		}
		const stem = withoutExtension(entry.script);
		const isOfBlock =
			stems.includes(stem) &&
			sources.some(
				(source) =>
					sourceKind(source) === 'script' &&
					withoutExtension(source) === path.join(sourceDir, stem),
			);
		const isUsual = sources.length === 1 && !entry.library && entry.style === `${stem}.css`;
		return [{ ...entry, sources, isOfBlock, extendsBlock: isOfBlock && !isUsual }];
	});
	const copiesBlockJson = !configFile || configs.some((config) => config.copiesBlockJson);
	// A project may have its blocks built by one command, and other entries by a second.
	const buildsBlocks =
		(!configFile && !hasArguments) ||
		found.some(({ isOfBlock }) => isOfBlock) ||
		(stems.length === 0 && copiesBlockJson);
	const own = found.filter(({ isOfBlock, extendsBlock }) => !isOfBlock || extendsBlock);
	const files = own.flatMap(({ script, style }) => [script, style]);
	const outputDir = commonFolder([outputPath, ...files.map((file) => path.join(outputPath, file, '..'))]);
	const rebased = (file: string) => relativePath(outputDir, path.join(outputPath, file));
	return {
		...place,
		outputDir,
		blocks: buildsBlocks ? blocks : [],
		copiedBlocks: !buildsBlocks && copiesBlockJson ? blocks : [],
		entries: own.map(({ script, style, splitStyle, ...entry }) => ({
			...entry,
			script: rebased(script),
			style: rebased(style),
			splitStyle: splitStyle && rebased(splitStyle),
		})),
		others,
	};
}

function configFileOf(project: string, { config }: Invocation): string | undefined {
	return (config ? [config] : ['webpack.config.js', 'webpack.config.babel.js'])
		.map((file) => path.resolve(project, file))
		.find((file) => config ?? fs.existsSync(file));
}

/** One for each folder that the command writes to. */
export function readOldBuilds(project: string, invocation: Invocation): OldBuild[] {
	const sourceDir = path.resolve(project, invocation.sourcePath ?? 'src');
	const configFile = configFileOf(project, invocation);
	const named = entriesInArguments(project, invocation);
	const all = configFile ? readOwnConfig(project, configFile, invocation, named) : [];
	const outputOf = (config?: OwnConfig) =>
		path.resolve(project, invocation.outputPath ?? config?.outputPath ?? (config ? 'dist' : 'build'));
	return [...new Set(all.length > 0 ? all.map(outputOf) : [outputOf()])].map((outputPath) => {
		const configs = all.filter((config) => outputOf(config) === outputPath);
		const only = configs.length < all.length ? configs.map((config) => all.indexOf(config)) : undefined;
		return describeBuild(
			project,
			{ invocation, configFile, configs, only, sourceDir, outputPath },
			named,
		);
	});
}

export const buildsNothing = ({ blocks, entries }: OldBuild) => blocks.length === 0 && entries.length === 0;
