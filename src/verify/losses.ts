import { isDeepStrictEqual } from 'node:util';
import { isJsonObject, type Json, type JsonObject } from '../input/json.js';

/** A block as the editor holds it. */
export interface Content {
	attributes: JsonObject;
	innerBlocks: Content[];
}

/** What a block was known to hold when it was saved. */
export interface Saved extends Content {
	/** Not stored, so these are lost only if the attribute is still there and has another default. */
	defaults: JsonObject;
}

export interface Loss {
	attribute: string;
	was?: Json;
	now?: Json;
}

function leaves(value: unknown): string[] {
	if (Array.isArray(value) || isJsonObject(value)) {
		return Object.values(value).flatMap(leaves);
	}
	const isPlain = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
	return isPlain && value !== '' ? [String(value)] : [];
}

/** As a whole word, so that 5 is found in "5px" and "Hello" in "<p>Hello</p>", but 5 not in "15". */
function holds(text: string, leaf: string): boolean {
	const literal = leaf.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
	const edge = /^-?[\d.]+$/.test(leaf) ? '[\\d.]' : '[\\p{L}\\p{N}]';
	return text === leaf || new RegExp(`(?<![\\p{L}\\p{N}])${literal}(?!${edge})`, 'u').test(text);
}

/**
 * The values that a block no longer has after the editor has opened and saved it. A value may move to another attribute or
 * into an inner block. Only what is new counts as its new place: that another attribute was `true` all along proves nothing.
 */
export function findLosses(saved: Saved, now: Content): Loss[] {
	const before: JsonObject = { ...saved.defaults, ...saved.attributes };
	const isSame = (name: string) => isDeepStrictEqual(before[name], now.attributes[name]);
	const hasSameChildren = isDeepStrictEqual(saved.innerBlocks, now.innerBlocks);
	const changed = Object.keys(now.attributes).filter((name) => !isSame(name));
	const places = leaves([
		changed.map((name) => now.attributes[name]),
		hasSameChildren ? [] : now.innerBlocks,
	]);
	const isGone = (value: unknown) =>
		!leaves(value).every((leaf) => places.some((text) => holds(text, leaf)));

	const losses = Object.entries(before)
		.filter(([name, value]) => {
			if (isSame(name)) {
				return false;
			}
			return name in saved.attributes ? isGone(value) : name in now.attributes && isGone(value);
		})
		.map(([attribute, was]): Loss => ({ attribute, was, now: now.attributes[attribute] }));
	const hasLostChildren = now.innerBlocks.length < saved.innerBlocks.length && isGone(saved.innerBlocks);
	return hasLostChildren
		? [
				...losses,
				{ attribute: 'innerBlocks', was: saved.innerBlocks.length, now: now.innerBlocks.length },
			]
		: losses;
}
