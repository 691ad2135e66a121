import path from 'node:path';
import { parse } from 'jsonc-parser';
import { asObject, type JsonObject } from '../input/json.js';
import { UserError } from '../input/problem.js';
import { attributesType } from '../types/blocks.js';
import { FrozenFiles, type Surroundings } from './frozen-files.js';
import { findSettings, hasOtherSpread, memberOf } from './settings.js';
import type { Version } from './versions.js';

export interface Subject extends Surroundings {
	blockJson: string;
	/** Those that may hold its settings. */
	scripts: string[];
	/** Of the deprecation, such as `v1`. */
	name: string;
	isTyped: boolean;
	/** The project has the types of its blocks written. */
	hasBlockTypes: boolean;
}

export interface Frozen {
	/** By name. */
	files: [string, string][];
	unfrozen: string[];
	/** Those of block.json. */
	attributes: string[];
	commit?: string;
}

/** A deprecation inherits none of these from its block. */
const keys = ['apiVersion', 'attributes', 'supports', 'save'];

function typesText(metadata: JsonObject, isInBlockJson: boolean): string {
	return `export type SavedAttributes = ${isInBlockJson ? attributesType(metadata) : 'Record<string, any>'};

export type SavedProps = { attributes: SavedAttributes };
`;
}

function importText([request, specifiers]: [string, string[]]): string {
	const list = specifiers.join(', ');
	return `import ${/^default as (\w+)$/.exec(list)?.[1] ?? `{ ${list} }`} from '${request}';`;
}

function indexText(
	{ blockName, name, isTyped, hasBlockTypes }: Subject,
	imports: string[],
	members: string[],
): string {
	const [names, type] = hasBlockTypes
		? ['BlockAttributes, BlockDeprecation', `BlockDeprecation<BlockAttributes<'${blockName}'>>`]
		: ['BlockDeprecation', 'BlockDeprecation'];
	const all = [...(isTyped ? [`import type { ${names} } from 'wp-autopack/blocks';`] : []), ...imports];
	return `// An earlier version of ${blockName}, by which the editor opens the posts that it saved.
// Leave this folder as it is, apart from adding isEligible() and migrate() below.
${all.join('\n')}

const ${name}${isTyped ? `: ${type}` : ''} = {
	${members.join(',\n').replaceAll('\n', '\n\t')},
};

export default ${name};
`;
}

/** The files of a deprecation that stands for this version of the block. */
export function freeze(subject: Subject, version: Version): Frozen {
	const { blockName, blockJson, isTyped } = subject;
	const settings = findSettings(blockName, subject.scripts, version);
	const metadata = asObject(parse(version.read(blockJson) ?? '{}'));
	if (
		hasOtherSpread(settings) &&
		!(memberOf(settings, 'save') && (metadata.attributes ?? memberOf(settings, 'attributes')))
	) {
		throw new UserError({
			place: path.relative(process.cwd(), settings.module.file),
			cause: `The block's settings spread another object, which may hold its save or its attributes.`,
			fix: 'Name "save" and "attributes" in the settings themselves, or write the deprecation by hand.',
		});
	}
	const copies = new FrozenFiles(version, subject);
	const imports = new Map<string, string[]>();
	const values: JsonObject = { attributes: {}, ...metadata };
	// `save` first, since it gives its name to the excerpt of a file that holds several.
	const members = keys.toReversed().flatMap((key) => {
		const member = memberOf(settings, key);
		if (member?.node.type === 'ObjectProperty' && member.node.value.type === 'NumericLiteral') {
			return `${key}: ${member.node.value.value}`;
		}
		if (member) {
			const { request, imported } = copies.add(settings, key, member);
			imports.set(request, [
				...(imports.get(request) ?? []),
				imported === key ? key : `${imported} as ${key}`,
			]);
			return key;
		}
		if (key === 'save') {
			return 'save: () => null';
		}
		return values[key] === undefined ? [] : `${key}: ${JSON.stringify(values[key], null, '\t')}`;
	});
	const index = indexText(subject, [...imports].map(importText), members.toReversed());
	const own: [string, string][] = isTyped
		? [
				['index.ts', index],
				['types.ts', typesText(metadata, !memberOf(settings, 'attributes'))],
			]
		: [['index.js', index]];
	return {
		files: [...own, ...copies.files],
		unfrozen: [...copies.unfrozen],
		attributes: Object.keys(asObject(metadata.attributes)),
		commit: version.commit,
	};
}
