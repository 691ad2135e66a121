import { beforeAll, describe, expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { execute, png, svg } from '../support/sources.js';

const site = (options = '') =>
	config(`src: { site: { directoryLayout: 'plain' }, media: { directoryLayout: 'assets' } }, ${options}`);
const media = { 'src/media/logo.svg': svg, 'src/media/unused.pdf': '%PDF' };
const react = { React: { createElement: (tag) => tag } };

describe('with the recommended preset', () => {
	let project, output, manifest;
	const css = (name) => project.read(`dist/site/${name}.css`);

	beforeAll(async () => {
		project = createProject({
			'webpack.config.js': site(
				`cssModuleTypes: true, webpack: { resolve: { alias: { '@theme': __dirname + '/theme' } } }`,
			),
			'src/variables.js': `export default { font_size: 16, accent: '#123456', wide: 640, color: { ink: 'navy' } };`,
			...media,
			'src/site/post.pcss': `@import './parts/_card.pcss'; @import 'kit/base.css';
				@custom-media --wide (min-width: pxAsRem($wide));
				.a { color: $accent; content: '$5'; & .b { margin: pxAsRem(24) pxAsRem(-8px); color: $color-ink } }
				@media (--wide) { .c { background: asset-url('media/logo.svg#mark') } }`,
			'src/site/parts/_card.pcss': '.card { background: url(../../images/Ünï dot.png) }',
			'src/images/Ünï dot.png': png(),
			'src/site/sass.scss': `@use 'parts/mixins' as *; @use '~kit/scale'; @use '@theme/tone';
				.a { color: $accent; margin: pxAsRem(24) pxAsRem(8px); order: scale.$step; border-color: tone.$tone; @include ink;
					background: asset-url('media/logo.svg') }`,
			'src/site/parts/_mixins.scss': '@mixin ink { outline-color: $accent }',
			'src/site/old.scss': `$wide: 1; @import 'parts/old'; .a { color: $accent }`,
			'src/site/parts/_old.scss': '.old { order: $wide; color: $accent }',
			'src/site/indented.sass': '.a\n\tcolor: $accent\n',
			'theme/_tone.scss': '$tone: teal;',
			'node_modules/kit/_scale.scss': '$step: 7;',
			'node_modules/kit/base.css': '.kit { background: url(kit.png) }',
			'node_modules/kit/kit.png': png('kit'),
			'src/site/plain.css': `@import './parts/plain.css'; .a { width: pxAsRem(24); background: url(/wp-content/a.png) }`,
			'src/site/parts/plain.css': '.imported { color: red }',
			'src/site/modern.css': `.a { backdrop-filter: blur(1px); -webkit-backdrop-filter: blur(1px); margin-inline-start: 1px }
				.d { translate: 1px; transform: none; filter: blur(1px); -webkit-filter: blur(1px) }
				.b { color: light-dark(red, blue) } @media (width >= 1px) { .c { color: red } }`,
			'src/site/flip.scss': '.a { margin-left: 1px; /*rtl:ignore*/ float: left }',
			'src/site/classes.js': `import a from './_a.module.scss'; import b from './_b.module.css'; window.result = { ...a, ...b };`,
			'src/site/_a.module.scss': `.title { color: $accent; &-large { composes: base from './_b.module.css' } }`,
			'src/site/_b.module.css': '.base { margin: 0 }',
			'src/site/resources.js': `import url, { ReactComponent } from '../media/logo.svg'; import Only from '../media/logo.svg?react';
				import inline from '../media/logo.svg?inline'; import raw from '../media/logo.svg?raw'; import text from './parts/plain.css?raw';
				import file from './parts/data.txt?url'; import avif from '../images/a.avif';
				window.result = { url, inline, raw, text, file, avif, made: new URL('../images/a.avif', import.meta.url).href, tags: [ReactComponent({}), Only({})] };`,
			'src/site/parts/data.txt': 'data',
			'src/images/a.avif': png('avif'),
			'src/site/only-url.js': `import url from '../media/logo.svg'; window.result = url;`,
			'src/site/fonts.css': `@font-face { font-family: A; src: url(../fonts/a.woff2?v=1) } .a { background: url(../media/logo.svg?inline) }`,
			'src/fonts/a.woff2': 'font',
			'src/site/header.scss': `/*!\nTheme Name: Acme\n*/\n@import url("https://fonts.example.test/a.css");
				.a { /*! Inner */ content: '\\f101 —' }`,
			'src/site/remote.css': `@import './parts/plain.css'; @import './parts/remote.css' print; .a { top: 0 }`,
			'src/site/parts/remote.css': '@import url(//fonts.example.test/b.css); .b { top: 0 }',
			'src/site/twice.pcss': `@import './parts/plain.css'; @import './parts/remote.css'; @import './parts/plain.css';`,
			'src/site/directives.pcss': `/*rtl:ignore*/ .a { left: 0; &:hover { left: 1px } right: 2px }
				.b { /*rtl:begin:ignore*/ left: 0; & i { left: 0 } /*rtl:end:ignore*/ float: left }
				/*rtl:remove*/ .c { top: 0; & i { top: 0 } }
				.d { /*rtl:raw: order: 1; */ & i { left: pxAsRem(8) /*rtl:ignore*/; top: pxAsRem(16) /*rtl:2px*/; & b { left: 0 } } }
				/*rtl:rename*/ .left { top: 0; & i { top: 0 } }`,
		});
		output = await project.build();
		manifest = project.readJson('dist/assets-manifest.json');
	});

	test('PostCSS has imports, nesting, custom media, variables and both functions', () => {
		expect(css('post')).toContain('.a{color:#123456;content:"$5"}.a .b{margin:1.5rem -.5rem;color:navy}');
		expect(css('post')).toContain(
			`@media(min-width:40rem){.c{background:url(../${manifest['media/logo.svg']}#mark)}}`,
		);
	});

	test("an imported file's url() starts from that file", () => {
		expect(decodeURI(css('post'))).toContain(`../${manifest['images/Ünï dot.png']}`);
		expect(css('post')).toContain(`url(../${manifest['resources/kit.png']})`);
	});

	test('Sass has the same variables and functions, in partials too, and finds packages and aliases', () => {
		for (const part of [
			'color:#123456',
			'margin:1.5rem .5rem',
			'order:7',
			'teal',
			'outline-color:#123456',
			manifest['media/logo.svg'],
		]) {
			expect(css('sass')).toContain(part);
		}
		expect(css('indented')).toBe('.a{color:#123456}');
	});

	test("a file's own variable wins, and Sass's warnings are passed on", () => {
		expect(css('old')).toBe('.old{order:1;color:#123456}.a{color:#123456}');
		expect(output).toMatch(/src\/site\/old.scss:1: Sass @import rules are deprecated/);
	});

	test('.css skips PostCSS, and keeps its imports and the URLs of the site', () => {
		expect(css('plain')).toBe(
			'.imported{color:red}.a{width:pxAsRem(24);background:url(/wp-content/a.png)}',
		);
	});

	test('minifying keeps the meaning of modern CSS', () => {
		for (const part of [
			/[{;]backdrop-filter/,
			/[{;]filter/,
			/translate:1px/,
			/margin-inline-start/,
			/light-dark\(/,
			/width>=1px/,
		]) {
			expect(css('modern')).toMatch(part);
		}
	});

	test('the RTL file is flipped, and obeys its comments', () => {
		expect(css('flip-rtl')).toBe('.a{margin-right:1px;float:left}');
	});

	test('RTL comments hold through nesting and functions', () => {
		expect(css('directives-rtl')).toBe(
			'.a{left:0}.a:hover{left:1px}.a{right:2px}.b{left:0}.b i{left:0}.b{float:right}' +
				'.d{order:1}.d i{left:.5rem;top:2px}:is(.d i) b{right:0}.right{top:0}.right i{top:0}',
		);
		expect(css('directives')).toContain('.c{top:0}.c i{top:0}');
		expect(css('directives')).not.toContain('rtl');
	});

	test("a theme's header stays first, every /*! comment stays, and text outside ASCII is escaped", () => {
		expect(css('header')).toBe(
			'/*!\nTheme Name: Acme\n*/\n@import"https://fonts.example.test/a.css";/*! Inner */.a{content:"\\f101\\2014"}',
		);
	});

	test('a remote import moves to the top, with the query of the file that holds it', () => {
		expect(css('remote')).toMatch(/^@import"\/\/fonts.example.test\/b.css"print;.imported\{/);
	});

	test('of a file that is imported twice, the later copy stays', () => {
		expect(css('twice')).toMatch(/^@import[^{}]*\.b\{top:0\}\.imported\{color:red\}$/);
	});

	test('CSS modules give class names, and their types', () => {
		const { result } = execute(project.read('dist/site/classes.js'));
		expect(result['title-large'].split(' ')).toContain(result.base);
		expect(css('classes')).toContain(`.${result.title}{color:#123456}`);
		expect(project.read('src/site/_a.module.scss.d.ts')).toMatch(
			/readonly "title": string;\s+readonly "title-large": string;/,
		);
	});

	test('one SVG is a URL, a component, text and a data URL; queries work on any file', () => {
		const document = {
			currentScript: { src: 'https://example.test/dist/site/resources.js?ver=1' },
			baseURI: 'https://example.test/page/',
		};
		const at = (key) => `https://example.test/dist/${manifest[key]}`;
		expect(execute(project.read('dist/site/resources.js'), { ...react, document, URL }).result).toEqual({
			url: at('media/logo.svg'),
			inline: `data:image/svg+xml;base64,${btoa(svg)}`,
			raw: svg,
			text: '.imported { color: red }',
			file: at('site/parts/data.txt'),
			avif: at('images/a.avif'),
			made: at('images/a.avif'),
			tags: ['svg', 'svg'],
		});
		expect(css('fonts')).toMatch(/url\(\.\.\/fonts\/a\.[0-9a-f]{8}\.woff2\).*url\(data:image\/svg/);
	});

	test('an SVG used only as a URL brings no React', () => {
		expect(project.read('dist/site/only-url.asset.php')).not.toContain('react');
	});

	test('an assets folder is copied once, with hashes, referenced or not', () => {
		expect(project.list('dist/media')).toEqual([
			expect.stringMatching(/^logo\.[0-9a-f]{8}\.svg$/),
			expect.stringMatching(/^unused\.[0-9a-f]{8}\.pdf$/),
		]);
	});
});

test("without the options, wp-scripts' resource rules apply and .css goes through PostCSS", async () => {
	const project = createProject({
		'webpack.config.js': site(
			'useWebpackResourceFiltering: false, onlyRunPostCSSOnPCSS: false, variables: { font_size: 16 }',
		),
		...media,
		'src/site/a.css':
			'.a { width: pxAsRem(24); background: url(../media/logo.svg), url(a/dot.png), url(b/dot.png) }',
		'src/site/a/dot.png': png('a'),
		'src/site/b/dot.png': png('b'),
		'src/site/b.js': `import url, { ReactComponent } from '../media/logo.svg'; window.result = [url, ReactComponent({})];`,
	});
	await project.build();
	expect(project.read('dist/site/a.css')).toMatch(
		/1\.5rem.*url\(data:image\/svg.*url\(\.\.\/images\/dot\.\w{8}\.png\)/,
	);
	expect(execute(project.read('dist/site/b.js'), react).result).toEqual([
		expect.stringMatching(/^data:image\/svg/),
		'svg',
	]);
	const listed = Object.values(project.readJson('dist/assets-manifest.json')).filter((file) =>
		file.startsWith('images/'),
	);
	expect(listed.sort()).toEqual(project.list().filter((file) => file.startsWith('images/')));
});

test("the project's PostCSS config is honoured, for Sass too, the result is minified, and skipping it warns", async () => {
	const project = createProject({
		'webpack.config.js': site(`variables: { accent: 'red' }`),
		...media,
		'postcss.config.js': `const mark = { postcssPlugin: 'mark', Declaration: { color(node) { node.prop = 'fill'; } } };
			module.exports = { plugins: [mark, ...require('wp-autopack/presets/postcss').plugins] };`,
		'src/site/a.pcss': '@custom-media --a (min-width: 1px);\n@media (--a) { .a {\n\tcolor: $accent;\n} }',
		'src/site/b.scss': '.b {\n\tcolor: $accent;\n}',
		'src/site/c.css': '.c { color: red }',
		'src/site/d.css': '.d { color: red }',
	});
	const warnings = (await project.build()).match(/does not run on \.css files.*onlyRunPostCSSOnPCSS/g);
	expect(warnings).toHaveLength(1);
	expect([project.read('dist/site/a.css'), project.read('dist/site/b.css')]).toEqual([
		'@media(min-width:1px){.a{fill:red}}',
		'.b{fill:red}',
	]);
});

test('a PostCSS config may take every form that postcss-loader reads', async () => {
	const project = createProject({
		'webpack.config.js': site(),
		...media,
		'postcss.config.js': `module.exports = ({ mode, file }) => ({ ident: 'postcss', plugins: [
			'./add.js', ['./add.js', { name: mode }], { './add.js': { name: require('path').parse(file).name } },
			false, (root) => root.append('.bare { top: 0 }'),
		] });`,
		'add.js': `module.exports = ({ name = 'named' } = {}) => ({ postcssPlugin: 'add', Once: (root) => root.append('.' + name + '{top:0}') });
			module.exports.postcss = true;`,
		'src/site/a.pcss': '',
		'src/site/b.scss': '.sass { top: 0 }',
	});
	await project.build();
	const selectorsOf = (name) => project.read(`dist/site/${name}.css`).split('{top:0}').join('');
	expect(['a', 'b'].map(selectorsOf)).toEqual([
		'.named.production.a.bare',
		'.sass.named.production.b.bare',
	]);
});

test("the project's cssnano config is honoured", async () => {
	const project = createProject({
		'webpack.config.js': site(),
		...media,
		'.cssnanorc.json': { preset: ['default', { normalizeWhitespace: false }] },
		'src/site/a.css': '.a { margin: 0px 0px }',
	}).link('cssnano-preset-default');
	await project.build();
	expect(project.read('dist/site/a.css')).toMatch(/\.a\s*\{\s+margin:\s*0\s/);
});

test('a loader that the config adds sees every style', async () => {
	const project = createProject({
		'webpack.config.js': site(
			`webpack: { module: { rules: [{ test: /\\.scss$/, enforce: 'pre', loader: __dirname + '/loader.js' }] } }`,
		),
		...media,
		'loader.js': `module.exports = (source) => '$size: 3;' + source;`,
		'src/site/a.scss': '.a { order: $size }',
	});
	await project.build();
	expect(project.read('dist/site/a.css')).toBe('.a{order:3}');
});

test('CSS that a browser would pass over is a warning, and valid CSS is none', async () => {
	const project = createProject({
		'webpack.config.js': site(),
		...media,
		'src/site/a.css': '.a { *zoom: 1; color: red }',
		'src/site/b.css': '@keyframes a { entyr 0% { top: 0 } }',
		'src/site/valid.css': `@namespace svg url(http://www.w3.org/2000/svg);
			@keyframes a { entry 0% { top: 0 } exit-crossing 100% { top: 1px } }
			@keyframes b { from { top: 0 } 50%, cover -5% { top: 1px } }
			col || td { top: 0 } @scope (.a) { color: red; b { top: 0 } left: 0 }`,
	});
	const output = await project.build();
	expect(output).toMatch(/WARNING.*site\/a.css: .*\*zoom/);
	expect(output).toMatch(/WARNING.*site\/b.css: .*entyr/);
	expect(output).not.toMatch(/WARNING.*valid.css|remove/);
	expect(project.read('dist/site/valid.css')).toMatch(
		/entry 0% ?\{top: ?0\}.*cover -5%.*:where\(:scope\)\{color:red\}b\{top:0\}:where\(:scope\)\{left:0\}/,
	);
	expect(project.read('dist/site/a.css')).toContain('color:red');
});
