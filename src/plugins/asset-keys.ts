import type { AssetInfo } from 'webpack';
import { withoutQuery } from '../input/paths.js';

/** What the manifest, and through it the generated PHP, reads on an asset. */
export interface KeyedInfo extends AssetInfo {
	/** The output path without a hash, or false for a file that no page loads. */
	manifestKey?: string | false;
	manifestQuery?: string;
}

const hashInName = /\.[0-9a-f]{8}(?=(-rtl)?\.\w+$)/;

/** Rspack gives an empty list where webpack gives nothing. */
export const isHashed = ({ contenthash, sourceFilename }: AssetInfo) =>
	Boolean(contenthash?.length || sourceFilename);

export function keyOfAsset(name: string, info: KeyedInfo): string {
	const file = withoutQuery(name);
	return info.manifestKey || (isHashed(info) ? file.replace(hashInName, '') : file);
}
