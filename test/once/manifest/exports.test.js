import { createRequire } from 'node:module';
import { validate } from 'schema-utils';
import { expect, test } from 'vitest';
import { packageRoot } from '../../support/project.js';
import { loadPeer } from './on-webpack.js';

const ours = createRequire(`${packageRoot}/`)('wp-autopack/manifest');

test("the helpers answer as webpack-assets-manifest's do", () => {
	const predicates = loadPeer('webpack-assets-manifest/type-predicate');
	const values = [null, undefined, 0, '', Symbol('a'), [], {}, { key: 1 }, { value: 1 }, () => {}];
	for (const name of ['isObject', 'isKeyValuePair', 'isPropertyKey']) {
		expect(values.map(ours[name])).toEqual(values.map(predicates[name]));
	}
	const { getSRIHash } = loadPeer('webpack-assets-manifest/helpers');
	expect(ours.getSRIHash('sha384', 'a')).toBe(getSRIHash('sha384', 'a'));
});

test('the schema has their options, and schema-utils judges by it as the plugin does', () => {
	const { optionsSchema } = loadPeer('webpack-assets-manifest/options-schema');
	expect(Object.keys(ours.optionsSchema.properties)).toEqual(
		expect.arrayContaining(Object.keys(optionsSchema.properties)),
	);
	const good = { customize() {}, fileExtRegex: /a/, assets: {}, publicPath: true, merge: 'customize' };
	expect(() => validate(ours.optionsSchema, good)).not.toThrow();
	for (const bad of [{ customize: 1 }, { fileExtRegex: 'a' }, { assets: [] }, { output: '' }, { no: 1 }]) {
		expect(() => validate(ours.optionsSchema, bad)).toThrow(/Invalid configuration/);
		expect(() => new ours.ManifestPlugin(bad)).toThrow(/Invalid options/);
	}
});
