// A project written for any release keeps its paths, handles and exports. test/releases has what each release gave.
import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { observePackage, observeProject } from '../releases/observe.js';
import { releases } from '../releases/projects.js';
import { bootWordPress } from '../support/wordpress.js';

/** Where the releases differ from each other, and only one can be followed. */
const superseded = {
	// These files are still built. A handle has one URL, and keeps that of the later release, with the same code.
	'27e8969': {
		destinations: [
			'script acme.main is dist/app.js',
			'script acme.one is dist/js.js',
			'script acme.two is dist/js-ts.js',
			'style acme.main is dist/app-js.css',
			'style acme.theme is dist/app.css',
		],
	},
	// This release had lost the template of an ACF block.
	ac915d2: { 'blocks and extensions': ['block acme/fields renders: '] },
};

let site;
beforeAll(async () => (site = await bootWordPress()));
afterAll(() => site?.close());

const observed = new Map();
const once = (key, observe) => observed.get(key) ?? observed.set(key, observe()).get(key);

describe.each(Object.keys(releases))('release %s', (commit) => {
	const recorded = JSON.parse(fs.readFileSync(new URL(`../releases/${commit}.json`, import.meta.url)));
	function expectKept(name, facts) {
		expect(recorded[name].length).toBeGreaterThan(10);
		expect(recorded[name].filter((fact) => !facts.includes(fact))).toEqual(
			superseded[commit]?.[name] ?? [],
		);
	}

	test('the package exports what it did', async () => {
		expectKept('package', await once('package', observePackage));
	});

	describe.each(['rspack', 'webpack'])('on %s', (engine) => {
		test.each(Object.entries(releases[commit]))('%s', async (name, files) => {
			expectKept(name, await once(engine + name, () => observeProject(files, { site, engine })));
		});
	});
});
