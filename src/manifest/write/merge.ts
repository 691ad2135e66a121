import { isDeepStrictEqual } from 'node:util';
import { messageOf } from '../../input/problem.js';
import { ManifestError } from '../error.js';
import type { Settings } from '../options.js';
import type { Store } from '../store.js';
import type { ManifestData } from '../types.js';
import { compareText, isList, isObject, OTHER_ASSETS_KEY } from '../utils.js';

type Data = Record<string, unknown>;

export function parseExisting(file: string, text: string | undefined, parse: Settings['parse']): Data {
	if (text === undefined) {
		return {};
	}
	try {
		const data: unknown = (parse ?? JSON.parse)(text.replace(/^\uFEFF/, ''));
		if (!isObject(data)) {
			throw new Error('it does not hold an object');
		}
		return data;
	} catch (cause) {
		throw new ManifestError(
			`Cannot merge into ${file}: ${messageOf(cause)}. The file is unchanged. Repair or delete it.`,
			{ cause },
		);
	}
}

/** Takes out of `existing` what is still as `written` left it, so a watch build forgets the files it has lost. */
export function withoutOwn(existing: Data, written: Data): Data {
	const remaining = Object.entries(existing).flatMap(([key, value]): [string, unknown][] => {
		const own = written[key];
		if (isObject(value) && isObject(own)) {
			const rest = withoutOwn(value, own);
			return Object.keys(rest).length > 0 ? [[key, rest]] : [];
		}
		if (key === OTHER_ASSETS_KEY && isList(value) && isList(own)) {
			const items = new Set(own.map((item) => JSON.stringify(item)));
			return [[key, value.filter((item) => !items.has(JSON.stringify(item)))]];
		}
		return isDeepStrictEqual(value, own) ? [] : [[key, value]];
	});
	return Object.fromEntries(remaining);
}

/** Objects merge key by key. Anything else is replaced: a list from an earlier run names files that are gone. */
function overlay(old: unknown, current: unknown): unknown {
	if (!isObject(old) || !isObject(current)) {
		return current;
	}
	const updated = Object.entries(current).map(([key, value]) => [key, overlay(old[key], value)]);
	return { ...old, ...Object.fromEntries(updated) };
}

function overlayByName(old: unknown[], current: unknown[]): unknown[] {
	const items = new Map(
		[...old, ...current].map((item) => [isObject(item) ? String(item.name) : '', item]),
	);
	return [...items].sort(([left], [right]) => compareText(left, right)).map(([, item]) => item);
}

/** Adds what an existing manifest holds. The current build wins where both have a value. */
export function mergeExisting(manifest: Store, existing: ManifestData, { group }: Settings): void {
	for (const [key, old] of Object.entries<unknown>(existing)) {
		const current: unknown = manifest.get(key);
		if (!manifest.has(key)) {
			manifest.set(key, old);
		} else if (isObject(old) && isObject(current)) {
			manifest.set(key, overlay(old, current));
		} else if (group?.otherAssets && key === OTHER_ASSETS_KEY && isList(old) && isList(current)) {
			manifest.set(key, overlayByName(old, current));
		}
	}
}
