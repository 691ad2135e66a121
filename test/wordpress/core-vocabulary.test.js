// What discovery knows of WordPress is compared here with a real one.
import fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { likelyMistakes } from '../../lib/discovery/blocks/mistakes.js';
import { coreBlocks } from '../../lib/discovery/blocks/core-vocabulary.js';
import { themeVariables } from '../../lib/discovery/variables/theme-variables.js';
import { planOf } from '../support/plan.js';
import { createProject } from '../support/project.js';
import { block } from '../support/sources.js';
import { bootWordPress, phpValue } from '../support/wordpress.js';

let site;

beforeAll(async () => {
	site = await bootWordPress();
});
afterAll(() => site?.close());

const readAll = (pattern) =>
	site.php(`return array_map(fn ($file) => json_decode(file_get_contents($file)), glob(${pattern}));`);

const leaves = (tree) =>
	Object.values(tree).flatMap((each) => (each instanceof Object ? leaves(each) : [each]));

/** For each theme.json, the custom properties that we name and those that core prints. */
async function properties(themes) {
	const sheets = await site.php(`return array_map(function ($theme) {
		$merged = new WP_Theme_JSON(['version' => 3, 'settings' => ['spacing' => [
			'spacingScale' => wp_json_file_decode(ABSPATH . WPINC . '/theme.json', ['associative' => true])['settings']['spacing']['spacingScale'],
		]]], 'default');
		$merged->merge(new WP_Theme_JSON($theme + ['styles' => ['color' => ['text' => 'red']]]));
		return $merged->get_stylesheet(['variables', 'styles'], ['theme']);
	}, json_decode(${phpValue(JSON.stringify(themes))}, true));`);
	return themes.map((theme, index) => {
		const { raw, ...named } = themeVariables(theme);
		const values = leaves(raw);
		const printed = sheets[index].matchAll(
			/(--wp--(?:preset|custom|style--global)--[^:;()\s]+): ?([^;]*);/g,
		);
		return {
			ours: Object.fromEntries(
				leaves(named).map((name, at) => [name.slice(4, -1), String(values[at])]),
			),
			core: Object.fromEntries([...printed].map(([, name, value]) => [name, value])),
		};
	});
}

test("core's own blocks get no warning, and are all known", async () => {
	const blocks = await readAll(`ABSPATH . WPINC . '/blocks/*/block.json'`);
	expect(blocks.length).toBeGreaterThan(80);
	expect(blocks.flatMap((metadata) => likelyMistakes(metadata, metadata.name))).toEqual([]);
	expect(blocks.filter(({ name }) => !coreBlocks.includes(name.replace('core/', '')))).toEqual([]);
});

test("the variables of core's themes name the properties that core prints", async () => {
	const themes = await readAll(`WP_CONTENT_DIR . '/themes/*/theme.json'`);
	expect(themes.length).toBeGreaterThan(0);
	for (const { ours, core } of await properties(
		themes.map(({ version, settings }) => ({ version, settings })),
	)) {
		expect(Object.keys(ours).sort()).toEqual(Object.keys(core).sort());
	}
});

test('slugs, custom keys and spacing scales give the names and values that core gives', async () => {
	const parts = [
		'a',
		'xl',
		'XL',
		'Big',
		'2',
		'10',
		'1st',
		'4th',
		'11th',
		'2ND',
		'-',
		'_',
		' ',
		'/',
		"'",
		'é',
		'É',
	];
	const name = fc
		.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 4 })
		.map((each) => each.join(''))
		.filter((text) => /[a-z\d]/i.test(text));
	const scale = fc.record(
		{
			operator: fc.constantFrom('+', '*'),
			increment: fc.constantFrom(0.25, 0.5, 1, 1.5, 2),
			steps: fc.integer({ min: 0, max: 14 }),
			mediumStep: fc.constantFrom(1, 1.25, 16),
			unit: fc.constantFrom('px', '%'),
		},
		{ requiredKeys: ['steps'] },
	);
	const themes = fc
		.sample(fc.tuple(name, name, name, scale), { seed: 13, numRuns: 300 })
		.map(([a, b, c, spacingScale]) => ({
			version: 3,
			settings: {
				color: { palette: [{ slug: a, color: 'red' }] },
				custom: { [b]: { [c]: 1.5, list: ['1px', '2px'] } },
				layout: { wideSize: '70rem' },
				spacing: { spacingScale, spacingSizes: [{ slug: '60', size: '9em' }] },
			},
		}));
	for (const { ours, core } of await properties(themes)) {
		expect(ours).toEqual(core);
	}
});

test("blockHandles: 'core' gives the handles that core would", async () => {
	const scripts = ['editorScript', 'script', 'viewScript', 'viewScriptModule'];
	const fields = [...scripts, 'editorStyle', 'style', 'viewStyle'];
	const values = (field) =>
		['a', 'b'].map((name) => `file:./${name}.${scripts.includes(field) ? 'js' : 'scss'}`);
	const files = { 'a.js': '', 'b.js': '', 'a.scss': '', 'b.scss': '' };
	const metadata = Object.fromEntries(fields.map((field) => [field, values(field)]));
	const project = createProject(block('my-card', metadata, files));
	const expected = await site.php(`return array_merge(...array_map(
		fn ($field) => [generate_block_asset_handle('acme/my-card', $field), generate_block_asset_handle('acme/my-card', $field, 1)],
		${phpValue(fields)}
	));`);
	expect(planOf(project, { src: { blocks: true }, blockHandles: 'core' }).handles).toEqual(expected);
});
