// Two plugins with one npm name, and so one prefix, on one site.
import fs from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { tagsIn } from '../support/page-assets.js';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { block } from '../support/sources.js';
import { phpVersions } from '../support/wordpress.js';

const names = ['one', 'two'];
const projects = {};

function buildNamesake(name) {
	const metadata = {
		name: `${name}/card`,
		viewScript: ['acme.shared', 'file:./view.js'],
		viewScriptModule: 'file:./module.js',
	};
	return buildPlugin(
		`src: {
			blocks: { lazyLoader: 'acme_load_blocks' },
			extensions: { directoryLayout: 'extensions' },
			'menu.js': { locations: { clientView: true }, additionalDependencies: ['acme.library'] },
			'library.js': true,
			'shared.js': true,
			'look.css': { locations: { clientView: true } },
			'modern.js': { module: true, locations: { clientView: true }, additionalDependencies: ['acme.base'] },
			'base.js': { module: true },
		}`,
		{
			...block('card', metadata, {
				'view.js': 'view();',
				'module.js': 'run();',
				'template.php': `<?php echo acme_asset_contents('look.css');`,
			}),
			'src/extensions/core-paragraph-view-script.js': 'paragraph();',
			...Object.fromEntries(
				['menu', 'library', 'shared', 'modern', 'base'].map((file) => [
					`src/${file}.js`,
					`${file}();`,
				]),
			),
			'src/look.css': `.${name} { top: 0 }`,
		},
		name,
	);
}

/** Makes a project look as if another release had built it: that has a runtime of another name. */
function renameRuntime(project) {
	for (const file of ['wp-autopack-runtime.php', 'assets-loader.php']) {
		fs.writeFileSync(
			project.path(`dist/${file}`),
			project.read(`dist/${file}`).replaceAll('Runtime_', 'Other_'),
		);
	}
}

beforeAll(async () => {
	for (const name of names) {
		projects[name] = await buildNamesake(name);
	}
});

describe.each(['one release', 'two releases'])('built with %s', (releases) => {
	beforeAll(() => {
		if (releases === 'two releases') {
			renameRuntime(projects.two);
		}
	});

	describe.each(phpVersions)('on PHP %s', (php) => {
		let site;
		const loadBlocks = `add_action('plugins_loaded', 'acme_load_blocks');`;

		beforeAll(async () => {
			site = await bootWithPlugins(projects, { php });
		});
		afterAll(() => site?.close());

		test('a page has the files of both, each with its own dependencies', async () => {
			const post = await site.createPost(
				'<!-- wp:one/card /--><!-- wp:two/card /--><!-- wp:paragraph --><p>A</p><!-- /wp:paragraph -->',
			);

			const { text } = await site.get(post, { muPlugin: loadBlocks });

			for (const name of names) {
				const files = tagsIn(text).flatMap(
					({ src, href }) =>
						new RegExp(`/plugins/${name}/dist/([^?]+)`).exec(src ?? href)?.[1] ?? [],
				);
				expect(files.sort()).toEqual([
					'base.js',
					'blocks/card/module.js',
					'blocks/card/view.js',
					'extensions/core-paragraph-view-script.js',
					'library.js',
					'look.css',
					'menu.js',
					'modern.js',
					'shared.js',
				]);
			}
		});

		test("the helpers in each plugin's PHP give its own files", async () => {
			const html = await site.php(`return do_blocks('<!-- wp:one/card /--><!-- wp:two/card /-->');`, {
				muPlugin: loadBlocks,
			});

			expect(html.match(/one|two/g)).toEqual(names);
		});
	});
});
