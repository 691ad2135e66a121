// The command in a project that has no config. test/long/compare.test.js holds such a build to that of wp-scripts.
import { expect, test } from 'vitest';
import { tryCommand } from '../support/command.js';
import { createProject } from '../support/project.js';

test("it builds what wp-scripts' flags ask for", async () => {
	const project = createProject({
		'client/note/block.json': {
			name: 'acme/note',
			title: 'Note',
			editorScript: 'file:./index.js',
			style: 'file:./style-index.css',
		},
		'client/note/index.js': `import './style.css'; note();`,
		'client/note/style.css': 'a { color: red }',
		'client/inc/helper.php': '<?php',
		'tools/page.ts': 'page();',
	});
	const build = async (...flags) => {
		const { status, output } = await tryCommand(project, ['build', ...flags]);
		expect([status, output]).toEqual([0, expect.not.stringMatching(/warning/i)]);
	};
	await build('--webpack-src-dir=client', '--webpack-copy-php', '--blocks-manifest');
	await build('admin=tools/page.ts', '--output-path=admin');
	const ofNote = ['block.json', 'index.js', 'index.asset.php', 'style-index.css', 'style-index-rtl.css'];
	expect(project.list('build')).toEqual(
		expect.arrayContaining([
			...ofNote.map((file) => `note/${file}`),
			'inc/helper.php',
			'blocks-manifest.php',
		]),
	);
	expect(project.list('admin')).toEqual(expect.arrayContaining(['admin.js', 'admin.asset.php']));
	expect(project.exists('webpack.config.js')).toBe(false);
});
