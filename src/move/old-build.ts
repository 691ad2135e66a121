// What one wp-scripts command builds, and where it puts it. All paths here are absolute.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { assetFields } from '../discovery/asset-fields.js';
import { scriptExtensions, sourceKind } from '../input/file-kinds.js';
import { readJsonObject } from '../input/json.js';
import { isWithin, relativePath, withoutExtension } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { ownFiles } from '../scaffold/folders.js';
import type { Invocation } from './invocations.js';
import type { OwnConfig } from './own-config-reader.js';

export interface OldEntry {
	source: string;
	/** The built file, without its extension. */
	output: string;
	isModule: boolean;
}

export interface OldBuild {
	invocation: Invocation;
	sourceDir: string;
	outputDir: string;
	hasBlocks: boolean;
	writesRtl: boolean;
	/** The entries that are no block's. */
	entries: OldEntry[];
	resolve: OwnConfig['resolve'];
	externals: OwnConfig['externals'];
	/** What a config of ours cannot say. */
	others: string[];
}

export function commonFolder(folders: string[]): string {
	return folders.reduce((common, folder) => {
		while (!isWithin(common, folder) && common !== path.dirname(common)) {
			common = path.dirname(common);
		}
		return common;
	});
}

function readOwnConfig(
	project: string,
	file: string,
	{ env, sourcePath }: Invocation,
	entries: object,
): OwnConfig[] {
	const settings = {
		WP_SOURCE_PATH: sourcePath,
		WP_ENTRY: Object.keys(entries).length > 0 ? JSON.stringify(entries) : undefined,
	};
	const { output, stderr } = spawnSync(
		process.execPath,
		[path.join(__dirname, 'own-config-reader.js'), file],
		{
			cwd: project,
			env: { ...process.env, NODE_ENV: 'production', ...env, ...settings },
			stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
			encoding: 'utf8',
		},
	);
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

/** The files that block.json files name, as `assetKey` gives them. */
function blockAssets(project: string, sourceDir: string, blockFiles: string[]): string[] {
	return blockFiles.flatMap((name) => {
		const file = path.join(sourceDir, name);
		const metadata = readJsonObject(file, relativePath(project, file));
		return Object.keys(assetFields)
			.flatMap((field) => metadata[field])
			.filter((value): value is string => typeof value === 'string' && value.startsWith('file:'))
			.map((value) => assetKey(path.join(path.dirname(name), value.slice('file:'.length))));
	});
}

/** The same for a source and for what is built from it. */
function assetKey(file: string): string {
	return `${sourceKind(file)} ${withoutExtension(file)}`;
}

/** The file that webpack finds for a request, which may leave out an extension or `/index.js`. */
function findFile(request: string): string | undefined {
	const candidates = [request, path.join(request, 'index')].flatMap((stem) =>
		scriptExtensions.map((end) => stem + end),
	);
	return [request, ...candidates].find((file) => fs.existsSync(file) && fs.statSync(file).isFile());
}

export function readOldBuild(project: string, invocation: Invocation): OldBuild {
	const sourceDir = path.resolve(project, invocation.sourcePath ?? 'src');
	const askedOutput =
		invocation.outputPath === undefined ? undefined : path.resolve(project, invocation.outputPath);
	const outputOf = (config?: OwnConfig) =>
		askedOutput ?? config?.outputPath ?? path.join(project, config ? 'dist' : 'build');
	const configFile = (
		invocation.config ? [invocation.config] : ['webpack.config.js', 'webpack.config.babel.js']
	)
		.map((file) => path.resolve(project, file))
		.find((file) => invocation.config ?? fs.existsSync(file));

	const named = entriesInArguments(project, invocation);
	const configs = configFile ? readOwnConfig(project, configFile, invocation, named) : [];
	const outputDir = commonFolder(configs.length > 0 ? configs.map(outputOf) : [outputOf()]);
	const ignored =
		sourceDir !== outputDir && isWithin(sourceDir, outputDir) ? [relativePath(sourceDir, outputDir)] : [];
	const blockFiles = ownFiles('**/block.json', sourceDir, ignored);
	const ofBlocks = blockAssets(project, sourceDir, blockFiles);
	const hasBlockScripts = ofBlocks.some((key) => key.startsWith('script '));

	const index = findFile(path.join(sourceDir, 'index'));
	const byDefault = Object.keys(named).length === 0 && !hasBlockScripts && index ? { index } : named;
	const requests = configFile
		? configs.flatMap((config) =>
				Object.entries(config.entries).flatMap(([name, files]) =>
					files.map((request) => ({
						request,
						output: path.join(
							outputOf(config),
							withoutExtension(config.filename.replaceAll('[name]', name)),
						),
						isModule: config.isModule,
					})),
				),
			)
		: Object.entries(byDefault).map(([name, request]) => ({
				request,
				output: path.join(outputDir, name),
				isModule: false,
			}));

	// A project may have its blocks built by one command, and other entries by a second.
	const buildsBlockScripts =
		(!configFile && requests.length === 0) ||
		requests.some(({ output }) => ofBlocks.includes(assetKey(`${path.relative(outputDir, output)}.js`)));
	const copiesBlockJson = !configFile || configs.some((config) => config.copiesBlockJson);

	const others = configs.flatMap((config) => config.others);
	const entries = requests.flatMap(({ request, ...entry }) => {
		const source = findFile(request);
		if (!source) {
			others.push(`the entry ${relativePath(project, request)}, which is no file of the project`);
			return [];
		}
		const inSources = path.relative(sourceDir, source);
		const isOfBlock =
			ofBlocks.includes(assetKey(inSources)) &&
			entry.output === path.join(outputDir, withoutExtension(inSources));
		return isOfBlock ? [] : [{ ...entry, source }];
	});
	return {
		invocation,
		sourceDir,
		outputDir,
		hasBlocks: hasBlockScripts ? buildsBlockScripts : blockFiles.length > 0 && copiesBlockJson,
		writesRtl: !configFile || configs.some((config) => config.writesRtl),
		entries,
		resolve: Object.assign({}, ...configs.map(({ resolve }) => resolve)) as OwnConfig['resolve'],
		externals: Object.assign({}, ...configs.map(({ externals }) => externals)) as OwnConfig['externals'],
		others,
	};
}
