// The entries of a project's own webpack config, each with the files that it gives.
import path from 'node:path';
import type { Configuration } from 'webpack';
import { pluginName, pluginsOf } from '../config/old-config/changes.js';
import { isPlain, libraryOf } from '../config/old-config/library.js';
import { sourceKind } from '../input/file-kinds.js';
import { asObject } from '../input/json.js';
import { joinOutput, withoutQuery } from '../input/paths.js';

export interface OwnEntry {
	/** Absolute paths, which may lack their extension, and the names of packages. */
	requests: string[];
	/** These three are paths from the config's output folder. */
	script: string;
	style: string;
	/** Where its `style.*` files go, if the config splits them off. */
	splitStyle?: string;
	/** The global that takes its exports. */
	library?: string[];
	isModule: boolean;
}

/** Gives nothing for a name with a hash or an id in it. */
function fileName(template: unknown, name: string): string | undefined {
	const text =
		typeof template === 'function'
			? (template as (data: object) => unknown)({ chunk: { name } })
			: template;
	const file = withoutQuery(String(text)).replaceAll('[name]', name);
	return /\[\w+(:\d+)?\]/.test(file) ? undefined : joinOutput('.', file);
}

export async function readEntries(config: Configuration): Promise<{ entries: OwnEntry[]; others: string[] }> {
	const { entry = './src', context = process.cwd(), output = {}, optimization } = config;
	const value = typeof entry === 'function' ? await entry() : entry;
	const named = typeof value === 'string' || Array.isArray(value) ? { main: value } : value;
	const extractor = pluginsOf(config).findLast(
		({ constructor }) => constructor.name === 'MiniCssExtractPlugin',
	);
	const { filename: styleTemplate = '[name].css' } = asObject(asObject(extractor).options);
	const splits = Boolean(asObject(asObject(optimization?.splitChunks).cacheGroups).style);
	// At its later stage, this plugin leaves the `.asset.php` of the script that it removes.
	const dropsEmptyScripts = pluginsOf(config).some(
		(plugin) =>
			/remove-empty-scripts|fix-style-only/.test(pluginName(plugin)) &&
			asObject(asObject(plugin).options).stage !== 200,
	);
	const writesAssetFiles = pluginsOf(config).some((plugin) => 'externalizeWpDeps' in plugin);
	const others: string[] = [];
	const entries = Object.entries(named).map(([name, each]): OwnEntry => {
		const description = typeof each === 'string' || Array.isArray(each) ? { import: each } : each;
		const nameBy = (template: unknown, chunkName: string, extension: string) => {
			const file = fileName(template, chunkName);
			others.push(
				...(file ? [] : [`hashes in the names of ${extension} files: see the "fingerprint" option`]),
			);
			return file ?? joinOutput('.', chunkName + extension);
		};
		const library = libraryOf(config, description.library);
		const isLost = library && !isPlain(library) && (description.library || !library.isGlobal);
		const lost = Object.keys(description).filter((key) => !/^(import|filename|library)$/.test(key));
		others.push(
			...[...lost, ...(isLost ? ['library'] : [])].map((key) => `"${key}" of the entry ${name}`),
		);
		const splitName = `${path.posix.dirname(name)}/style-${path.posix.basename(name)}`;
		const style = nameBy(styleTemplate, name, '.css');
		const hasNoScript =
			(dropsEmptyScripts || !writesAssetFiles) &&
			[description.import].flat().every((file) => sourceKind(file) === 'style');
		return {
			requests: [description.import]
				.flat()
				.map((request) => (request.startsWith('.') ? path.resolve(context, request) : request)),
			script: hasNoScript
				? style.replace(/css$/, 'js')
				: nameBy(description.filename ?? output.filename ?? '[name].js', name, '.js'),
			style,
			splitStyle: splits ? nameBy(styleTemplate, splitName, '.css') : undefined,
			library:
				library && isPlain(library)
					? library.name?.map((each) => each.replaceAll('[name]', name))
					: undefined,
			isModule: Boolean(output.module),
		};
	});
	return { entries, others };
}
