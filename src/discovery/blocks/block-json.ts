import { isJsonObject, type JsonObject, readJsonObject } from '../../input/json.js';
import { type Problem, show, UserError } from '../../input/problem.js';
import { assetFields } from './asset-fields.js';

const isText = (value: unknown) => typeof value === 'string';
const isTextList = (value: unknown) => Array.isArray(value) && value.every(isText);

type Rule = [accepts: (value: unknown) => boolean, expected: string];

const assetRule: Rule = [(value) => isText(value) || isTextList(value), 'a string or a list of strings'];
const fileRule: Rule = [isText, 'a path, such as "file:./render.php"'];
const objectRule: Rule = [(value) => isJsonObject(value) || Array.isArray(value), 'an object'];

/** The fields that the build reads, and those whose wrong type would be a PHP error on every request. */
const rules: Record<string, Rule> = {
	...Object.fromEntries(Object.keys(assetFields).map((field) => [field, assetRule])),
	render: fileRule,
	setup: fileRule,
	textdomain: [isText, 'a string'],
	variations: [(value) => isText(value) || Array.isArray(value), 'a list, or the path of a PHP file'],
	attributes: objectRule,
	supports: objectRule,
	blockHooks: [
		(value) => objectRule[0](value) && Object.values(value as object).every(isText),
		'an object of block names and positions',
	],
};

/** Core takes `false` in these for no file. */
const isFileField = (field: string) => field === 'render' || Object.hasOwn(assetFields, field);

/** ACF gives a name that has no namespace its own, and makes a slug of it. */
function acfName(name: string): string {
	const slug = name.normalize('NFD').toLowerCase().replace(/[_ ]/g, '-');
	return `acf/${slug.replace(/[^a-z0-9-]/g, '')}`;
}

/** The name that WordPress will know the block by, if it would accept that. */
export function blockName({ name, acf }: JsonObject): string | undefined {
	const full = isText(name) && acf && !name.includes('/') ? acfName(name) : name;
	return isText(full) && /^[a-z0-9-]+\/[a-z0-9-]+$/.test(full) ? full : undefined;
}

export function nameProblem({ name }: JsonObject, label: string): Problem {
	return {
		place: `${label}, "name"`,
		cause: name === undefined ? 'The block has no name.' : `${show(name)} is not a block name.`,
		fix: 'Use "namespace/block-name", in lower-case letters, digits and hyphens. If this is no block, list its folder under "ignore" in its entry.',
	};
}

/** wp-scripts builds what any block.json names, so projects keep one for scripts that belong to no block. */
export function namesOnlyAssets(metadata: JsonObject): boolean {
	const { name, title } = metadata;
	return (
		name === undefined && title === undefined && Object.keys(assetFields).some((field) => metadata[field])
	);
}

export function readBlockJson(file: string, label: string): JsonObject {
	const metadata = readJsonObject(file, label);
	const problems: Problem[] = [];
	for (const [field, [accepts, expected]] of Object.entries(rules)) {
		const value = metadata[field];
		if (
			value !== undefined &&
			value !== null &&
			!(value === false && isFileField(field)) &&
			!accepts(value)
		) {
			problems.push({
				place: `${label}, "${field}"`,
				cause: `Invalid value ${show(value)}.`,
				fix: `Use ${expected}.`,
			});
		}
	}
	if (problems.length > 0) {
		throw new UserError(...problems);
	}
	return metadata;
}
