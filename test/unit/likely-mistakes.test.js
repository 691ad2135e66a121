import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { planOf } from '../support/plan.js';
import { createProject, wpScripts } from '../support/project.js';
import { block } from '../support/sources.js';

const warningsFor = (metadata) =>
	planOf(createProject(block('a', metadata)), { src: { blocks: true } }).warnings;
const attribute = (definition) => ({ attributes: { a: definition } });

test.each([
	[{ editorscript: 'a' }, 'editorscript', '"editorScript"'],
	[{ view_script_module: 'a' }, 'view_script_module', '"viewScriptModule"'],
	[{ textDomain: 'a' }, 'textDomain', '"textdomain"'],
	[{ atributes: {} }, 'atributes', '"attributes"'],
	[{ support: {} }, 'support', '"supports"'],
	[{ useContext: [] }, 'useContext', '"usesContext"'],
	[{ title: undefined, titel: 'A' }, 'titel', '"title"'],
	[{ title: undefined }, 'title', 'no title'],
	[{ supports: { algin: true } }, 'supports.algin', '"align"'],
	[{ supports: { colour: {} } }, 'supports.colour', '"color"'],
	[{ supports: { spacing: { paddings: true } } }, 'supports.spacing.paddings', '"padding"'],
	[attribute({ type: 'strng' }), 'attributes.a.type', '"string"'],
	[attribute({ type: 'bool' }), 'attributes.a.type', '"boolean"'],
	[attribute({ type: ['null', 'Number'] }), 'attributes.a.type', '"number"'],
	[attribute({ type: 'string', defualt: '' }), 'attributes.a.defualt', '"default"'],
	[attribute({ type: 'string', source: 'atribute' }), 'attributes.a.source', '"attribute"'],
	[attribute({ type: 'number', default: '3' }), 'attributes.a.default', "'3' is not of the type 'number'"],
	[attribute({ type: 'integer', default: 1.5 }), 'attributes.a.default', "'integer'"],
	[attribute({ type: 'array', default: {} }), 'attributes.a.default', "'array'"],
])('%j gets one warning', (metadata, place, text) => {
	const warnings = warningsFor(metadata);
	expect(warnings).toEqual([expect.stringContaining(`src/blocks/a/block.json, "${place}": `)]);
	expect(warnings[0]).toContain(text);
});

test("other plugins' keys pass in silence", () => {
	const metadata = {
		acf: { mode: 'preview', renderTemplate: 'parts/in-the-theme.php' },
		...Object.fromEntries(
			['mode', 'type', 'data', 'fields', 'coblocks', 'woocommerce'].map((key) => [key, 1]),
		),
		supports: {
			jsx: true,
			mode: false,
			alignText: true,
			align_content: true,
			fullHeight: true,
			kbcss: true,
		},
		attributes: {
			a: { type: ['string', 'number'], default: 1, label: 'A' },
			b: { type: 'object', default: null },
		},
	};
	expect(warningsFor(metadata)).toEqual([]);
});

test('an extension of a core block that does not exist gets a warning', () => {
	const names = ['core-paragrah', 'core-paragraph', 'core-post-title', 'shop-price'];
	const project = createProject(
		Object.fromEntries(names.map((name) => [`src/more/${name}-style.css`, ''])),
	);
	expect(planOf(project, { src: { more: { directoryLayout: 'extensions' } } }).warnings).toEqual([
		expect.stringMatching(/^src\/more\/core-paragrah-style.css: .*\n.*Did you mean "core-paragraph"/),
	]);
});

test.each([
	[{ entryArguments: { a: 'src/a.js' } }, /src\/a.js: .*has no effect/],
	[{ entryArguments: { '--output-path': 'out' } }, /^--output-path: .*after "--"/],
	[{ sourcePath: 'client' }, /^--source-path=client: .*\n.*Set srcDir: 'client'/],
	[{ sourcePath: './src/', entryArguments: { '--hot': '--hot' } }, /^$/],
])('the arguments %j', (flags, warning) => {
	const { warnings } = planOf(createProject({ 'src/a.js': '' }), { src: { 'a.js': true } }, flags);
	expect(warnings.join()).toMatch(warning);
});

test.each([
	...['dist', 'dist/', '/dist', './dist', 'dist/**', 'dist/**/*', '**', '{dist,inc}', 'd*'].map((each) => [
		[each],
	]),
	...[
		'build',
		'*.php',
		'**/*.php',
		'dist/*.js',
		'dist/site',
		'distant',
		'*',
		'[^.]*',
		'[!.]*',
		'[a-c]*',
	].map((each) => [[each]]),
	[['dist', '!dist/site']],
	[['dist', '!**/*.map']],
	[[]],
])('the plugin-zip warning agrees with what wp-scripts packs for the files %j', (files) => {
	const outputs = ['dist/site/a.js', 'dist/assets-loader.php'];
	const project = createProject({
		'package.json': { name: 'acme', files, scripts: { 'plugin-zip': 'wp-scripts plugin-zip' } },
		'.gitignore': 'dist\n',
		...Object.fromEntries(['src/site/a.js', ...outputs].map((file) => [file, ''])),
	});
	const packed = createRequire(wpScripts)('npm-packlist').sync({ path: project.dir });
	const isWhole = outputs.every((file) => packed.includes(file));
	expect(planOf(project, { src: { 'site/a.js': true } }).warnings).toHaveLength(isWhole ? 0 : 1);
});

test.each([
	['build', { zip: 'wp-scripts plugin-zip' }, 0],
	['dist', { zip: 'npm run build && wp-scripts plugin-zip' }, 1],
	['dist', { 'plugin-zip': 'sh pack.sh' }, 0],
])(
	'without "files", the output folder %s and the scripts %j give %i warnings',
	(outputDir, scripts, count) => {
		const project = createProject({ 'package.json': { name: 'acme', scripts } });
		expect(planOf(project, { outputDir, src: {} }).warnings).toHaveLength(count);
	},
);

test.each([
	[`<?php require_once __DIR__ . "/../../inc/a.php";`, [], 1],
	[`<?php\ninclude( dirname( __DIR__, 2 ) . '/inc/a.php' );`, [], 1],
	[`<?php\nrequire plugin_dir_path( __FILE__ ) . '../../inc/a.php';`, [], 1],
	[`<?php require_once __DIR__ . '/../../inc/a.php';`, ['**/*.php'], 0],
	[`<?php\n// require __DIR__ . '/../../inc/a.php';`, [], 0],
	[`<?php require dirname( __DIR__, 3 ) . '/acme.php';`, [], 0],
])('%j with copy: %j gives %i warnings of PHP left behind', (code, copy, count) => {
	const project = createProject({
		...block('a', {}, { 'template.php': code }),
		'src/inc/a.php': '',
		'acme.php': '',
	});
	expect(planOf(project, { src: { blocks: true }, copy }).warnings).toEqual(
		Array(count).fill(
			expect.stringMatching(/template.php: It includes src\/inc\/a.php.*\n.*copy: \['inc\/a.php'\]/),
		),
	);
});
