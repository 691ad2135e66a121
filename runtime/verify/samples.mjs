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

function madeUpValue(key, definition, index) {
	const { type, enum: allowed, default: usual, query, role, __experimentalRole } = definition;
	if ([role, __experimentalRole].includes('local')) {
		return undefined;
	}
	const text = `sample-${key.toLowerCase()}`;
	const number = (Number(usual) || 0) + index + 1;
	const members = Object.entries(query ?? {}).map(([name, each]) => [
		name,
		madeUpValue(name, { type: 'string', ...each }, index),
	]);
	const byType = {
		string: text,
		'rich-text': text,
		boolean: !usual,
		number,
		integer: number,
		// In the shape of the default, where that shows one.
		array: query ? [Object.fromEntries(members)] : [usual?.[0] ?? text].concat(usual ?? []),
		object: { ...usual, sample: text },
	};
	return allowed ? allowed.findLast((value) => value !== usual) : byType[[type].flat()[0]];
}

function savesMarkup({ name, attributes }) {
	return self.wp.blocks.getSaveContent(name, attributes) !== '';
}

/** The attributes of `base`, with as many of these values as the block saves and gives back. */
function surviving(base, values) {
	let block = base;
	// Twice, since one attribute may be saved only if a later one is set.
	for (const [key, value] of [...values, ...values].filter((entry) => entry[1] !== undefined)) {
		const more = self.wp.blocks.createBlock(base.name, { ...block.attributes, [key]: value });
		block = survives(more) && (savesMarkup(more) || !savesMarkup(block)) ? more : block;
	}
	return block.attributes;
}

/** Defaults are not stored, so only a block with other values shows that an attribute has been renamed or dropped. */
function filled(base, keys) {
	const { createBlock, getBlockType } = self.wp.blocks;
	const { name } = base;
	const [definitions, usual] = [getBlockType(name).attributes, createBlock(name).attributes];
	const attributes = surviving(
		base,
		keys
			.filter((key) => JSON.stringify(base.attributes[key]) === JSON.stringify(usual[key]))
			.map((key, index) => [key, madeUpValue(key, definitions[key] ?? {}, index)]),
	);
	const withChild = createBlock(name, attributes, [
		createBlock('core/paragraph', { content: 'A sample child' }),
	]);
	return survives(withChild) ? withChild : createBlock(name, attributes);
}

/** With what an author can set in the sidebar: a post that has it breaks when the block gives up that support. */
function styled(base) {
	const { createBlock, getBlockType } = self.wp.blocks;
	const { supports = {} } = getBlockType(base.name);
	const { align, anchor, color, spacing, typography, dimensions, __experimentalBorder: border } = supports;
	const sides = (allowed, length) =>
		allowed && {
			[allowed.includes?.('top') === false && !allowed.includes('vertical') ? 'left' : 'top']: length,
		};
	const present = (object) => {
		const entries = Object.entries(object).filter(([, value]) => value);
		return entries.length > 0 ? Object.fromEntries(entries) : undefined;
	};
	const values = present({
		align: align === true ? 'wide' : align?.[0],
		// Releases of WordPress differ in whether a dynamic block stores one.
		anchor: anchor && savesMarkup(base) && 'sample-anchor',
		style: present({
			color: present({
				text: color && color.text !== false && '#112233',
				background: color && color.background !== false && '#ddeeff',
			}),
			spacing: present({
				margin: sides(spacing?.margin, '11px'),
				padding: sides(spacing?.padding, '12px'),
			}),
			typography: present({
				fontSize: typography?.fontSize && '13px',
				lineHeight: typography?.lineHeight && '1.7',
			}),
			border: present({ radius: border?.radius && '14px', width: border?.width && '3px' }),
			dimensions: present({ minHeight: dimensions?.minHeight && '15px' }),
		}),
	});
	return values && createBlock(base.name, surviving(base, Object.entries(values)));
}

/** What the editor adds to every block, or for what it supports. */
const ofEditor =
	`lock metadata className style align anchor ariaLabel backgroundColor textColor gradient borderColor
	fontSize fontFamily fitText layout`.split(/\s+/);

/** By origin. `declared` are the attributes of its block.json. */
export function samplesOf(name, declared = []) {
	const { createBlock, getBlockType, getBlockVariations } = self.wp.blocks;
	const { example, attributes } = getBlockType(name);
	const own = Object.keys(attributes).filter((key) => declared.includes(key) || !ofEditor.includes(key));
	const real = {
		defaults: create(name, {}),
		...(example && { example: create(name, example) }),
		...Object.fromEntries(
			(getBlockVariations(name) ?? []).map((variation) => [
				`variation-${variation.name}`,
				create(name, variation),
			]),
		),
	};
	// Many a block saves nothing until it has what cannot be made up, such as an image or an icon.
	const sound = [...Object.values(real).slice(1), real.defaults]
		.map((block) => createBlock(name, block.attributes))
		.filter(survives);
	const base = sound.find(savesMarkup) ?? sound[0] ?? real.defaults;
	const withStyles = styled(base);
	return { ...real, filled: filled(base, own), ...(withStyles && { styled: withStyles }) };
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
