import fs from 'node:fs';
import { formatBytes, limits } from './limits.js';
import { messageOf, show, UserError } from './problem.js';
import { decodeText } from './text.js';

export type Json = null | boolean | number | string | Json[] | JsonObject;
export interface JsonObject {
	[key: string]: Json | undefined;
}

export function isJsonObject(value: unknown): value is JsonObject {
	return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Counts brackets in the text, so that the limit holds before anything recurses into the value. */
function checkDepth(text: string, place: string): void {
	let depth = 0;
	let inString = false;
	for (let index = 0; index < text.length; index++) {
		const character = text[index];
		if (character === '"') {
			inString = !inString;
		} else if (inString) {
			index += character === '\\' ? 1 : 0;
		} else if (character === '}' || character === ']') {
			depth--;
		} else if ((character === '{' || character === '[') && ++depth > limits.jsonDepth) {
			throw new UserError({
				place: `${place}:${position(text, index)}`,
				cause: `The JSON is nested more than ${limits.jsonDepth} levels deep, which is the limit.`,
				fix: 'Flatten it.',
			});
		}
	}
}

function position(text: string, offset: number): string {
	const lines = text.slice(0, offset).split('\n');
	return `${lines.length}:${(lines.at(-1) ?? '').length + 1}`;
}

/** JSON.parse gives no position for some faults, so a second parser finds it. */
function syntaxError(text: string, place: string, error: unknown): UserError {
	const { parse, printParseErrorCode } = require('jsonc-parser') as typeof import('jsonc-parser');
	const faults: import('jsonc-parser').ParseError[] = [];
	parse(text, faults, { disallowComments: true });
	const [fault] = faults;
	const reason = fault
		? printParseErrorCode(fault.error)
				.replace(/\B[A-Z]/g, ' $&')
				.toLowerCase()
		: messageOf(error);
	return new UserError({
		place: fault ? `${place}:${position(text, fault.offset)}` : place,
		cause: `Invalid JSON: ${reason}.`,
		fix: 'Correct the syntax here. JSON takes double quotes, and no comments or trailing commas.',
	});
}

export function parseJson(text: string, place: string): unknown {
	checkDepth(text, place);
	try {
		return JSON.parse(text);
	} catch (error) {
		throw syntaxError(text, place, error);
	}
}

/** The value at a path of keys, if there is one. */
export function valueAt(root: unknown, keys: readonly PropertyKey[]): unknown {
	return keys.reduce((value, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);
}

/** The value if it is an object, else an empty one. */
export function asObject(value: unknown): JsonObject {
	return isJsonObject(value) ? value : {};
}

export function readJsonObject(file: string, place: string): JsonObject {
	const { size } = fs.statSync(file);
	if (size > limits.jsonBytes) {
		throw new UserError({
			place,
			cause: `The file has ${formatBytes(size)}; the limit for JSON is ${formatBytes(limits.jsonBytes)}.`,
			fix: 'Move the large data into a file of its own.',
		});
	}
	const value = parseJson(decodeText(fs.readFileSync(file), place), place);
	if (!isJsonObject(value)) {
		throw new UserError({
			place,
			cause: `Expected a JSON object, found ${show(value)}.`,
			fix: 'Write { … }.',
		});
	}
	return value;
}
