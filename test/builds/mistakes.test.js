import fs from 'node:fs';
import { expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { block, stackFrame } from '../support/sources.js';

/** Builds a project that must fail cleanly, and gives what it printed. */
async function failure(options, files = {}) {
	const project = createProject({ 'webpack.config.js': config(options), ...files });
	const { status, output } = await project.tryBuild();
	expect(status, output).not.toBe(0);
	expect(output).not.toMatch(stackFrame);
	expect(output).not.toContain('css-loader');
	expect(project.exists('dist')).toBe(false);
	return output;
}

function expectAll(output, ...parts) {
	parts.forEach((part) => expect(output).toMatch(part));
}

test('all mistakes in a config are reported at once, each with its path, value and fix', async () => {
	const output = await failure(`verbos: true, fingerprint: 'yes', src: {
		'site/menu.ts': { locations: { clientVeiw: true, registerScriptArgs: 'late' } },
		'a.ts?inlin=true': true,
		'b.ts': '../outside',
	}`);
	expectAll(
		output,
		/verbos: Unknown option, set to true\.\s+Fix: Did you mean "verbose"\?/,
		/fingerprint: Invalid value 'yes'\.\s+Fix: Use true or false/,
		/src\["site\/menu.ts"\]\.locations\.clientVeiw: .*\s+Fix: Did you mean "clientView"\?/,
		/locations\.registerScriptArgs: Invalid value 'late'/,
		/Unknown query parameter "inlin"\.\s+Fix: Did you mean "inline"\?/,
		/src\["b.ts"\]: The destination '..\/outside' is outside the output folder/,
	);
});

test.each([
	[`outputDir: '', src: { blocks: true }`, /src\.blocks: true gives no destination/],
	[`src: {}, manifest: { outptu: 'a.json' }`, /outptu/],
	[`src: {}, webpack: () => {}`, /webpack: The function returned undefined/],
])('%s is refused', async (options, message) => {
	expect(await failure(options)).toMatch(message);
});

test('all mistakes in the sources are reported at once, each with its file, place and fix', async () => {
	const output = await failure(
		`src: {
			blocks: true, extensions: { directoryLayout: 'extensions' }, 'site/meny.ts': true, 'Site/menu.ts': true,
			'site/a.ts?inline=true&strategy=defer': true, 'site/b.ts?inline=true': { module: true },
			'site/c.css': { externalize: 'acme' },
		}`,
		{
			'src/site/menu.ts': '',
			'src/site/a.ts': '',
			'src/site/b.ts': '',
			'src/site/c.css': '',
			'src/blocks/broken/block.json': '{\n\t"name": "acme/broken",\n}',
			'src/blocks/latin/block.json': Buffer.from('{\n"title": "Caf\xe9" }', 'latin1'),
			'src/blocks/deep/block.json': `{"a":${'['.repeat(65)}${']'.repeat(65)}}`,
			'src/blocks/large/block.json': { name: 'acme/large', text: 'x'.repeat(2_100_000) },
			...block('missing', { editorScript: 'file:./index.ts', render: 'file:./render.php' }),
			...block('one', { name: 'acme/twin' }),
			...block('two', { name: 'acme/twin' }),
			...block('unclear', { style: 'file:./a.css' }, { 'a.scss': '', 'a.pcss': '' }),
			'src/extensions/paragraph.ts': '',
		},
	);
	expectAll(
		output,
		/src\/blocks\/broken\/block.json:3:1: Invalid JSON.*\s+Fix: /,
		/src\/blocks\/latin\/block.json:2: .*legacy code page.*\s+Fix: Save the file as UTF-8/,
		/deep\/block.json:1:\d+: .*more than 64 levels/,
		/large\/block.json: .*limit for JSON is 2 MB/,
		/missing\/block.json, "editorScript": src\/blocks\/missing\/index.ts does not exist/,
		/missing\/block.json, "render": src\/blocks\/missing\/render.php does not exist/,
		/two\/block.json, "name": .*also used by src\/blocks\/one\/block.json/,
		/unclear\/block.json, "style": "a.css" could be built from a.pcss or a.scss/,
		/src\/extensions\/paragraph.ts: The name does not fit \{block\}-\{type\}.\{ext\}/,
		/src\/site\/meny.ts does not exist\.\s+Fix: .*Did you mean "menu.ts"/,
		/"Site" differs in letter case from src\/site/,
		/cannot give an inline script a strategy/,
		/cannot inline a script module/,
		/"externalize" does not apply to a style/,
	);
});

test('a fault within a source names that file and line', async () => {
	const output = await failure(`src: { site: { directoryLayout: 'plain' }, 'view.js': { module: true } }`, {
		'src/site/syntax.tsx': 'const a = 1;\nconst b = <div>;\n',
		'src/site/import.js': `import './nowhere';`,
		'src/site/encoding.js': `import './_legacy.js';`,
		'src/site/_legacy.js': Buffer.from('\n\nalert("Caf\xe9");', 'latin1'),
		'src/site/sass.scss': `@use 'part';`,
		'src/site/_part.scss': 'a {\n\tcolor: $nothing;\n}',
		'src/site/unclosed.css': 'a { color: red }\nb { color: red',
		'src/site/variable.pcss': 'a {\n\tcolor: $nothing;\n}',
		'src/site/rem.pcss': 'a { width: pxAsRem(24) }',
		'src/site/rem-sass.scss': 'a { width: pxAsRem(24) }',
		'src/site/image.pcss': `a { background: asset-url('images/none.png') }`,
		'src/site/lost.pcss': `\n@import './none.pcss';`,
		'src/site/url.css': `a { background: url(none.png) }`,
		'src/site/classes.module.scss': `.a { color: $absent }`,
		'src/view.js': `import { select } from '@wordpress/data'; select('a');`,
	});
	expectAll(
		output,
		/src\/site\/syntax.tsx:2/,
		/src\/site\/_legacy.js:3: .*legacy code page/,
		/src\/site\/import.js:1: Can't resolve '.\/nowhere'/,
		/src\/site\/_part.scss:2: Undefined variable/,
		/src\/site\/unclosed.css:2:1: Unclosed block/,
		/src\/site\/variable.pcss:2:2: Unknown variable \$nothing/,
		/src\/site\/rem.pcss:1:5: pxAsRem\(\) needs the variable font_size/,
		/src\/site\/rem-sass.scss:1: pxAsRem\(\) needs the variable font_size/,
		/src\/site\/image.pcss:1:5: .*src\/images\/none.png does not exist/,
		/src\/site\/lost.pcss:2:1: Cannot find ".\/none.pcss"/,
		/Can't resolve 'none.png'/,
		/classes.module.scss:1: Undefined variable/,
		/src\/view.js: A script module cannot import "@wordpress\/data"/,
	);
});

test('an inlined script above the limit is an error', async () => {
	const output = await failure(`src: { 'large.js?inline=true': true }`, {
		'src/large.js': `show('${'x'.repeat(1_100_000)}');`,
	});
	expect(output).toContain('the limit for inlining is 1 MB');
});

test("a field for a script's CSS, when it imports none, is left out with a warning", async () => {
	const fields = {
		editorScript: 'file:./index.js',
		editorStyle: 'file:./index.css',
		style: 'file:./style-index.css',
	};
	const project = createProject({
		'webpack.config.js': config('src: { blocks: true }'),
		...block('a', fields, { 'index.js': 'run();' }),
	});
	expectAll(
		await project.build(),
		/"style": blocks\/a\/style-index.css is not built/,
		/"editorStyle": blocks\/a\/index.css is not built/,
	);
	expect(project.read('dist/blocks/a/block.json') + project.read('dist/blocks/config.php')).not.toContain(
		'.css',
	);
});

test('more than 5,000 blocks are refused before any is read', async () => {
	const project = createProject({ 'webpack.config.js': config('src: { blocks: true }') });
	for (let number = 0; number <= 5000; number++) {
		fs.mkdirSync(project.path(`src/blocks/${number}`), { recursive: true });
		fs.writeFileSync(project.path(`src/blocks/${number}/block.json`), 'not JSON');
	}
	const { status, output } = await project.tryBuild();
	expect(status).not.toBe(0);
	expect(output).toContain('more than 5,000 blocks');
	expect(output).not.toContain('Invalid JSON');
});

test('a wp-scripts whose config has another shape is named', async () => {
	const project = createProject({ 'webpack.config.js': config('src: {}') });
	project.remove('node_modules/@wordpress/scripts');
	project.write({
		'node_modules/@wordpress/scripts/package.json': { version: '99.0.0' },
		'node_modules/@wordpress/scripts/config/webpack.config.js':
			'module.exports = [{ module: { rules: [] } }];',
	});
	const { output } = await project.tryBuild();
	expect(output).toMatch(/@wordpress\/scripts 99.0.0: Its webpack config is not one .*\s+Fix: Update/);
	expect(output).not.toMatch(stackFrame);
});
