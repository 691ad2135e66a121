// The block.json files that wp-scripts finds in a source folder.
import path from 'node:path';
import { assetFields } from '../discovery/blocks/asset-fields.js';
import { readJsonObject } from '../input/json.js';
import { isWithin, relativePath } from '../input/paths.js';
import { ownFiles } from '../input/folders.js';

/** All paths are from the source folder. */
export interface OldBlock {
	folder: string;
	hasName: boolean;
	/** What it names, by the type of asset. `php` is what wp-scripts copies along with it. */
	files: Record<'script' | 'module' | 'php', string[]>;
}

export function readOldBlocks(project: string, sourceDir: string, outputDir: string): OldBlock[] {
	const ignored =
		sourceDir !== outputDir && isWithin(sourceDir, outputDir) ? [relativePath(sourceDir, outputDir)] : [];
	return ownFiles('**/block.json', sourceDir, ignored).map((name) => {
		const file = path.join(sourceDir, name);
		const metadata = readJsonObject(file, relativePath(project, file));
		const folder = path.posix.dirname(name);
		const named = (fields: string[]) =>
			fields
				.flatMap((field) => metadata[field])
				.filter((value): value is string => typeof value === 'string' && value.startsWith('file:'))
				.map((value) => path.posix.join(folder, value.slice('file:'.length)))
				.filter((each) => !each.startsWith('../'));
		const ofType = (wanted: string) =>
			named(Object.entries(assetFields).flatMap(([field, { type }]) => (type === wanted ? field : [])));
		return {
			folder,
			hasName: typeof metadata.name === 'string',
			files: {
				script: ofType('script'),
				module: ofType('module'),
				php: named(['render', 'variations']),
			},
		};
	});
}
