import { beforeAll, describe, expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { block, execute, svg } from '../support/sources.js';

describe('a project that comes from wp-scripts', () => {
	let project, output;

	beforeAll(async () => {
		const font = { fontFace: [{ src: ['file:./dist/fonts/body.woff2', 'file:./dist/icons/set.woff2'] }] };
		project = createProject({
			'webpack.config.js': config(`
				blockHandles: 'core',
				conventions: false,
				copy: ['fonts/**'],
				externals: { plot: 'window Acme.Plot', table: 'var Acme["data-table"]' },
				src: {
					blocks: true,
					extensions: { directoryLayout: 'extensions' },
					fonts: { directoryLayout: 'assets' },
					icons: { directoryLayout: 'assets' },
					'admin/index.js': { splitStyles: true, locations: { admin: true } },
					'theme/style.scss': { splitStyles: true, destination: 'screen.css' },
					'panel/index.js': 'panel.js',
					'pages/*.{ts,pcss}': true,
					'site/nav.ts': 'js',
					'site/find.ts': 'js',
					'site/main.pcss': 'css',
				}`),
			'package.json': { name: 'acme', scripts: { zip: 'wp-scripts plugin-zip' } },
			'theme.json': { version: 3, settings: { typography: { fontFamilies: [font] } } },
			...block(
				'card',
				{
					editorScript: 'file:./index.js',
					style: 'file:./style.css',
					viewStyle: 'file:../../../lib/a.css',
				},
				{
					'index.js': `import './unnamed.css';`,
					'unnamed.css': '.unnamed { top: 0 }',
					'setup.php': '<?php',
					'template.php': 'Card',
				},
			),
			...block('card/deprecated/v1', { name: 'acme/card', editorScript: 'file:./index.js' }),
			...block('typo', { viewscript: 'file:./view.js' }, { 'view.js': '' }),
			...block('quote', { name: 'Pull_Quote', acf: { renderTemplate: '../../views/quote.html' } }),
			'src/views/quote.html': 'Quote',
			'src/blocks/formats/block.json': { editorScript: 'file:./index.ts' },
			'src/blocks/formats/index.ts': 'format();',
			'lib/a.css': 'a { color: red }',
			'src/inc/helpers.php': '<?php',
			'src/extensions/README.md': '',
			'src/extensions/mark.svg': svg,
			'src/extensions/core-quote-style.pcss': 'q { background: url(./mark.svg) }',
			'src/fonts/body.woff2': 'body',
			'src/icons/set.woff2': 'set',
			'src/admin/index.js': `import './style.scss'; import './panel.css';`,
			'src/admin/style.scss': '.shared { top: 0 }',
			'src/admin/panel.css': '.panel { top: 0 }',
			'src/theme/style.scss': '.theme { top: 0 }',
			'src/pages/home.ts': `import plot from 'plot'; import table from 'table'; show(plot, table);`,
			'src/pages/home.pcss': '.home { top: 0 }',
			'src/site/nav.ts': 'nav();',
			'src/site/find.ts': 'find();',
			'src/site/main.pcss': '.main { top: 0 }',
			'src/panel/index.js': '',
			'src/extra.js': '',
		});
		output = await project.build({
			args: ['build', 'extra.js', '--webpack-copy-php', '--source-path=src'],
		});
	});

	test('files lie where PHP and theme.json expect them', () => {
		const files = [
			'fonts/body.woff2',
			'inc/helpers.php',
			'views/quote.html',
			'style-screen.css',
			'css.css',
		];
		const built = ['js/nav.js', 'js/find.js', 'pages/home.css', 'extensions/core-quote-style.css'];
		expect(project.list()).toEqual(expect.arrayContaining([...files, ...built]));
	});

	test('splitStyles parts the CSS as wp-scripts does, and registers both parts', () => {
		expect(project.read('dist/admin/style-index.css').match(/\.(shared|panel)/g)).toEqual(['.shared']);
		expect(project.read('dist/admin/index.css').match(/\.(shared|panel)/g)).toEqual(['.panel']);
		expect(project.read('dist/plain-entrypoints-loader.php')).toMatch(
			/'acme.index-style',.*style-index.css/s,
		);
	});

	test("blocks get core's handles, no conventions, and ACF's names", () => {
		const data = project.read('dist/blocks/config.php');
		expect(data).toContain(`'acme-card-editor-script'`);
		expect(data).toContain(`'acf/pull-quote'`);
		expect(data).not.toMatch(/setup.php|template.php|formats|deprecated/);
	});

	test('block.json keeps a file outside the build, and drops a style that is gone', () => {
		const metadata = project.readJson('dist/blocks/card/block.json');
		expect(metadata.viewStyle).toBe('file:../../../lib/a.css');
		expect(metadata).not.toHaveProperty('style');
	});

	test('CSS that block.json does not name is written, and not loaded', () => {
		expect(project.read('dist/blocks/card/index.css')).toContain('.unnamed');
		expect(
			project.read('dist/blocks/card/block.json') + project.read('dist/blocks/config.php'),
		).not.toContain('index.css');
	});

	test('a block.json that is no block is built', () => {
		expect(project.readJson('dist/blocks/formats/block.json')).toEqual({
			editorScript: 'file:./index.js',
		});
		expect(project.read('dist/blocks/formats/index.js')).toContain('format()');
		expect(project.exists('dist/blocks/formats/index.asset.php')).toBe(true);
	});

	test("externals may start with webpack's type", () => {
		let shown;
		const globals = {
			Acme: { Plot: 'plot', 'data-table': 'table' },
			show: (...values) => (shown = values),
		};
		execute(project.read('dist/pages/home.js'), globals);
		expect(shown).toEqual(['plot', 'table']);
	});

	test.each([
		/The argument src\/extra.js: .*not built\.\s+Fix: Add 'extra.js': 'extra.js' to src/,
		/main.pcss"\]: .*The output is css.css\.\s+Fix: Write 'css.css' for that file, or 'css\/' for css\/main.css/,
		/find.ts"\]: The destination 'js' .*built twice/,
		/card\/block.json, "style": .*style.css does not exist. It is left out/,
		/formats\/block.json: .*no block is registered/,
		/typo\/block.json, "viewscript": .*\s+Fix: Did you mean "viewScript"/,
		/theme.json: The font "file:.\/dist\/icons\/set.woff2" will be missing.*\s+Fix: Set copy: \['icons\/\*\*'\]/,
		/"scripts.zip": wp-scripts plugin-zip would leave dist\//,
	])('it warns: %s', (warning) => {
		expect(output).toMatch(warning);
	});

	test('it warns of nothing else', () => {
		expect(output.match(/Fix: /g)).toHaveLength(8);
	});
});
