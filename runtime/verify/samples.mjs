// Runs in the editor: the blocks that a type is tried with.
import { survives } from './markup.mjs';

/** From an example, a variation or an entry of a template. Blocks that this site lacks are left out. */
function create(name, { attributes, innerBlocks }) {
	const { createBlock, getBlockType } = self.wp.blocks;
	const children = (innerBlocks ?? [])
		.map((each) =>
			Array.isArray(each) ? { name: each[0], attributes: each[1], innerBlocks: each[2] } : each,
		)
		.filter((child) => getBlockType(child.name))
		.map((child) => create(child.name, child));
	return createBlock(name, attributes ?? {}, children);
}

function madeUpValue(key, { type, enum: allowed, default: usual, role, __experimentalRole }, index) {
	if ([role, __experimentalRole].includes('local')) {
		return undefined;
	}
	const byType = {
		string: `sample-${key.toLowerCase()}`,
		'rich-text': `sample-${key.toLowerCase()}`,
		boolean: !usual,
		number: (Number(usual) || 0) + index + 1,
		integer: (Number(usual) || 0) + index + 1,
	};
	return allowed ? allowed.findLast((value) => value !== usual) : byType[[type].flat()[0]];
}

/** Defaults are not stored, so only a block with other values shows that an attribute has been renamed or dropped. */
function filled(name, keys) {
	const { createBlock, getBlockType } = self.wp.blocks;
	const definitions = getBlockType(name).attributes;
	const values = keys.map((key, index) => [key, madeUpValue(key, definitions[key] ?? {}, index)]);
	let attributes = {};
	// Twice, since one attribute may be saved only if a later one is set.
	for (const [key, value] of [...values, ...values].filter((entry) => entry[1] !== undefined)) {
		const more = { ...attributes, [key]: value };
		attributes = survives(createBlock(name, more)) ? more : attributes;
	}
	const withChild = createBlock(name, attributes, [
		createBlock('core/paragraph', { content: 'A sample child' }),
	]);
	return survives(withChild) ? withChild : createBlock(name, attributes);
}

/** What the editor adds to every block, or for what it supports. */
const ofEditor =
	`lock metadata className style align anchor ariaLabel backgroundColor textColor gradient borderColor
	fontSize fontFamily fitText layout`.split(/\s+/);

/** By origin. `declared` are the attributes of its block.json. */
export function samplesOf(name, declared = []) {
	const { getBlockType, getBlockVariations } = self.wp.blocks;
	const { example, attributes } = getBlockType(name);
	const own = Object.keys(attributes).filter((key) => declared.includes(key) || !ofEditor.includes(key));
	return {
		defaults: create(name, {}),
		...(example && { example: create(name, example) }),
		...Object.fromEntries(
			(getBlockVariations(name) ?? []).map((variation) => [
				`variation-${variation.name}`,
				create(name, variation),
			]),
		),
		filled: filled(name, own),
	};
}

/** The block within the parents that it needs. */
export function withParents(block, seen = [block.name]) {
	const { createBlock, getBlockType } = self.wp.blocks;
	const lacking = (names) =>
		names?.length > 0 &&
		!names.includes('core/post-content') &&
		!names.some((name) => seen.slice(1).includes(name));
	const { parent } = getBlockType(block.name);
	const isTop = !parent?.length || parent.includes('core/post-content');
	const wanted = isTop ? seen.map((name) => getBlockType(name).ancestor).find(lacking) : parent;
	if (!wanted) {
		return block;
	}
	const chosen = wanted.find((name) => getBlockType(name) && !seen.includes(name));
	if (!chosen) {
		throw new Error(`It needs to be within ${wanted.join(' or ')}, which the editor does not have.`);
	}
	return withParents(createBlock(chosen, {}, [block]), [...seen, chosen]);
}
