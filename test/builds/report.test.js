import { expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { block, largeModule } from '../support/sources.js';

test('a build ends with a summary, and with the line to include until something includes it', async () => {
	const project = createProject({
		'webpack.config.js': config(`src: { blocks: true, 'a.js': true, 'b.css': true }`),
		...block(
			'card',
			{ editorScript: 'file:./index.js' },
			{ 'index.js': largeModule('large', 'use(() => large);') },
		),
		'src/a.js': 'a();',
		'src/b.css': 'a { top: 0 }',
	});
	const line = `require_once __DIR__ . '/dist/unified-loader.php';`;
	const first = await project.build();
	expect(first).toMatch(
		/Built 1 block, 2 entries for production in dist\/ \(\d+\.\d\d s\)\n +blocks\/card\/index.js +\d\.\d kB +\d+ B gzip\n/,
	);
	expect(first).toContain(line);
	expect(await project.build()).toContain(line);
	project.write({
		'includes/assets.php': `<?php require_once dirname( __DIR__ ) . '/dist/unified-loader.php';`,
	});
	expect(await project.build()).not.toContain(line);
	expect(await project.build({ args: ['build', '--stats=errors-only'] })).toBe('');
});

test("an unresolved import gives the source's own line, and the install command or the near file", async () => {
	const project = createProject({
		'webpack.config.js': config(`src: { 'a.tsx': true }`),
		'pnpm-lock.yaml': '',
		'src/a.tsx': `interface Props {\n\ttitle: string;\n}\nimport slider from '@acme/slider/core';\nimport helper from './helpr';\nshow(<p>{slider(helper)}</p>);`,
		'src/helper.ts': '',
	});
	const { output } = await project.tryBuild();
	expect(output).toContain(
		`src/a.tsx:4: Can't resolve '@acme/slider/core'.\n    import slider from '@acme/slider/core';\n  Fix: Run: pnpm add @acme/slider\n`,
	);
	expect(output).toMatch(/src\/a.tsx:5: Can't resolve '.\/helpr'.*Did you mean "helper"\?/s);
});

test('an unknown @wordpress package gets a warning with the near match, and one that exists gets none', async () => {
	const project = createProject({
		'webpack.config.js': config(
			`src: { 'a.js': true }, externals: { '@wordpress/ours': { global: 'ours', handle: 'ours' } }`,
		),
		'src/a.js': ['block-editor', 'blok-editor', 'interactivity', 'future', 'ours']
			.map((name, index) => `import { a as a${index} } from '@wordpress/${name}'; use(a${index});`)
			.join('\n'),
		'node_modules/@wordpress/future/package.json': {},
	});
	const output = await project.build();
	expect(output).toMatch(
		/src\/a.js:2: WordPress has no package "@wordpress\/blok-editor".*\n.*Did you mean "@wordpress\/block-editor"\?/,
	);
	expect(output).toMatch(/src\/a.js:3: WordPress has "@wordpress\/interactivity" only as a script module/);
	expect(output).toContain('2 warnings');
});
