import { sourceKind } from '../../input/file-kinds.js';
import { withoutExtension } from '../../input/paths.js';
import { type AssetField, assetFields } from './asset-fields.js';

export const extensionFields: AssetField[] = [
	...Object.values(assetFields),
	{ type: 'module', suffix: 'script-module', styleField: 'style' },
];

export const extensionTypes = [...extensionFields.map(({ suffix }) => suffix), 'setup'];

const longestFirst = extensionTypes.toSorted((a, b) => b.length - a.length);

function fitsFile(type: string, fileName: string): boolean {
	if (type === 'setup') {
		return fileName.endsWith('.php');
	}
	return sourceKind(fileName) === (type.endsWith('style') ? 'style' : 'script');
}

/** Reads `{block}-{type}.{ext}`. The longest type wins that leaves a block name of at least two parts. */
export function parseExtensionName(fileName: string): { block: string; type: string } | undefined {
	const stem = withoutExtension(fileName);
	for (const type of longestFirst) {
		const block = stem.slice(0, -type.length - 1);
		if (stem.endsWith(`-${type}`) && /^[a-z0-9-]+$/.test(block) && block.slice(1, -1).includes('-')) {
			return fitsFile(type, fileName) ? { block, type } : undefined;
		}
	}
	return undefined;
}
