// Where Rspack or SWC, left to themselves, differ from wp-scripts. test/long/same-as-wp-scripts.test.js has many more.
import { expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { dependenciesOf, execute, png, svg } from '../support/sources.js';
import { startWatch } from '../support/watch.js';

const oddNames = ['screen 27".png', '100%.png', 'a%20b.png', '50%25.png', "it's (ä).png", '5% "off".svg'];
const imports = oddNames.map((name, index) => `import image${index} from ${JSON.stringify(`./${name}`)};`);

const sources = {
	'src/index.js': `
		import './sparkle';
		import './ensure';
		import condition from 'part';
		import methods from './methods';
		import './sheet.css';
		${imports.join('\n')}
		const { NODE_ENV } = process.env;
		const load = require;
		Object.assign(results, {
			sparkle: jQuery.fn.sparkle,
			mode: [NODE_ENV, import.meta.env.MODE],
			alias: load('./late').text,
			condition,
			method: methods.read(),
			fragment: new URL('./manual.pdf#page=2', import.meta.url).hash,
		});
		urls.push(${oddNames.map((_, index) => `image${index}`)}, import.meta.resolve('./manual.pdf'));`,
	'src/sparkle.js': `(function (factory) {
		if (typeof define === 'function' && define.amd) define(['jquery'], factory);
		else module.exports = factory;
	})(function ($) { $.fn.sparkle = 'installed'; });`,
	'src/ensure.js': `require.ensure([], function (require) { results.ensured = require('./late').text; });`,
	'src/late.js': `exports.text = 'loaded';`,
	'src/methods.js': `exports.text = 'own'; exports.read = function () { return this.text; };`,
	'src/sheet.css': oddNames.map((name) => `a { background: url("./${encodeURI(name)}") }`).join('\n'),
	'src/manual.pdf': '%PDF',
	...Object.fromEntries(oddNames.map((name) => [`src/${name}`, name.endsWith('.svg') ? svg : png(name)])),
	'node_modules/part/package.json': { exports: { 'module-sync': './sync.js', default: './other.js' } },
	'node_modules/part/sync.js': `export default 'module-sync';`,
	'node_modules/part/other.js': `export default 'default';`,
};

async function expectSameAsWpScripts(project, mode) {
	const baseURI = 'http://localhost/dist/';
	const document = { baseURI, currentScript: { tagName: 'SCRIPT', src: `${baseURI}index.js` } };
	const globals = { results: {}, urls: [], jQuery: { fn: {} }, document, URL };
	const { results, urls } = execute(project.read('dist/index.js'), globals);
	await expect
		.poll(() => ({ ...results }))
		.toEqual({
			sparkle: 'installed',
			mode: [mode, mode],
			alias: 'loaded',
			ensured: 'loaded',
			condition: 'module-sync',
			method: 'own',
			fragment: '#page=2',
		});
	expect(dependenciesOf(project, 'index')).toEqual(['jquery']);

	const served = (url) => project.read(decodeURIComponent(new URL(url, baseURI).pathname));
	const inSheet = [...project.read('dist/index.css').matchAll(/url\((["']?)(.*?[gs])\1\)/g)];
	const images = oddNames.map((name) => project.read(`src/${name}`));
	expect(Array.from(urls, served)).toEqual([...images, '%PDF']);
	expect(inSheet.map(([, , url]) => served(url.replace(/\\(.)/g, '$1')))).toEqual(images);
}

const create = () => createProject({ 'webpack.config.js': config(`src: { 'index.js': true }`), ...sources });

test('AMD, constants, aliases of require, conditions and odd file names work in production', async () => {
	const project = create();
	await project.build();
	await expectSameAsWpScripts(project, 'production');
});

test('they work in watch, and after a rebuild', async () => {
	const project = create();
	const watch = await startWatch(project);
	try {
		await expectSameAsWpScripts(project, 'development');
		await watch.after(() => project.write({ 'src/100%.png': png('changed') }));
		await expectSameAsWpScripts(project, 'development');
	} finally {
		await watch.stop();
	}
});
