import type { CompilerKind } from './base-config.js';
import type { Project } from './project.js';

/** The entry that holds webpack's runtime and the dev server's client under `--hot`. */
export const hotEntryName = 'hot/runtime';

/** Keeps webpack from taking `[id]` in a user's file name for a placeholder. */
export function literalFileName(name: string): string {
	return name.replace(/\[([\w:]+)\]/g, '[\\$1\\]');
}

export function splitStyleChunkName(bundleName: string): string {
	return `${bundleName}?style`;
}

export function lazyChunkName(project: Project, kind: CompilerKind, extension: 'js' | 'css'): string {
	const stem = kind === 'module' ? 'chunks/[name].module' : 'chunks/[name]';
	return project.fingerprint
		? `${stem}.[contenthash:8].${extension}`
		: `${stem}.${extension}?ver=[contenthash]`;
}

export function entryStyleName(project: Project, chunkName: string | null | undefined): string {
	const [name, split] = (chunkName ?? '').split('?');
	const output = project.bundleNamed(name)?.outputs[split ? 'splitStyle' : 'style'];
	return output ? literalFileName(output) : '[name].css';
}
