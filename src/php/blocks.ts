import path from 'node:path';
import type { Asset, Block } from '../discovery/plan.js';
import type { JsonObject } from '../input/json.js';
import { escapesFolder, relativeRequest } from '../input/paths.js';
import { assetData, type DescribedBuild } from './asset-data.js';
import { type Built, fileOf } from './built.js';

function fileValue(block: Block, output: string): string {
	if (output.startsWith(`${block.folder}/`)) {
		return `file:./${output.slice(block.folder.length + 1)}`;
	}
	return escapesFolder(output)
		? `file:${block.folder.replace(/[^/]+\/?/g, '../')}${output}`
		: `file:${relativeRequest(`/${block.folder}`, `/${output}`, path.posix)}`;
}

function builtAssets(values: (Asset | string)[], block: Block, built: Built) {
	return values.flatMap((asset): { value: string; asset?: Asset }[] => {
		if (typeof asset === 'string') {
			return [{ value: asset }];
		}
		const found = fileOf(asset, built);
		return found ? [{ value: fileValue(block, found.file), asset }] : [];
	});
}

/** block.json with the names of the built files, and nothing that core would trip over. */
export function builtMetadata(block: Block, built: Built): JsonObject {
	const metadata: JsonObject = { ...block.metadata, setup: undefined };
	for (const [field, values] of Object.entries(block.fields)) {
		const written = builtAssets(values, block, built).map(({ value }) => value);
		metadata[field] = Array.isArray(block.metadata[field]) || written.length > 1 ? written : written[0];
	}
	// Core would include a Twig file as PHP.
	metadata.render =
		block.render && !block.render.endsWith('.twig') ? fileValue(block, block.render) : undefined;
	if (block.variations) {
		metadata.variations = fileValue(block, block.variations);
	}
	return metadata;
}

/** How runtime/class-blocks.php is told of one block. */
export function blockData(block: Block, built: DescribedBuild): object {
	const assets = Object.entries(block.fields).flatMap(([field, values]) => {
		const own = builtAssets(values, block, built).flatMap(({ value, asset }) =>
			asset ? [[value, assetData(asset, built, true)] as const] : [],
		);
		return own.length > 0 ? [[field, Object.fromEntries(own)] as const] : [];
	});
	const { folder, render, variations, setup } = block;
	return {
		folder,
		render,
		variations,
		setup,
		assets: Object.fromEntries(assets),
		metadata: builtMetadata(block, built),
	};
}
