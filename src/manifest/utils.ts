import { createHash } from 'node:crypto';
import type { KeyValuePair } from './types.js';

export const PLUGIN_NAME = 'ManifestPlugin';

export function isObject<T extends object = Record<PropertyKey, unknown>>(input: unknown): input is T {
	return typeof input === 'object' && input !== null && !Array.isArray(input);
}

export function isList(input: unknown): input is unknown[] {
	return Array.isArray(input);
}

export function isKeyValuePair(input: unknown): input is KeyValuePair {
	return isObject(input) && ['key', 'value'].some((name) => Object.hasOwn(input, name));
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

export function withoutQuery(file: string): string {
	return file.replace(/[?#].*/s, '');
}

export function append<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
	const list = lists.get(key) ?? [];
	list.push(value);
	lists.set(key, list);
}

export function joinWithSlash(prefix: string, file: string): string {
	return `${prefix.replace(/\/+$/, '')}/${file.replace(/^(?:\.?\/)+/, '')}`;
}
