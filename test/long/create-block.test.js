// What @wordpress/create-block writes, built by wp-scripts alone and by this package.
import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { describeBlock } from '../support/block-types.js';
import { createBlock, slugs } from '../support/create-block.js';
import { bootWithPlugins } from '../support/plugins.js';
import { config } from '../support/project.js';
import { phpVersions } from '../support/wordpress.js';

const projects = {};

beforeAll(async () => {
	for (const slug of slugs) {
		// --no-wp-scripts spares the install, and leaves the block's sources as they are.
		const created = await createBlock(slug, { flags: ['--no-wp-scripts'] });
		const project = (projects[slug] = created.link('@wordpress/browserslist-config'));
		await project.build({ args: ['build', '--experimental-modules'] });
		project.write({ 'webpack.config.js': config(`src: { '.': true }`) });
		expect(await project.build()).not.toMatch(/warning/i);
	}
});

test.each(slugs)('the %s block gets the files that wp-scripts gives it', (slug) => {
	const namesIn = (folder) => fs.readdirSync(projects[slug].path(`${folder}/${slug}`)).sort();

	expect(namesIn('dist')).toEqual(namesIn('build'));
	expect(projects[slug].readJson(`dist/${slug}/block.json`)).toEqual(
		projects[slug].readJson(`build/${slug}/block.json`),
	);
});

describe.each(phpVersions)('on PHP %s', (php) => {
	let site;
	const each = (statement) => slugs.map((slug) => statement(`WP_PLUGIN_DIR . '/${slug}`, slug)).join('\n');
	const byLoader = each((folder) => `require ${folder}/dist/unified-loader.php';`);
	const byCore = each(
		(folder, slug) => `add_action('init', fn () => register_block_type(${folder}/build/${slug}'));`,
	);

	beforeAll(async () => {
		const mounts = slugs.map((slug) => [`wp-content/plugins/${slug}`, projects[slug].dir]);
		site = await bootWithPlugins({}, { php, mounts: Object.fromEntries(mounts) });
	});
	afterAll(() => site?.close());

	test.each(['en_US', 'ar'])("in %s, each block equals core's from wp-scripts' build", async (locale) => {
		await site.setLocale(locale);
		const code = `${describeBlock}
			return array_map(fn ($slug) => [
				'type' => describe_block("create-block/$slug"),
				'html' => do_blocks("<!-- wp:create-block/$slug /-->"),
			], ['${slugs.join("', '")}']);`;

		const ours = await site.php(code, { muPlugin: byLoader });

		expect(ours).toEqual(await site.php(code, { muPlugin: byCore }));
		const [fixed, dynamic, interactive] = ours;
		expect(fixed.type.view_script_handles).toMatchObject([{ src: 'static/view.js', strategy: 'defer' }]);
		expect(dynamic.html).toContain('hello from a dynamic block');
		expect(interactive.type.view_script_module_ids).toMatchObject([{ src: 'interactive/view.js' }]);
	});
});
