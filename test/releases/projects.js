// Projects as the guide of each release describes them, with the rare options too. After a change here, record.js has to
// run again for each release. A later release has to build the projects of the earlier ones as well.
import { config } from '../support/project.js';
import { block, png, svg } from '../support/sources.js';

const each = (content, ...files) => Object.fromEntries(files.map((file) => [`src/${file}`, content]));
const scripts = (...files) => each('export const answer = 42;', ...files);
const styles = (...files) => each('a { float: left }', ...files);
const bare = (options) => `module.exports = require('wp-autopack')({ ${options} });`;
const header = '<?php\n/**\n * Plugin Name: Acme\n * Text Domain: acme\n */';

const hero = block(
	'hero',
	{
		editorScript: ['file:./index.tsx', 'wp-a11y', 'file:./more.js'],
		script: 'file:./both.js?strategy=defer',
		viewScript: 'file:./front.js?inline=true',
		viewScriptModule: 'file:./view.ts',
		style: 'file:./style.scss',
		viewStyle: 'file:./front.pcss',
	},
	{
		'index.tsx': `import { __ } from '@wordpress/i18n'; import './editor.scss'; window.label = <p>{__('Hero', 'acme')}</p>;`,
		'more.js': 'window.more = 1;',
		'both.js': 'window.both = 1;',
		'front.js': 'window.front = 1;',
		'view.ts': `import { store } from '@wordpress/interactivity'; store('acme');`,
		'editor.scss': 'a { top: 0 }',
		'style.scss': 'a { float: left }',
		'front.pcss': 'a { & b { top: 0 } }',
		'template.php': 'Hero',
		'setup.php': '<?php function acme_hero_is_set_up() {}',
		'parts/icon.svg': svg,
	},
);
const created = block(
	'deep/created',
	{
		editorScript: 'file:./index.js',
		editorStyle: 'file:./index.css',
		style: 'file:./style-index.css',
		render: 'file:./render.php',
		setup: 'file:./boot.php',
		variations: 'file:./variations.php',
	},
	{
		'index.js': `import './style.scss'; import './editor.scss';`,
		'style.scss': 'a { top: 0 }',
		'editor.scss': 'b { top: 0 }',
		'render.php': 'Created',
		'boot.php': '<?php function acme_created_is_set_up() {}',
		'variations.php': '<?php return array();',
	},
);

/** `src/probe.js` of a project is run, and what it puts into `window.result` is compared. */
const first = {
	'blocks and extensions': {
		'plugin.php': header,
		'webpack.config.js': config(`src: {
			blocks: { additionalDependencies: ['wp-hooks'] },
			extensions: { directoryLayout: 'extensions' },
			later: { lazyLoader: 'acme_load_later', destination: 'on-demand' },
		}`),
		...hero,
		...created,
		...block('fields', { acf: { mode: 'preview' } }, { 'template.php': 'Fields' }),
		'src/later/late/block.json': { name: 'acme/late', title: 'Late', viewScript: 'file:./view.js' },
		...scripts(
			'later/late/view.js',
			...['script', 'editor-script', 'view-script', 'view-script-module', 'script-module'].map(
				(type) => `extensions/core-quote-${type}.ts`,
			),
		),
		...styles(
			'extensions/_part.scss',
			...['style', 'editor-style', 'view-style'].map((type) => `extensions/core-quote-${type}.scss`),
		),
		'src/extensions/core-quote-setup.php': '<?php function acme_quote_is_set_up() {}',
	},
	'plain entries and their locations': {
		'composer.json': { name: 'acme/my-plugin' },
		'webpack.config.js': config(`verbose: true, src: {
			'site/menu.ts': { locations: { clientView: true, registerScriptArgs: 'lazy' } },
			'admin/menu.ts': { locations: { admin: true, registerScriptArgs: true } },
			'admin/settings.pcss': { locations: { admin: 'settings_page_acme' } },
			'admin/post.js': { locations: { admin: { hook_name: ['post.php'], priority: 5 }, register: false } },
			'site/content.scss': { locations: { blockAssets: true, login: 20 } },
			'site/search.ts': { module: true, locations: { clientView: 20 } },
			'site/consent.ts?inline=true&in_footer=false&position=before': { locations: { clientView: true } },
			'site/late.mjs?strategy=async&fetchpriority=low': { locations: { analytics: true, register: 20 } },
			'site/map.ts': { lazyLoader: 'acme_load_map', locations: { clientView: true } },
			'site/named.jsx': { locations: 'acme/named' },
			'site/made.mts': { locations: (handle) => handle.toUpperCase() },
			'site/controls.js': { locations: { customizer: true, registerScriptArgs: { strategy: 'defer', in_footer: false } } },
			templates: { directoryLayout: 'plain', additionalDependencies: ['jquery'] },
			critical: { directoryLayout: 'plain', locations: { register: false } },
			images: { directoryLayout: 'assets' },
		}`),
		...scripts('admin/menu.ts', 'admin/post.js', 'templates/home.js'),
		...scripts(
			...'search.ts consent.ts late.mjs map.ts named.jsx made.mts controls.js'
				.split(' ')
				.map((name) => `site/${name}`),
		),
		...styles('admin/settings.pcss', 'site/content.scss', 'site/menu.css', 'critical/home.pcss'),
		...styles('templates/a.css', 'templates/a.scss', 'templates/_part.scss'),
		'src/site/menu.ts': `//ADDITIONAL_DEPENDENCIES: jquery-ui-tabs\nimport './menu.css'; import('./map');`,
		'src/images/logo.svg': svg,
	},
	destinations: {
		'webpack.config.js': config(`src: {
			'main.js': 'app', 'theme.scss': 'app',
			'one.ts': 'js', 'two.ts': 'js',
			'front.js': 'out/front', 'look.css': 'out/front',
			'single.scss': 'css', 'folder.js': 'lib/', 'named.ts': 'lib/other.js', 'root.js': '.', '[id].js': true,
		}`),
		...scripts('one.ts', 'two.ts', 'front.js', 'folder.js', 'named.ts', 'root.js', '[id].js'),
		...styles('look.css', 'single.scss', 'imported.css'),
		'src/main.js': `import './imported.css'; window.main = 1;`,
		'src/theme.scss': 'a { background: url(./dot.png) }',
		'src/dot.png': png(),
	},
	'externals, variables and resources': {
		'webpack.config.js': config(`
			targetHandlePrefix: 'acme/shop', textDomain: 'shop', languagesDir: 'lang', cssModuleTypes: true,
			variables: { font_size: 16, color: { ink: '#1e1e1e' } },
			externals: {
				'@acme/maps': { global: ['acme', 'maps'], handle: 'acme/maps' },
				'@acme/store': { module: 'acme/store' },
				'@plaudit/kit': 'plaudit.kit',
				stripe: 'Stripe', dotted: 'window.a.b', jquery: 'jQuery', '@wordpress/escape-html': false,
			},
			webpack: { resolve: { alias: { '@parts': __dirname + '/src/parts' } } },
			src: {
				'probe.js': { externalize: ['shop', 'api'] },
				'own.js': { assumeGlobalizedPlauditLibraries: false, externalize: 'acme.own' },
				'module.js': { module: true },
				'card.scss': true,
			}`),
		'src/probe.js': `
			import variables from 'wp-autopack/variables';
			import { escapeHTML } from '@wordpress/escape-html';
			import classes from './card.module.css';
			import part from '@parts/part';
			import text from './logo.svg?raw';
			import data from './logo.svg?inline';
			const globals = [require('@acme/maps'), require('@plaudit/kit'), require('stripe'), require('dotted'),
				require('jquery')].map((each) => each.path);
			window.result = { globals, variables, classes, part, text, data: data.split(/[;,]/)[0], escaped: escapeHTML('<') };
			export const answer = 42;`,
		'src/own.js': `export { default } from '@plaudit/kit';`,
		'src/module.js': `import '@acme/store';`,
		'src/parts/part.ts': `export default 'part';`,
		'src/card.module.css': '.title { top: 0 }',
		'src/card.scss': `a { color: $color-ink; top: pxAsRem(24); background: asset-url('logo.svg'), url(./body.woff2) }`,
		'src/logo.svg': svg,
		'src/body.woff2': 'font',
		'node_modules/@plaudit/kit/index.js': 'module.exports = 1;',
		'node_modules/@wordpress/escape-html/index.js': `exports.escapeHTML = () => 'bundled';`,
	},
	'no preset, and the project folder as output': {
		'webpack.config.js':
			bare(`srcDir: 'src', plainEntrypointsVersion: 1, extensionsVersion: 2, manifest: false, src: {
			blocks: 'build/blocks',
			'admin/editor.js': {
				destination: 'build/editor.js',
				withLegacyBlocksIn: 'legacy',
				additionalDependencies: ['wp-edit-post'],
				bundleAnalyzer: true,
				locations: { handle: (handle) => handle + '-legacy', clientEditor: true },
			},
			'site.css': 'build/site.css',
		}`),
		...created,
		...scripts('admin/editor.js', 'legacy/old/index.js'),
		'src/legacy/old/setup.php': '<?php function acme_old_is_set_up() {}',
		'src/site.css': 'a { & b { order: $size; background: url(./dot.png) } }',
		'src/variables.js': 'module.exports = { size: 2 };',
		'src/dot.png': png(),
	},
	'an ES module with fingerprints, a manifest and a function': {
		'package.json': { name: 'acme', type: 'module' },
		'webpack.config.js': `import wrapper from 'wp-autopack/wordpress-scripts-wrapper';
			import { recommended } from 'wp-autopack/presets';
			export default wrapper({
				...recommended, outputDir: 'build', fingerprint: true, src: { '.': true },
				manifest: { output: 'rev.json', fileTypes: ['js', 'css'], keyPrefix: 'static' },
				browserSync: { proxy: 'http://localhost:8080' }, hot: { site: 'acme.test', port: 8887 },
				webpack: (config, { kind, mode }) =>
					kind === 'script' && mode === 'production' ? { ...config, devtool: 'source-map' } : config,
			});`,
		'postcss.config.cjs': `module.exports = { plugins: [...require('wp-autopack/presets/postcss').plugins] };`,
		...created,
	},
};

/** The second release refused these. */
const onlyFirst = {
	'globals with spaces': {
		'webpack.config.js': config(`
			externals: {
				spaced: 'Acme Charts', lower: 'my charts.pie', listed: ['Acme (old)', 'v 1'], held: { global: 'Q & A', handle: 'faq' },
			},
			src: { 'probe.js': { externalize: ['Acme Shop', 'api'] } }`),
		'src/probe.js': `
			window.result = [require('spaced'), require('lower'), require('listed'), require('held')].map((each) => each.path);
			export const answer = 42;`,
	},
};

const second = {
	'patterns, copies and split styles': {
		'webpack.config.js': config(`
			types: true, rtl: false, copy: ['fonts/**', 'frames/{1..3}.png', '!**/*.psd'],
			sass: { loadPaths: ['styles'], additionalData: '$gap: 2px;' },
			externals: { chart: 'window Chart', quoted: 'acme["a.b"]', store: 'module acme/store' },
			src: {
				'site/*.{ts,scss}': { locations: { clientView: true }, ignore: ['**/*.test.ts'] },
				'pages/*/index.ts': true,
				'admin/*.pcss': 'css',
				'modules/*/blocks': { directoryLayout: 'blocks' },
				'editor/editor.js': { splitStyles: true },
				'old.js': { browsers: 'ie 11' },
				'probe.js': true,
			}`),
		...scripts('site/menu.ts', 'site/menu.test.ts', 'pages/about/index.ts', 'old.js'),
		...styles('admin/settings.pcss', 'editor/style.scss', 'editor/panel.css'),
		...each('data', 'fonts/a.woff2', 'fonts/a.psd', 'frames/1.png', 'frames/3.png'),
		'styles/_tokens.scss': '$ink: red;',
		'src/site/look.scss': `@import 'tokens'; a { color: $ink; top: $gap }`,
		'src/editor/editor.js': `import './style.scss'; import './panel.css';`,
		'src/modules/shop/blocks/cart/block.json': { name: 'acme/cart', title: 'Cart' },
		'src/probe.js': `window.result = [require('chart').path, require('quoted').path];`,
	},
	'a moved project, with the flags of wp-scripts': {
		flags: [
			'--blocks-manifest',
			'--webpack-copy-php',
			'--experimental-modules',
			'--output-path=build',
			'--no-cache',
		],
		'plugin.php': header,
		'webpack.config.js': config(`
			blockHandles: 'core', conventions: false, strictBlocks: false, cssModuleNames: 'wp-scripts',
			src: { blocks: { ignore: ['drafts'] }, 'probe.js': true }`),
		...hero,
		...created,
		...block('drafts/draft'),
		...block('broken', { viewScript: 'file:./absent.js' }),
		...block('quote', { name: 'quote', acf: { renderTemplate: '../../views/quote.html' } }),
		...each('<?php', 'inc/helpers.php', 'views/quote.html'),
		'src/blocks/formats/block.json': { editorScript: 'file:./index.ts' },
		...scripts('blocks/formats/index.ts'),
		'src/probe.js': `import classes from './card.module.css'; window.result = classes;`,
		'src/card.module.css': '.title { top: 0 }',
	},
	'shared chunks, and the bundler in the hook': {
		'webpack.config.js': config(`
			sharedChunks: true, conventions: { setup: false }, src: { blocks: true, 'a.js': 'js', 'b.js': 'js' },
			webpack: (config, { bundler }) => {
				config.plugins.push(new bundler.DefinePlugin({ IS_LIVE: 'true' }));
				return config;
			}`),
		...block('both', { acf: { mode: 'edit' } }, { 'template.php': 'PHP', 'template.twig': 'Twig' }),
		...block('card', {}, { 'template.php': 'Card', 'setup.php': '<?php' }),
		...each(`import { text } from './library'; window.text = IS_LIVE && text;`, 'a.js', 'b.js'),
		'src/library.js': `export const text = '${'.'.repeat(6000)}'.split('');`,
	},
};

/** By commit. */
export const releases = { '27e8969': { ...first, ...onlyFirst }, ac915d2: { ...first, ...second } };
