import { afterAll, beforeAll, expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { block } from '../support/sources.js';
import { bootWordPress } from '../support/wordpress.js';

let site, page;

beforeAll(async () => {
	const project = createProject({
		'acme.php': `<?php // Plugin Name: Acme\nrequire __DIR__ . '/dist/unified-loader.php';`,
		'webpack.config.js': config(`
			blockHandles: 'core',
			src: { blocks: true, 'site.js': { splitStyles: true, locations: { clientView: true } } }`),
		...block(
			'card',
			{
				viewScript: 'file:./view.js',
				render: 'file:./render.php',
				viewStyle: 'file:../../../lib/kept.css',
			},
			{
				'view.js': 'view();',
				'render.php': `<?php require_once __DIR__ . '/../../inc/label.php'; acme_label();`,
			},
		),
		...block('outside', { render: 'file:../../../views/outside.php' }),
		'src/blocks/formats/block.json': { editorScript: 'file:./index.js' },
		'src/blocks/formats/index.js': 'format();',
		'src/inc/label.php': `<?php function acme_label() { echo 'Shared label'; }`,
		'views/outside.php': 'Rendered outside',
		'lib/kept.css': '.kept { top: 0 }',
		'src/site.js': `import './style.css'; import './rest.css';`,
		'src/style.css': '.split { top: 0 }',
		'src/rest.css': '.rest { top: 0 }',
	});
	await project.build({ args: ['build', '--webpack-copy-php'] });
	site = await bootWordPress({ mounts: { 'wp-content/plugins/acme': project.dir } });
	await site.activatePlugin('acme/acme.php');
	page = (await site.get(await site.createPost('<!-- wp:acme/card /--><!-- wp:acme/outside /-->'))).text;
});
afterAll(() => site?.close());

test('--webpack-copy-php brings along the PHP that a block includes', () => {
	expect(page).toContain('Shared label');
});

test('files outside the output are used where they lie', () => {
	expect(page).toContain('Rendered outside');
	expect(page).toMatch(/\.kept \{|acme\/lib\/kept\.css/);
});

test("a script has core's handle", () => {
	expect(page).toMatch(/id=.acme-card-view-script-js/);
});

test('both parts of split styles load', () => {
	expect(page).toMatch(/\.split\b|dist\/style-site\.css/);
	expect(page).toMatch(/\.rest\b|dist\/site\.css/);
});

test('a block.json without a name registers nothing', async () => {
	const names = await site.php(
		'return array_keys(WP_Block_Type_Registry::get_instance()->get_all_registered());',
	);
	expect(names.filter((name) => !name.startsWith('core/'))).toEqual(['acme/card', 'acme/outside']);
});
