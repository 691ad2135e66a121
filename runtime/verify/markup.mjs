// Runs in the editor: what it makes of saved markup.

/** As a post would store it: rich text is its HTML, and nothing is undefined. */
const plain = (value) => JSON.parse(JSON.stringify(value));
const isEqual = (a, b) => JSON.stringify(a) === JSON.stringify(b);

const contentOf = ({ attributes, innerBlocks }) => ({
	attributes: plain(attributes),
	innerBlocks: innerBlocks.map(contentOf),
});

const flatten = (nodes) =>
	nodes.flatMap((node) => (node.blockName ? [node, ...flatten(node.innerBlocks)] : []));

/** Core's own serializeRawBlock() joins empty lines, which a <pre> would notice. */
function markupOf({ blockName, attrs, innerContent, innerBlocks }) {
	const children = [...innerBlocks];
	const json = JSON.stringify(attrs ?? {}).replaceAll('--', '\\u002d\\u002d');
	const inner = innerContent.map((piece) => piece ?? markupOf(children.shift())).join('');
	return `<!-- wp:${blockName} ${json} -->${inner}<!-- /wp:${blockName} -->`;
}

const parse = (markup) => self.wp.blocks.parse(markup, { __unstableSkipMigrationLogs: true })[0];

/** Parses, and also gives what the block's deprecations read from the markup before they migrated it. */
function parseAndListen(markup, type) {
	const inputs = [];
	const migrating = (type.deprecated ?? [])
		.filter(({ migrate }) => migrate)
		.map((each) => [each, each.migrate]);
	for (const [deprecation, migrate] of migrating) {
		deprecation.migrate = (attributes, ...rest) => {
			inputs.push({ attributes: plain(attributes), definitions: deprecation.attributes });
			return migrate(attributes, ...rest);
		};
	}
	try {
		return { block: parse(markup), input: inputs.at(-1) };
	} finally {
		migrating.forEach(([deprecation, migrate]) => (deprecation.migrate = migrate));
	}
}

function expectedOf({ name, attributes }) {
	try {
		return self.wp.blocks.getSaveContent(name, attributes);
	} catch (error) {
		return `save() throws: ${error.message}`;
	}
}

function readBlock(node) {
	const { blocks } = self.wp;
	const type = blocks.getBlockType(node.blockName);
	if (!type) {
		return { failure: 'The editor has no block of this name.' };
	}
	const { block, input } = parseAndListen(markupOf(node), type);
	if (!block.isValid) {
		return { invalid: { saved: block.originalContent, expected: expectedOf(block) } };
	}
	const resaved = parse(blocks.serialize(block));
	if (!resaved.isValid) {
		return {
			invalid: { saved: resaved.originalContent, expected: expectedOf(resaved), isResaved: true },
		};
	}
	const { attributes, definitions = {} } = input ?? {
		attributes: plain(block.attributes),
		definitions: type.attributes,
	};
	const entries = Object.entries({ ...attributes, ...node.attrs });
	const isDefault = ([key, value]) =>
		!(key in (node.attrs ?? {})) &&
		!definitions[key]?.source &&
		isEqual(value, definitions[key]?.default);
	return {
		saved: {
			attributes: Object.fromEntries(entries.filter((entry) => !isDefault(entry))),
			defaults: Object.fromEntries(entries.filter(isDefault)),
			innerBlocks: node.innerBlocks.flatMap((child) => parse(markupOf(child)) ?? []).map(contentOf),
		},
		now: contentOf(resaved),
		isCurrent: !input && blocks.validateBlock(block)[0],
	};
}

/** Opens and saves each block of these namespaces in the markup, one by one. */
export function read(markup, namespaces) {
	return flatten(self.wp.blockSerializationDefaultParser.parse(markup)).flatMap((node, index) => {
		const place = { index, name: node.blockName };
		try {
			return namespaces.includes(node.blockName.split('/')[0])
				? [{ ...place, ...readBlock(node) }]
				: [];
		} catch (error) {
			return [{ ...place, failure: `Opening it throws: ${error.message}` }];
		}
	});
}

/** Whether a block comes back from a post as it went in. */
export function survives(block) {
	try {
		const again = parse(self.wp.blocks.serialize(block));
		const given = Object.entries(plain(block.attributes));
		return (
			again.isValid &&
			again.innerBlocks.length === block.innerBlocks.length &&
			given.every(([key, value]) => !value || isEqual(value, again.attributes[key]))
		);
	} catch {
		return false;
	}
}
