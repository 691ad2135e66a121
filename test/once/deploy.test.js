// During a deploy, a request may meet any file in its old state, in its new one, or not at all: OPcache renews each
// file at a time of its own, and a copy brings them one by one. These tests put such mixtures on disk.
import fs from 'node:fs';
import fc from 'fast-check';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { assetsIn } from '../support/page-assets.js';
import { bootWithPlugins } from '../support/plugins.js';
import { config, createProject, Project, temporaryFolder } from '../support/project.js';
import { block } from '../support/sources.js';

const fixture = (name) => JSON.parse(fs.readFileSync(new URL(`../fixtures/${name}.json`, import.meta.url)));
const release = fixture('built-with-0.1');
const withSharedRuntime = fixture('built-with-shared-runtime');
const oldRuntime = 'wp-autopack-runtime.d7b4557a.php';
const inDist = (files) =>
	Object.fromEntries(Object.entries(files).map(([name, text]) => [`dist/${name}`, text]));
const outputOf = (project) =>
	Object.fromEntries(project.list().map((file) => [file, project.read(`dist/${file}`)]));
let upgraded, upgradeLog, fresh, later, sharing, site, post;

beforeAll(async () => {
	const project = createProject({ ...release.sources, ...inDist(release.output) });
	project.remove('src/blocks/gone');
	upgradeLog = await project.build();
	upgraded = outputOf(project);
	project.remove('dist');
	await project.build();
	fresh = outputOf(project);

	// A later release, whose runtime differs, builds a project that has lost its extensions and shares code.
	const common = `export const text = '${'common '.repeat(4000)}';`;
	const uses = (from) => `import { text } from '${from}/common.js'; show(text);`;
	project.install().write({
		'webpack.config.js': config(
			`sharedChunks: true, src: { blocks: true, 'menu.js': { locations: { clientView: true } } }`,
		),
		'src/common.js': common,
		'src/menu.js': uses('.'),
		'src/blocks/card/view.js': uses('../..'),
		...block('new', {}, { 'setup.php': '<?php', 'template.php': 'New' }),
	});
	fs.appendFileSync(project.path('node_modules/wp-autopack/runtime/class-tags.php'), '// Changed.\n');
	await project.build();
	later = outputOf(project);

	const sharer = createProject({ ...withSharedRuntime.sources, ...inDist(withSharedRuntime.output) });
	await sharer.build();
	sharing = outputOf(sharer);

	site = await bootWithPlugins({}, { php: '7.4' });
	post = await site.createPost(
		'<!-- wp:acme/card /--><!-- wp:acme/gone /--><!-- wp:acme/new /--><!-- wp:paragraph --><p>A</p><!-- /wp:paragraph -->',
	);
});
afterAll(() => site?.close());

/** The page of a site with this output. The harness throws on a fatal error. */
async function pageWith(output, { notices = false } = {}) {
	const present = Object.entries(output).filter(([, text]) => text !== undefined);
	const plugin = new Project(temporaryFolder()).write(inDist(Object.fromEntries(present)));
	await site.mount('wp-content/plugins/acme', plugin.dir);
	const muPlugin = `require WP_PLUGIN_DIR . '/acme/dist/unified-loader.php';
		add_action('wp_footer', fn () => array_column(WP_Block_Type_Registry::get_instance()->get_all_registered(), 'variations'));`;
	const { text } = await site.get(post, { muPlugin, notices });
	site.takeNotices();
	expect(text).toContain('</html>');
	return text;
}

const card = /class="card">http:\S+\/acme\/dist\/menu\.js\?ver=\w+</;

test('a build into the output of release 0.1 prunes by its record, and leaves what a first build would', () => {
	expect(upgradeLog).not.toMatch(/warning/i);
	expect(upgraded).toEqual(fresh);
	expect(Object.keys(upgraded).filter((name) => /(^|\/)\.|gone/.test(name))).toEqual([]);
});

describe('the site works whole while OPcache holds', () => {
	const pick = (output, pattern) =>
		Object.fromEntries(Object.entries(output).filter(([name]) => pattern.test(name)));

	test.each([
		["release 0.1's assets-loader.php", /^assets-loader/],
		['its loaders and its runtime', /loader|runtime/],
		['its other loaders', /(?<!assets)-loader/],
		['its assets-map.php', /assets-map/],
	])('%s', async (_, held) => {
		const html = await pageWith({ ...fresh, ...pick(release.output, held) });

		expect(html).toMatch(card);
		expect(assetsIn(html)).toEqual(assetsIn(await pageWith(fresh)));
	});

	test("this release's loader or runtime beside a later release's files", async () => {
		expect(later['wp-autopack-runtime.php']).not.toBe(fresh['wp-autopack-runtime.php']);
		const expected = assetsIn(await pageWith(later));
		expect(expected).toContainEqual(expect.stringContaining('acme_shared_'));

		for (const held of ['assets-loader.php', 'wp-autopack-runtime.php']) {
			const html = await pageWith({ ...later, [held]: fresh[held] });
			expect(html).toMatch(card);
			expect(assetsIn(html)).toEqual(expected);
		}
	});
});

test.each(['assets-loader.php', 'wp-autopack-runtime.php'])(
	'the release with a shared runtime and this one each work whole with the %s of the other',
	async (held) => {
		expect(Object.keys(sharing)).not.toContain('chunks/shared-runtime.js');
		const outputs = [withSharedRuntime.output, sharing];
		for (const [output, other] of [outputs, outputs.toReversed()]) {
			const mixed = await pageWith({ ...output, [held]: other[held] });

			expect(assetsIn(mixed)).toEqual(assetsIn(await pageWith(output)));
		}
	},
);

test("release 0.1's loader is not fatal when its runtime has been replaced before the new one has come", async () => {
	await pageWith({ ...release.output, [oldRuntime]: fresh[oldRuntime] }, { notices: true });
});

test('no single file that is missing is fatal', async () => {
	const included = Object.keys(later).filter((name) => /(?<!unified-loader|\.asset)\.php$/.test(name));
	expect(included.length).toBeGreaterThan(8);
	for (const name of included) {
		await pageWith({ ...later, [name]: undefined }, { notices: true });
	}
});

test.each([
	['release 0.1 and this one', () => [release.output, { ...release.output, ...fresh }]],
	['release 0.1 and a later one', () => [release.output, { ...release.output, ...later }]],
	['the release with a shared runtime and this one', () => [withSharedRuntime.output, sharing]],
	['this release and a later one that deletes files', () => [fresh, later]],
])('no mixture of %s is fatal', async (_, outputs) => {
	const [before, after] = outputs();
	const states = Object.keys({ ...before, ...after }).map((name) => [
		name,
		fc.constantFrom(before[name], after[name]),
	]);
	const mixtures = fc.sample(fc.record(Object.fromEntries(states)), {
		seed: 20261220,
		numRuns: 12,
		unbiased: true,
	});
	for (const mixture of mixtures) {
		await pageWith(mixture, { notices: true });
	}
});

test('projects of release 0.1 and of this one share a site, whichever loads first', async () => {
	for (const [folder, output] of Object.entries({ old: release.output, new: fresh })) {
		await site.mount(
			`wp-content/plugins/${folder}`,
			new Project(temporaryFolder()).write(inDist(output)).dir,
		);
	}
	for (const order of [
		['old', 'new'],
		['new', 'old'],
	]) {
		const muPlugin = order
			.map((folder) => `require WP_PLUGIN_DIR . '/${folder}/dist/plain-entrypoints-loader.php';`)
			.join('');
		const { text } = await site.get(post, { muPlugin: `${muPlugin} acme_asset_handle('menu.js');` });

		expect(text.match(/(old|new)(?=\/dist\/menu\.js)/g)).toEqual(order);
	}
});
