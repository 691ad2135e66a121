import type { Settings } from '../../options/settings.js';
import type { AssetField } from './asset-fields.js';
import type { FoundBlock } from './paths.js';

/** As `generate_block_asset_handle()` starts them. */
function coreHandle(block: string, suffix: string): string {
	if (!block.startsWith('core/')) {
		return `${block.replace('/', '-')}-${suffix}`;
	}
	return `${block.replace('core/', 'wp-block-')}-${suffix}`.replace(/-(script|style)$/, '');
}

/** The handle of one value of a block's field, and how messages name it. */
export function assetRequest(
	settings: Settings,
	{ block, label }: FoundBlock,
	name: string,
	{ suffix }: AssetField,
	index = 0,
) {
	const { prefix, blockHandles } = settings;
	const number = index > 0 ? `-${index + 1}` : '';
	const blockNames = [block.name.replace(/.*\//, ''), block.name.replace('/', '-')];
	return {
		handles:
			blockHandles === 'core'
				? [coreHandle(block.name, suffix) + number]
				: blockNames.map((blockName) => `${prefix}_blocks_${blockName}-${suffix}${number}`),
		place: `${label}, "${name}"`,
		loads: `${block.name} ${name}`,
		textDomain: (block.metadata.textdomain as string | undefined) || settings.textDomain,
	};
}
