import path from 'node:path';
import type { Configuration, PathData, RuleSetRule } from 'webpack';
import { splitRequest, withoutUrlMarks } from '../../engines/request.js';
import { fontPattern, imagePattern, mediaPattern } from '../../input/file-kinds.js';
import { hashOf, withHashInName } from '../../input/hash.js';
import { escapesFolder, relativePath } from '../../input/paths.js';
import { hashOnDisk } from '../../output/disk.js';
import type { Project } from '../project.js';
import type { Target } from '../target.js';

const query = (names: string) => new RegExp(`[?&](${names})(=true)?(&|$)`);

/** Keeps a rule away from imports such as `./a.css?raw`. */
export function notAsResource({ project: { settings } }: Target): RuleSetRule {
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

function filteringRules({ project, kind, base }: Target): RuleSetRule[] {
	const filename = (data: PathData) => {
		const source = path.resolve(project.settings.projectDir, splitRequest(data.filename).file);
		// A file may go while it is being built. Another build follows then, and to throw here would end the watch.
		const hash = hashOnDisk(source) ?? hashOf(source);
		const name = withHashInName(withoutUrlMarks(unhashedName(project, source)), hash);
		// As in `sprite.svg#menu` or `film.mp4#t=10`.
		return `${project.engine.literalFileName(name)}[fragment]`;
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
						use: [base.svgComponent],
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

export function resourcesConfig(target: Target): Configuration {
	const { useWebpackResourceFiltering } = target.project.settings;
	return {
		module: { rules: useWebpackResourceFiltering ? filteringRules(target) : target.base.resourceRules },
	};
}
