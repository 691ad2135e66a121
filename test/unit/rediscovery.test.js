import fs from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { discover, discoverer } from '../../lib/discovery/index.js';
import { resolveSettings } from '../../lib/options/settings.js';
import { recommended } from '../../lib/presets.js';
import { createProject } from '../support/project.js';
import { block } from '../support/sources.js';

const fields = { script: 'file:./index.js', style: 'file:../../lib/a.css' };
const metadata = (name, more) => JSON.stringify({ name: `acme/${name}`, title: name, ...fields, ...more });
const scripts = ['a();', 'b();', '//ADDITIONAL_DEPENDENCIES: one', '//ADDITIONAL_DEPENDENCIES: two'];

/** Each file with the contents that it may get. `null` removes it. */
const contents = {
	'src/blocks/a/block.json': [metadata('a'), metadata('a', { title: 'Other' }), metadata('z')],
	'src/blocks/b/block.json': [metadata('b'), metadata('b', { script: [] }), null],
	'src/blocks/a/index.ts': scripts,
	'src/blocks/b/index.ts': scripts,
	'src/blocks/a/index.js': [...scripts, null],
	'src/blocks/a/parts/row.php': ['<?php', null],
	'src/blocks/a/template.php': ['<?php', null],
	'src/lib/a.css': ['a {}', null],
	'src/site/deep/menu.ts': [...scripts, null],
	'src/fonts/a.woff2': ['font', null],
	'src/variables.js': [`module.exports = require('./tokens');`, 'exports.a = 1;', null],
	'src/tokens.json': ['{"a":2}', '{"a":3}'],
	'src/tokens.js': ['exports.a = 4;', null],
	'theme.json': ['{"settings":{"custom":{"a":1}}}', '{"settings":{"custom":{"a":2}}}', '{', null],
	'package.json': ['{"name":"acme"}', '{"name":"acme","scripts":{"a":"wp-scripts plugin-zip"}}'],
};

function start() {
	const project = createProject({
		...block('a', fields, { 'index.ts': '' }),
		...block('b', fields, { 'index.ts': '' }),
		'src/lib/a.scss': '',
		'src/tokens.json': '{}',
	});
	const options = { ...recommended, src: { blocks: true, 'site/**/*.ts': true }, copy: ['fonts/**'] };
	const settings = resolveSettings(options, project.path('webpack.config.js'));
	return { project, settings, current: discoverer(settings) };
}

afterEach(() => vi.useRealTimers());

test('an edit that the plan does not depend on keeps it', () => {
	const { project, current } = start();
	const plan = current();
	project.write({ 'src/blocks/a/index.ts': 'changed();', 'src/lib/a.scss': 'a { top: 0 }' });
	expect(plan.errors).toEqual([]);
	expect(current()).toBe(plan);
});

test.each([
	['are recent', 0],
	['are old enough for their times to be trusted', 60_000],
])('after random edits to files that %s, the plan equals a fresh one', async (_, age) => {
	vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + age });
	const { project, settings, current } = start();
	const edit = fc.oneof(
		...Object.entries(contents).map(([file, texts]) =>
			fc.tuple(fc.constant(file), fc.constantFrom(...texts)),
		),
	);
	for (const [file, text] of fc.sample(edit, { seed: 11, numRuns: 200 })) {
		if (text === null) {
			fs.rmSync(project.path(file), { force: true });
		} else {
			project.write({ [file]: text });
		}
		expect(current(), `after ${file}`).toEqual(discover(settings));
		current();
		// With the clock put forward, only this keeps two edits of a file from having one time.
		await new Promise((resolve) => setTimeout(resolve, age && 12));
	}
});
