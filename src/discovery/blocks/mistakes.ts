// What WordPress ignores without a word. Plugins add keys of their own, so an unknown key counts only if it is
// very like a known one.
import { asObject, type Json, type JsonObject } from '../../input/json.js';
import { misspelt, type Problem, show, suggest } from '../../input/problem.js';
import { attributeKeys, attributeSources, blockKeys, supportKeys } from './core-vocabulary.js';

const fitsType: Record<string, (value: Json) => boolean> = {
	string: (value) => typeof value === 'string',
	'rich-text': (value) => typeof value === 'string',
	number: (value) => typeof value === 'number',
	integer: (value) => Number.isInteger(value),
	boolean: (value) => typeof value === 'boolean',
	array: (value) => Array.isArray(value),
	object: (value) => typeof value === 'object' && !Array.isArray(value),
	null: (value) => value === null,
};

const otherTypeNames = new Map(
	Object.entries({ bool: 'boolean', int: 'integer', float: 'number', text: 'string', html: 'string' }),
);

const supportNames = Object.keys(supportKeys);

type Finding = [path: string, cause: string, fix: string];

function misspeltKeys(value: unknown, known: readonly string[], above = ''): Finding[] {
	const object = asObject(value);
	return Object.keys(object).flatMap((key): Finding[] => {
		const meant = misspelt(key, known);
		return meant && !Object.hasOwn(object, meant)
			? [
					[
						above + key,
						`WordPress does not know the key "${key}", and ignores it.`,
						`Did you mean "${meant}"?`,
					],
				]
			: [];
	});
}

function attributeMistakes(name: string, definition: JsonObject): Finding[] {
	const at = `attributes.${name}.`;
	const { type = [], source, default: fallback = null } = definition;
	const types = [type].flat();
	const findings = misspeltKeys(definition, attributeKeys, at);
	const unknown = types.find((each) => typeof each !== 'string' || !Object.hasOwn(fitsType, each));
	if (unknown !== undefined) {
		const written = typeof unknown === 'string' ? unknown : JSON.stringify(unknown);
		const fix = suggest(otherTypeNames.get(written) ?? written, Object.keys(fitsType));
		findings.push([`${at}type`, `${show(unknown)} is not an attribute type.`, fix]);
	} else if (
		types.length > 0 &&
		fallback !== null &&
		!types.some((each) => fitsType[each as string]?.(fallback))
	) {
		// Core's own blocks use null as the default of any type.
		const cause = `The default ${show(fallback)} is not of the type ${types.map(show).join(' or ')}.`;
		findings.push([`${at}default`, cause, 'Change the default or the type.']);
	}
	const meant = typeof source === 'string' && misspelt(source, attributeSources);
	if (meant) {
		findings.push([
			`${at}source`,
			`${show(source)} is not an attribute source.`,
			`Did you mean "${meant}"?`,
		]);
	}
	return findings;
}

export function likelyMistakes(metadata: JsonObject, label: string): Problem[] {
	const supports = asObject(metadata.supports);
	const findings = [
		...misspeltKeys(metadata, blockKeys),
		...misspeltKeys(supports, supportNames, 'supports.'),
		...Object.entries(supports).flatMap(([name, value]) =>
			Object.hasOwn(supportKeys, name)
				? misspeltKeys(value, supportKeys[name] ?? [], `supports.${name}.`)
				: [],
		),
		...Object.entries(asObject(metadata.attributes)).flatMap(([name, definition]) =>
			attributeMistakes(name, asObject(definition)),
		),
	];
	if (!metadata.title && !findings.some(([, , fix]) => fix.includes('"title"'))) {
		findings.push([
			'title',
			'The block has no title, and the editor needs one.',
			'Add one, such as "title": "Hero".',
		]);
	}
	return findings.map(([path, cause, fix]) => ({ place: `${label}, "${path}"`, cause, fix }));
}
