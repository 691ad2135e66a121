import type { Block } from '../discovery/plan.js';
import { asObject, isJsonObject, type JsonObject } from '../input/json.js';
import { relativeRequest } from '../input/paths.js';
import { type Member, objectType, unionType } from './text.js';

const anyObject = 'Record<string, unknown>';

const plainTypes = new Map<unknown, string>([
	['string', 'string'],
	// The editor may hand over an object in its place, which has all the methods of a string.
	['rich-text', 'string'],
	['number', 'number'],
	['integer', 'number'],
	['boolean', 'boolean'],
	['null', 'null'],
]);

/** The attributes that the editor adds, by the support that asks for them. */
const supportedAttributes: Record<string, Record<string, string>> = {
	align: { align: 'string' },
	allowedBlocks: { allowedBlocks: 'Array<string>' },
	anchor: { anchor: 'string' },
	ariaLabel: { ariaLabel: 'string' },
	color: { backgroundColor: 'string', textColor: 'string', gradient: 'string' },
	customClassName: { className: 'string' },
	layout: { layout: anyObject },
	typography: { fontSize: 'string', fontFamily: 'string' },
	__experimentalBorder: { borderColor: 'string' },
};

/** Context that the editor and core's blocks provide. */
const coreContext = {
	commentId: 'number',
	enhancedPagination: 'boolean',
	// A template's id is a string.
	postId: 'number | string',
	postType: 'string',
	query: anyObject,
	queryId: 'number',
	taxonomy: 'string',
	templateSlug: 'string',
	termId: 'number',
};

function membersOf(definitions: unknown, required: unknown = []): Member[] {
	return Object.entries(asObject(definitions)).map(([name, definition]) => {
		const isGiven = asObject(definition).default !== undefined || [required].flat().includes(name);
		return [name, typeOfDefinition(asObject(definition)), !isGiven];
	});
}

function typeOfKind(kind: unknown, { items, query, properties, required }: JsonObject): string {
	if (kind === 'array') {
		return `Array<${isJsonObject(query) ? objectType(membersOf(query)) : typeOfDefinition(asObject(items))}>`;
	}
	if (kind === 'object') {
		return isJsonObject(properties) ? objectType(membersOf(properties, required)) : anyObject;
	}
	return plainTypes.get(kind) ?? 'unknown';
}

function typeOfDefinition(definition: JsonObject): string {
	const { type = [], enum: values, default: fallback } = definition;
	// A default need not be one of the allowed values.
	const types = Array.isArray(values)
		? [...values, ...(fallback === undefined ? [] : [fallback])].map((value) => JSON.stringify(value))
		: [type].flat().map((kind) => typeOfKind(kind, definition));
	return unionType(types.length > 0 && fallback === null ? [...types, 'null'] : types);
}

function supportedMembers({ supports, attributes }: JsonObject): Member[] {
	const added = Object.entries({ customClassName: true, ...asObject(supports) }).flatMap(
		([support, value]) =>
			value && Object.hasOwn(supportedAttributes, support)
				? Object.entries(supportedAttributes[support] ?? {})
				: [],
	);
	return [...added, ...['style', 'lock', 'metadata'].map((name) => [name, anyObject] as const)]
		.filter(([name]) => !Object.hasOwn(asObject(attributes), name))
		.map(([name, type]) => [name, type, true]);
}

/** The type of a block's attributes as one piece of text, for a deprecation, which must not follow block.json. */
export function attributesType(metadata: JsonObject): string {
	return objectType([...membersOf(metadata.attributes), ...supportedMembers(metadata)]);
}

function contextTypes(blocks: Block[]): Map<string, string[]> {
	const types = new Map(Object.entries(coreContext).map(([name, type]) => [name, [type]]));
	for (const { metadata } of blocks) {
		for (const [name, attribute] of Object.entries(asObject(metadata.providesContext))) {
			const members = [...membersOf(metadata.attributes), ...supportedMembers(metadata)];
			const type = members.find(([each]) => each === attribute)?.[1] ?? 'unknown';
			types.set(name, [...(types.get(name) ?? []), type]);
		}
	}
	return types;
}

/** The members of `WpAutopackBlocks`, for a file in `folder`. */
export function blocksType(blocks: Block[], folder: string): string {
	const provided = contextTypes(blocks);
	return objectType(
		blocks.map(({ name, source, metadata }) => {
			const used = new Set([metadata.usesContext].flat().filter((key) => typeof key === 'string'));
			const description = objectType([
				['metadata', `typeof import(${JSON.stringify(relativeRequest(folder, source))})`],
				['attributes', objectType(membersOf(metadata.attributes))],
				['supported', objectType(supportedMembers(metadata))],
				[
					'context',
					objectType([...used].map((key) => [key, unionType(provided.get(key) ?? []), true])),
				],
			]);
			return [name, description];
		}),
	);
}
