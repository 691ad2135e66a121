// The options of a config's own dependency-extraction plugins, which are obeyed in place of the plugins being run.
import path from 'node:path';
import type { Target } from '../../config/target.js';
import { outputsOf } from '../../discovery/plan.js';
import { relativePath, withoutExtension, withoutQuery } from '../../input/paths.js';
import { versionOf } from '../../php/asset-files.js';
import { phpValue } from '../../php/literal.js';
import { report } from '../../report/problems.js';
import { keyOfAsset } from '../asset-keys.js';
import type { BundleResult } from '../bundle-result.js';
import { fileOfChunk } from '../common.js';
import { entryChunks } from '../entry-chunks.js';

interface Options {
	injectPolyfill?: boolean;
	combineAssets?: boolean;
	combinedOutputFile?: string;
	outputFilename?: string;
	outputFormat?: string;
	externalizedReport?: string | boolean;
}

/** What the plugin tells of each script. */
function describeScripts({ compilation, assets, facts }: BundleResult, { project, kind }: Target) {
	const hashes = new Map(assets.all().map(({ name, info, hash }) => [keyOfAsset(name, info), hash]));
	return entryChunks(compilation, project).flatMap(({ bundle, own }) => {
		const [script, file] = [facts.scripts.get(bundle.name), fileOfChunk(own, '.js')];
		if (!script || !file) {
			return [];
		}
		const data = {
			dependencies: [
				...script.dependencies,
				...script.dynamicDependencies.map((id) => ({ id, import: 'dynamic' })),
			],
			version: versionOf(outputsOf(bundle), (key) => hashes.get(key)),
			type: kind === 'module' ? 'module' : undefined,
		};
		return [{ file: withoutQuery(file), chunk: own, data }];
	});
}

/** By name: the files that the plugin would write, apart from the `.asset.php` that every script gets. */
function furtherFiles(result: BundleResult, target: Target, options: Options): [string, unknown][] {
	const { combineAssets, combinedOutputFile, outputFilename, outputFormat = 'php' } = options;
	const { outputDir } = target.project.settings;
	const extension = outputFormat === 'php' ? 'php' : 'json';
	if (combineAssets) {
		const name = relativePath(
			outputDir,
			path.resolve(outputDir, combinedOutputFile ?? `assets.${extension}`),
		);
		return [
			[name, Object.fromEntries(describeScripts(result, target).map(({ file, data }) => [file, data]))],
		];
	}
	return describeScripts(result, target).flatMap(({ file, chunk, data }): [string, unknown][] => {
		const stem = `${withoutExtension(file)}.asset`;
		// Rspack would take it from the file, which may have a hash.
		const template = outputFilename?.replaceAll('[name]', () => chunk.name ?? '');
		const name = template
			? result.compilation.getPath(template, { chunk, filename: file, contentHash: data.version })
			: `${stem}.${extension}`;
		return name === `${stem}.php` ? [] : [[name, data]];
	});
}

export function obeyDependencyPlugins(result: BundleResult, target: Target): void {
	const { compilation, assets, facts } = result;
	const all = target.externals.plugins.map(({ options }) => options as Options);
	if (target.kind === 'script' && all.some(({ injectPolyfill }) => injectPolyfill)) {
		for (const script of facts.scripts.values()) {
			script.dependencies = [...new Set([...script.dependencies, 'wp-polyfill'])].sort();
		}
	}
	for (const options of all) {
		const files = furtherFiles(result, target, options);
		if (files.length > 0 && target.project.settings.sharedChunks) {
			report(compilation, 'errors', {
				place: files[0]?.[0] ?? '',
				cause: 'The dependency plugin asks for this file, which cannot name the chunks that scripts share.',
				fix: 'Read the .asset.php files in its place, or set sharedChunks: false.',
			});
		}
		for (const [name, data] of files) {
			const text =
				options.outputFormat === 'json' ? JSON.stringify(data) : `<?php return ${phpValue(data)};\n`;
			assets.add(name, text, { manifestKey: false });
		}
		if (options.externalizedReport && !target.suffix) {
			const name =
				options.externalizedReport === true
					? 'externalized-dependencies.json'
					: options.externalizedReport;
			assets.add(name, JSON.stringify(target.externals.requests), { manifestKey: false });
		}
	}
}
