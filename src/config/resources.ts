import path from 'node:path';
import type { Configuration, NormalModule, PathData, RuleSetRule } from 'webpack';
import { fontPattern, imagePattern, mediaPattern } from '../input/file-kinds.js';
import { hashOf, withHashInName } from '../input/hash.js';
import { escapesFolder, relativePath, withoutQuery } from '../input/paths.js';
import type { CompilerKind } from './base-config.js';
import { literalFileName } from './file-names.js';
import type { Project } from './project.js';

const query = (names: string) => new RegExp(`[?&](${names})(=true)?(&|$)`);

/** Keeps a rule away from imports such as `./a.css?raw`. */
export function notAsResource({ settings }: Project): RuleSetRule {
	return settings.useWebpackResourceFiltering ? { resourceQuery: { not: [query('inline|raw|url')] } } : {};
}

/** Mirrors the source's path, as an `assets` folder does, so that a file in one is written once. */
function unhashedName(project: Project, source: string): string {
	const { srcDir, outputDir, projectDir } = project.settings;
	const relative = relativePath(srcDir, source);
	if (escapesFolder(relative) || /(^|\/)node_modules\//.test(relative)) {
		return `resources/${path.basename(source)}`;
	}
	// Without an output folder, a mirrored path would lie among the sources.
	return (
		project.assetFolderOutput(source) ?? (outputDir === projectDir ? `resources/${relative}` : relative)
	);
}

function filteringRules(project: Project, kind: CompilerKind): RuleSetRule[] {
	const filename = ({ module }: PathData) => {
		const resource = module as NormalModule;
		const hash = hashOf(resource.originalSource()?.buffer() ?? '');
		return literalFileName(withHashInName(unhashedName(project, withoutQuery(resource.resource)), hash));
	};
	const file = { type: 'asset/resource', generator: { filename } };
	// WordPress offers no React to modules, so there an SVG is only a file.
	const components: RuleSetRule[] =
		kind === 'module'
			? []
			: [
					{
						test: /\.svg$/i,
						resourceQuery: query('react'),
						sideEffects: false,
						use: [project.base.parts[kind].svgComponent],
					},
					{
						test: /\.svg$/i,
						issuer: /\.m?[jt]sx?$/,
						dependency: { not: ['url'] },
						sideEffects: false,
						use: [require.resolve('../loaders/svg.js')],
					},
				];
	const oneOf = [
		{ resourceQuery: query('inline'), type: 'asset/inline' },
		{ resourceQuery: query('raw'), type: 'asset/source' },
		{ resourceQuery: query('url'), ...file },
		...components,
		{ test: [imagePattern, fontPattern, mediaPattern], ...file },
	];
	return [{ oneOf }];
}

export function resourcesConfig(project: Project, kind: CompilerKind): Configuration {
	const { settings, base } = project;
	const rules = settings.useWebpackResourceFiltering
		? filteringRules(project, kind)
		: base.parts[kind].resourceRules;
	return { module: { rules } };
}
