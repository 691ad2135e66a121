import { createHash } from 'node:crypto';
import path from 'node:path';
import { withoutQuery } from '../input/paths.js';
import type { Asset } from './bundler.js';
import type { KeyValuePair, ManifestAssetInfo } from './types.js';

export const PLUGIN_NAME = 'ManifestPlugin';
/** In a grouped manifest, the keys of `group.chunkless` and `group.otherAssets`. */
export const CHUNKLESS_KEY = '';
export const OTHER_ASSETS_KEY = 'assets';

export function isObject<T extends object = Record<PropertyKey, unknown>>(input: unknown): input is T {
	return typeof input === 'object' && input !== null && !Array.isArray(input);
}

export function isList(input: unknown): input is unknown[] {
	return Array.isArray(input);
}

export function isKeyValuePair(input: unknown): input is KeyValuePair {
	return isObject(input) && ['key', 'value'].some((name) => Object.hasOwn(input, name));
}

export function isPropertyKey(input: unknown): input is PropertyKey {
	return ['string', 'number', 'symbol'].includes(typeof input);
}

export function getSRIHash(algorithm: string, content: string | Uint8Array): string {
	return [algorithm, createHash(algorithm).update(content).digest('base64')].join('-');
}

/** Orders by code unit, which unlike `localeCompare` is the same on every machine. */
export function compareText(left: string, right: string): number {
	return Number(left > right) - Number(left < right);
}

export function toPosix(file: string): string {
	return file.replaceAll('\\', '/');
}

/** The extension with its dot and without a query. */
export function extensionOf(file: string, pattern: RegExp | false | null): string {
	const name = withoutQuery(file);
	return pattern ? (name.match(pattern)?.[0] ?? '') : path.extname(name);
}

export function isScript(file: string): boolean {
	return /\.[cm]?js$/.test(withoutQuery(file));
}

export function stated(asset: Asset): ManifestAssetInfo {
	return asset.info as ManifestAssetInfo;
}

export function joinWithSlash(prefix: string, file: string): string {
	return `${prefix.replace(/\/+$/, '')}/${file.replace(/^(?:\.?\/)+/, '')}`;
}
