import type { ManifestPlugin } from '../plugin.js';
import type { ManifestData } from '../types.js';
import { compareText, isList, isObject } from '../utils.js';

function sortKeys(data: ManifestData, compare: (left: string, right: string) => number): ManifestData {
	return Object.fromEntries(Object.entries(data).sort(([left], [right]) => compare(left, right)));
}

/** Puts the keys in their final order. */
export function orderManifest(manifest: ManifestPlugin, data: ManifestData): ManifestData {
	const { sortManifest, sort, group, entrypoints, entrypointsKey } = manifest.options;
	if (isList(data)) {
		return data;
	}
	if (typeof sortManifest === 'function') {
		data = sortKeys(data, sortManifest.bind(manifest));
	} else if (sortManifest && !sort) {
		data = sortKeys(data, compareText);
	}
	// Merged entry points arrive in the order in which the builds finished.
	if (sortManifest && entrypoints && entrypointsKey !== false && isObject(data[entrypointsKey])) {
		data = { ...data, [entrypointsKey]: sortKeys(data[entrypointsKey], compareText) };
	}
	// A template that walks the groups must reach the runtime before the scripts that need it.
	const first = group?.inline ?? [];
	return first.length > 0
		? sortKeys(data, (left, right) => Number(first.includes(right)) - Number(first.includes(left)))
		: data;
}
