// What a script can ask of its bundler. See side-by-side.js for the form.
import { png, svg } from './sources.js';

/** A package that lies beside the sample. Neither Babel nor SWC reads it, so the bundler gets it as it is. */
const inPackage = (files, manifest = {}) =>
	Object.fromEntries(
		Object.entries({ 'package.json': { name: 'part', version: '1.0.0', ...manifest }, ...files }).map(
			([name, content]) => [`node_modules/part/${name}`, content],
		),
	);

const some = {
	'a.js': `exports.text = 'a';`,
	'parts/b.js': `exports.text = 'b';`,
	'parts/c.js': `exports.text = 'c';`,
};
const textAt = (url) => `fetch(${url}).then((response) => response.text())`;
const statusOf = (url) => `fetch(${url}).then(({ status }) => status)`;
const widthAt = (url) =>
	`new Promise((resolve) => Object.assign(new Image(), { src: ${url}, onload() { resolve(this.width); }, onerror: () => resolve('broken') }))`;
const firstMessage = (port) => `new Promise((resolve) => (${port}.onmessage = ({ data }) => resolve(data)))`;

/** Each of these is a sample twice: as the project's source, and as a package. It sets `result`. */
const anywhere = {
	'amd-plugin': `(function (factory) {
		if (typeof define === 'function' && define.amd) define(['jquery'], factory);
		else if (typeof module === 'object') module.exports = factory;
	})(function ($) { result($ === window.jQuery); });`,
	'amd-sugar': `define(function (require, exports, module) { result([require('./a').text, typeof exports, typeof module]); });`,
	'amd-named': `define('named', ['require', './a'], function (require, a) { result([a.text, require('./parts/b').text]); });`,
	'amd-require': `require(['require', './a'], function (require, a) { result([a.text, require('./parts/b').text]); });`,
	'amd-local': `define('one', [], () => 1); define(['one'], (one) => { result(one); });`,
	'amd-passed': `(function (define) { define(function (require) { result(require('./a').text); }); })(typeof define === 'function' && define.amd ? define : (factory) => (module.exports = factory(require)));`,
	'amd-in-umd': `(function (factory) { if (typeof define === 'function' && define.amd) define(['require', 'exports', './a'], factory); else factory(require, exports); })(function (require, exports, a) { result([typeof require, a.text]); });`,
	'amd-async': `define(['./a'], async function (a) { result(await a.text); });`,
	'amd-require-async': `require(['./a'], async (a) => result(await a.text));`,
	'amd-object': `define({ a: 1 }); result(module.exports);`,
	'amd-computed': `var n = 'b'; require(['./parts/' + n], (b) => result(b.text));`,
	browserify: `(function e(t) { var a = typeof require == 'function' && require; t[1][0](function (n) { return n; }); })({ 1: [function (require, module, exports) { result(require('./inner')); }] });`,
	'env-comment': `const { NODE_ENV } /* a */ = /* b */ process.env; result(NODE_ENV);`,
	'env-bracket': `const { NODE_ENV } = process['env']; result(NODE_ENV);`,
	'env-computed-key': `const { ['NODE_ENV']: mode } = process.env; result(mode);`,
	'env-whole': `export {}; const env = import.meta.env; const { env: { MODE } } = import.meta; result([env.MODE, MODE, Object.keys(env).sort()]);`,
	'import-meta-names': `export {}; const { url } = import.meta; result([url.slice(0, 5), import.meta.url.slice(0, 5), typeof import.meta.dirname, typeof import.meta.filename, typeof import.meta.resolve, import.meta.webpackHot, import.meta.hot]);`,
	'import-meta-resolve-optional': `export {}; result(${statusOf(`import.meta.resolve?.('./a.js')`)});`,
	'url-bare': `export {}; result(${statusOf(`new URL('parts/b.js', import.meta.url)`)});`,
	'global-write': `global.written = 1; result(window.written);`,
	eval: `var local = 1; result([eval('local'), eval('typeof require'), typeof __non_webpack_require__]);`,
	'import-namespace': `import * as all from './a'; import('./a').then((lazy) => result([all.default, all.text, Object.keys(lazy).sort(), lazy.default]));`,
	'import-missing': `result(import('./parts/' + window.name + '.js').catch((e) => e.code));`,
	'require-ensure': `require.ensure([], function (require) { result(require('./a').text); });`,
	'require-ensure-nested': `require.ensure(['./a'], (require) => require.ensure([], (require) => result(require('./a').text + require('./parts/b').text), 'nested'));`,
	'require-ensure-async': `require.ensure([], async function (require) { await 1; result(require('./a').text); });`,
	'require-include': `require.include('./a'); require.ensure([], (require) => result(require('./a').text));`,
	'require-alias': `const r = require; result(r('./a').text);`,
	'require-assigned': `let r; r = require; result(r('./a').text);`,
	'require-passed': `(function (r) { result(r('./a').text); })(require);`,
	'require-guarded': `var r = typeof require === 'function' && require; result(typeof r);`,
	'require-of-its-own': `(function (require) { result([require('x'), { require }.require('y')]); })((name) => name); require('./a');`,
	'require-computed': `result(['b', 'c'].map((name) => require('./parts/' + name).text + require(\`./parts/\${name}.js\`).text));`,
	'require-conditional': `result(require(window.nothing ? './a' : './parts/b').text);`,
	'require-context': `const all = require.context('./parts', false, /\\.js$/); result(all.keys().map((key) => [key, all(key).text]));`,
	'require-context-lazy': `result(require.context('./parts', true, /b\\.js$/, 'lazy')('./b.js'));`,
	'require-optional': `try { require('./parts/' + window.name); } catch (error) { result(error.code); }`,
	'require-cache': `const first = require('./a'); delete require.cache[require.resolve('./a')]; result(first === require('./a'));`,
	'require-main': `result([typeof require.main, module.require('./a').text, typeof module.loaded, module.hot]);`,
	'require-dead': `if (typeof window === 'undefined' && false) require('gone'); if (process.env.NODE_ENV === 'test') require('gone'); if (typeof require !== 'function') require('gone'); result(1);`,
	'types-of-names': `result([typeof require, typeof module, typeof exports, typeof define, typeof define.amd, typeof process, typeof global, typeof Buffer, typeof System, typeof __dirname, typeof require.ensure, typeof require.resolve, typeof require.amd]);`,
	'types-of-names-in-module': `export {}; result([typeof require, typeof exports, typeof define, typeof global, typeof import.meta, typeof import.meta.url, typeof import.meta.webpack, typeof import.meta.env, typeof import.meta.nothing]);`,
	'names-of-node': `result([global === window, __dirname, __filename, __resourceQuery]);`,
	'top-level-this': `this.a = 1; result([this === module.exports, (function () { return typeof this; })()]);`,
	'env-destructured': `const { NODE_ENV } = process.env; result(NODE_ENV);`,
	'env-renamed': `let mode; ({ NODE_ENV: mode = 'none' } = process.env); result(mode);`,
	'env-spellings': `result([process.env['NODE_ENV'], process?.env?.NODE_ENV, typeof process.env.NODE_ENV, process.env.NODE_ENV.length]);`,
	'env-of-its-own': `(function (process) { const { NODE_ENV } = process.env; result(NODE_ENV); })({ env: { NODE_ENV: 'own' } });`,
	'env-of-import-meta': `export {}; const { MODE, DEV } = import.meta.env; result([MODE, DEV, import.meta.env.PROD, import.meta.env?.MODE, import.meta.env.NOTHING]);`,
	'script-debug': `const { SCRIPT_DEBUG: debug } = globalThis; result([debug, SCRIPT_DEBUG, globalThis.SCRIPT_DEBUG]);`,
	'import-meta-main': `export {}; result(typeof import.meta.main);`,
	'import-meta-context': `export {}; result(import.meta.webpackContext('./parts', { regExp: /\\.js$/ }).keys());`,
	'import-meta-glob': `export {}; result(Object.entries(import.meta.glob('./parts/*.js', { eager: true })).map(([key, { text }]) => [key, text]));`,
	'import-meta-resolve': `export {}; result(${statusOf(`import.meta.resolve('./a.js')`)});`,
	'import-computed': `result(Promise.all(['b', 'c'].map((name) => import(\`./parts/\${name}.js\`).then(({ text }) => text))));`,
	'import-comments': `result(Promise.all([import(/* webpackMode: "eager" */ './a'), import(/* webpackChunkName: "b", webpackPrefetch: true */ './parts/b'), import(/* webpackIgnore: true */ 'data:text/javascript,export const text = 1')]).then((all) => all.map(({ text }) => text)));`,
	'import-data': `import text from 'data:text/javascript,export default "a"'; result(text);`,
	'top-level-await': `export const { text } = await import('./a'); result(text);`,
	'public-path': `result(/^http.*\\/$/.test(__webpack_public_path__));`,
	nonce: `__webpack_nonce__ = 'abc'; import('./a'); result([...document.scripts].some(({ nonce }) => nonce === 'abc'));`,
	'url-computed': `export {}; result(Promise.all(['b'].map((name) => ${statusOf('new URL(`./parts/${name}.js`, import.meta.url)')})));`,
	'url-of-host': `export {}; result(new URL('//127.0.0.1/a.png', import.meta.url).href);`,
	'require-missing': `try { require('gone'); } catch (error) { result(error.code); }`,
	'url-of-folder': `export {}; result(new URL('./', import.meta.url) instanceof URL);`,
};

const twice = Object.entries(anywhere).flatMap(([name, code]) => [
	[name, { ...some, 'view.js': code.replaceAll('result(', 'report(') }],
	[
		`${name}-in-package`,
		{
			'view.js': `import 'part';`,
			...inPackage({ ...some, 'index.js': code.replaceAll('result(', 'report(') }),
		},
	],
]);

const named = (...names) =>
	Object.fromEntries(names.map((name) => [`${name}.js`, `module.exports = '${name}';`]));
const conditions = (...names) => Object.fromEntries(names.map((name) => [name, `./${name}.js`]));

const resolving = {
	'module-sync': {
		'view.js': `import a from 'part'; report([a, require('part')]);`,
		...inPackage(named('module-sync', 'default'), { exports: conditions('module-sync', 'default') }),
	},
	conditions: {
		'view.js': `import a from 'part/a'; import b from 'part/b'; import c from 'part/c'; import d from 'part/d'; report([a, require('part/a'), b, c, d]);`,
		...inPackage(
			named('import', 'require', 'node', 'browser', 'development', 'production', 'webpack', 'default'),
			{
				exports: {
					'./a': conditions('import', 'require'),
					'./b': conditions('node', 'browser'),
					'./c': conditions('development', 'production'),
					'./d': conditions('webpack', 'default'),
				},
			},
		),
	},
	'browser-field': {
		'view.js': `report(require('part'));`,
		...inPackage(
			{
				'index.js': `module.exports = [require('fs'), require('./node'), require('#own')];`,
				...named('node', 'web'),
			},
			{ browser: { fs: false, './node.js': './web.js' }, imports: { '#own': './web.js' } },
		),
	},
	'global-in-module': {
		'view.js': `import same from 'part'; report(same);`,
		...inPackage({ 'index.js': `export default global === window;` }, { type: 'module' }),
	},
	'side-effects': {
		'view.js': `import { a } from 'part'; report([a, window.hasRun]);`,
		...inPackage(
			{
				'index.js': `export * from './a'; export * from './b';`,
				'a.js': 'export const a = 1;',
				'b.js': 'window.hasRun = true; export const b = 1;',
			},
			{ sideEffects: false },
		),
	},
	interop: {
		'view.js': `import a, * as all from './a'; import b from './b'; import c from './c.mjs'; report([a, all.default, all.text, b, c, require('./c.mjs').__esModule]);`,
		'a.js': `module.exports = { text: 'a' };`,
		'b.js': `exports.__esModule = true; exports.default = 'b';`,
		'c.mjs': `import b from './b.js'; export default b;`,
	},
	'calls-with-effects': {
		'view.js': `import { read, fail, Thing, call } from './a'; let n = 0; read({ get a() { n++; } }); const unused = call(() => n++); new Thing(() => n++); try { fail(); } catch { n++; } report(n);`,
		'a.js': `export function read(o) { return o.a; } export const fail = () => null.a; export class Thing { constructor(f) { f(); } } export function call(f) { return f(); }`,
	},
	'names-of-other-files': {
		'view.js': `import a from './100% "a".woff2'; report(Promise.all([a, new URL('./5%.pdf', import.meta.url)].map((u) => fetch(u).then((r) => r.status))));`,
		'100% "a".woff2': 'a',
		'5%.pdf': 'b',
	},
	'names-of-chunks': {
		'view.js': `const n = '100% a'; report(Promise.all([import('./50%.js'), import(\`./p/\${n}.js\`)]));`,
		'50%.js': 'export default 1',
		'p/100% a.js': 'export default 2',
	},
	cjs: {
		'view.js': `import a from './a.cjs'; import b from './b.CJS'; report([a,b]);`,
		'a.cjs': 'module.exports = 1',
		'b.CJS': 'module.exports = 1',
	},
	circle: {
		'view.js': `import { a } from './a'; report(a);`,
		'a.js': `import { b } from './b'; export function early() { return 1; } export var late = 2; export const a = b;`,
		'b.js': `import { early, late } from './a'; export const b = [early(), late];`,
	},
	'this-of-export': {
		'view.js': `import b from './b'; import * as c from './c'; import { e } from './e'; report([require('./a').read(), b.read(), c.read(), require('./d').read, require('./f').read(), e]);`,
		'a.js': `exports.text = 'a'; exports.read = function () { return this.text; };`,
		'b.js': `module.exports.text = 'b'; module.exports['read'] = function () { return this.text; }; // end`,
		'c.js': `exports.__esModule = true; exports.text = 'c'; exports.read = function () { return this.text; };`,
		'd.js': `exports.text = 'd'; Object.defineProperty(exports, 'read', { get() { return this.text; } });`,
		'e.js': `export const e = ((exports) => { exports.read = function () { return this.text; }; return exports.read(); })({ text: 'e' });`,
		'f.js': `this.text = 'f';\nthis.read = function () { return this.text; };`,
	},
	'missing-export': {
		'view.js': `import * as all from './a'; import { gone } from './a'; report([gone, all.gone]);`,
		'a.js': 'export const a = 1;',
	},
	'sloppy-package': {
		'view.js': `import 'part';`,
		...inPackage({
			'index.js': `<!-- old\nwith ({ a: 1 }) leaked = a + 010; report(window.leaked); return;`,
		}),
	},
	'this-of-import': {
		'view.js': `import * as all from './a'; import { self } from './a'; report([typeof all.self(), typeof self()]);`,
		'a.js': `exports.self = function () { 'use strict'; return this; };`,
	},
};

const files = {
	json: {
		'view.js': `import a from './a.json'; import b from './b.JSON'; import c from './a.json' with { type: 'json' }; report([a, b, c.list, require('./a').list.length]);`,
		'a.json': '\uFEFF{ "list": [1, 2], "__proto__": 3, "text": "\u2028" }',
		'b.JSON': '[1]',
	},
	'text-and-bytes': {
		'view.js': `import text from './a.txt' with { type: 'text' }; import bytes from './b.txt' with { type: 'bytes' }; report([text, [...bytes]]);`,
		'a.txt': 'ä',
		'b.txt': 'ä',
	},
	html: {
		'view.js': `import html from './a'; report([html, require('./a.html')]);`,
		'a.html': '<!-- a -->\n<p  class=a>{{ a }} <%= b %>\n',
	},
	'html-url': {
		'view.js': `report(${textAt(`new URL('./a.html', import.meta.url)`)});`,
		'a.html': '<p>Hi</p>',
	},
	wasm: {
		'view.js': `import { one } from './one'; report(one());`,
		'one.wasm': Buffer.from(
			'0061736d010000000105016000017f03020100070701036f6e6500000a0601040041010b',
			'hex',
		),
	},
	'url-fragment': {
		'view.js': `const urls = [new URL('./a.pdf#page=2', import.meta.url), new URL('./a.pdf?a=1#b', import.meta.url)];
			report(Promise.all(urls.map(async (url) => [url.hash, (await fetch(url)).status])));`,
		'a.pdf': '%PDF',
	},
	'image-names': {
		'view.js': `import a from './screen 27".png'; import b from "./it's (ä) & [b]+.png"; report(Promise.all([a, b].map((url) => ${widthAt('url')})));`,
		'screen 27".png': png('a'),
		"it's (ä) & [b]+.png": png('b'),
	},
	'percent-in-name': {
		'view.js': `import a from './100%.png'; import b from './a%20b.png'; import c from './50%25.png'; report(Promise.all([a, b, c].map((url) => ${widthAt('url')})));`,
		'100%.png': png('c'),
		'a%20b.png': png('d'),
		'50%25.png': png('e'),
	},
	'hash-in-name': {
		'view.js': `import url from 'part/photo#1.png'; report(${widthAt('url')});`,
		...inPackage({ 'photo#1.png': png('f') }),
	},
	svg: {
		'view.js': `import url, { ReactComponent } from './a.svg'; report(${textAt('url')}.then((text) => [text.includes('circle'), typeof ReactComponent]));`,
		'a.svg': svg,
	},
};

const workerCode = {
	'a.js': some['a.js'],
	'worker.js': `import('./a').then(({ text }) => postMessage(text));`,
};
const workers = {
	worker: {
		...workerCode,
		'view.js': `report(${firstMessage(`new Worker(new URL('./worker.js', import.meta.url))`)});`,
	},
	'worker-as-module': {
		...workerCode,
		'view.js': `report(${firstMessage(`new Worker(new URL('./worker.js', import.meta.url), { type: 'module' })`)});`,
	},
	'shared-worker': {
		'view.js': `report(${firstMessage(`new SharedWorker(new URL('./worker.js', import.meta.url)).port`)});`,
		'worker.js': `import { text } from './a'; onconnect = ({ ports }) => ports[0].postMessage(text);`,
		'a.js': some['a.js'],
	},
	worklet: {
		'view.js': `const context = new OfflineAudioContext(1, 1, 8000); report(context.audioWorklet.addModule(new URL('./worklet.js', import.meta.url)).then(() => new AudioWorkletNode(context, 'a').numberOfInputs));`,
		'worklet.js': `registerProcessor('a', class extends AudioWorkletProcessor { process() {} });`,
	},
};

const asModules = [
	'env-destructured',
	'env-of-import-meta',
	'import-meta-resolve',
	'import-computed',
	'top-level-await',
	'url-computed',
	'require-ensure',
	'amd-sugar',
	'require-alias',
];
const all = { ...Object.fromEntries(twice), ...resolving, ...files, ...workers };
const modules = [...asModules, 'worker', 'url-fragment', 'percent-in-name', 'wasm'].map((name) => [
	`${name}-in-module`,
	{ ...all[name], module: true },
]);

export const samples = {
	...all,
	...Object.fromEntries(modules),
	'resolve-in-browser': {
		module: true,
		'view.js': `report(['https://example.com/a'].map((url) => import.meta.resolve(url)));`,
	},
};
