import type { Target } from './target.js';

/** The entry that holds the bundler's runtime under `--hot`. */
export const hotEntryName = 'hot/runtime';

/** In bytes of source. Below this, a request costs more than a copy in each entry. */
export const smallestSharedFile = 4000;

/** Stands in the identifier of each sheet that goes to an entry's `style-*.css`, if the entry has one. */
export const splitStyleIdent = 'wp-autopack-split';

/** For a chunk whose URL stands in PHP, which knows its version. */
export function chunkName({ suffix }: Target, extension: 'js' | 'css'): string {
	return `chunks/[name]${suffix}.${extension}`;
}

/** For a chunk whose URL stands in a script. */
export function versionedChunkName(target: Target, extension: 'js' | 'css'): string {
	const name = chunkName(target, extension);
	return target.project.fingerprint
		? name.replace(/\.\w+$/, '.[contenthash:8]$&')
		: `${name}?ver=[contenthash]`;
}
