// What stands around the bundler's code in classic scripts that share chunks. It is ES5, for any list of browsers.
// The bundler's list of loaded chunks, `chunks` here, also holds each by its token, which names one version of it.

import type { Bundler } from '../../engines/engine.js';

type RuntimeNames = Bundler['RuntimeGlobals'];

/** In an entry: by token, the URL of each chunk that it needs, from the entry's folder. Empty for one that it holds. */
const needs = 'wpAutopackNeeds';

const openChunks = (global: string) =>
	`var chunks = self[${JSON.stringify(global)}] = self[${JSON.stringify(global)}] || []`;

/**
 * Defines `chunks.add()`, which runs a chunk's code unless the page has that chunk. With `once`, each of its modules gives
 * all runtimes the exports that it gave the first. The chunk is caught on its way, before any runtime sees it.
 */
export const addChunks = (global: string) => `${openChunks(global)};
chunks.add = function (token, once, code) {
	if (chunks[token]) return;
	var caught = self[${JSON.stringify(global)}] = [];
	code();
	self[${JSON.stringify(global)}] = chunks;
	var modules = caught[0][1];
	once && Object.keys(modules).forEach(function (id) {
		var factory = modules[id], first;
		modules[id] = function (module) {
			if (first) module.exports = first.exports;
			else factory.apply(this, arguments), first = module;
		};
	});
	chunks.push(chunks[token] = caught[0]);
};\n`;

export type Around = [before: string, after: string];

export const inFunction: Around = ['(function () {\n', '\n})();'];

export const aroundChunk = (token: string, runsOnce: boolean): Around => [
	`chunks.add("${token}", ${Number(runsOnce)}, function () {\n`,
	'\n});\n',
];

/** A runtime that entries share runs each of them, and a second one would run each again. */
export const aroundRuntime = (global: string, token: string): Around => [
	`(function () {\n${openChunks(global)};\nif (chunks.${token}) return;\nchunks.${token} = [];\n(function () {\n`,
	'\n})();\n})();',
];

/**
 * Stands in for the bundler's own start, which waits for chunks that are there by now, and takes five times the bytes.
 * An entry's exports are those of its last module. What else waits for chunks, as prefetching does, runs after it.
 */
export const startWithNeeds = (global: string, names: RuntimeNames, entryIds: unknown[]) =>
	`${names.startup} = function () {
	for (var token in ${needs}) {
		var modules = self[${JSON.stringify(global)}][token][1];
		for (var id in modules) ${names.moduleFactories}[id] = modules[id];
	}
	var exports = (${entryIds.map((id) => `${names.require}(${JSON.stringify(id)})`).join(', ')});
	return ${names.onChunksLoaded} ? ${names.onChunksLoaded}(exports) : exports;
};`;

export const aroundEntry = (global: string, urls: Record<string, string>): Around => [
	`(function (${needs}) {\n${openChunks(global)};\n`,
	`\n})(\n${JSON.stringify(urls)});`,
];

/**
 * Runs an entry once its shared files are there, and fetches those that are not. Unless the entry is async, others count
 * on its having run, so the page waits. Where a host or a policy forbids that, the entry runs late.
 */
export const whenFilesAreThere = (urlWhenInlined: string | undefined): Around => [
	`var page = self.document, own = page && page.currentScript, tried = {};
(function start() {
	for (var token in ${needs}) {
		if (chunks[token] || !${needs}[token]) continue;
		var url = (own ? own.src${urlWhenInlined ? ` || ${urlWhenInlined}` : ''} : location.href).split("?")[0] + "/../" + ${needs}[token];
		if (tried[token]) throw Error("Missing or outdated: " + url);
		tried[token] = 1;
		if (!page) return importScripts(url), start();
		if (!own.hasAttribute("async")) try {
			var request = new XMLHttpRequest();
			request.open("GET", url, false);
			request.send();
			request.status == 200 && add("text", request.response);
		} catch (error) {}
		if (!chunks[token]) return add("src", url);
	}
	function add(name, value) {
		var script = page.createElement("script");
		script[name] = value;
		script.nonce = own.nonce;
		script.onload = script.onerror = start;
		page.head.appendChild(script);
	}
`,
	'\n})();',
];

/** For an entry that runs late, and looks at its own tag. */
export const withCurrentScript: Around = [
	`page && Object.defineProperty(page, "currentScript", { value: own, configurable: true });\ntry {\n`,
	'\n} finally { page && delete page.currentScript; }',
];

/**
 * For script modules. Core's router runs its own copy of a file that the page has loaded already, so a module is known
 * by its id and its text. `own` are the entry's, which are there before any chunk is.
 */
export const runModulesOnce = (global: string, names: RuntimeNames) =>
	`var ran = globalThis[${JSON.stringify(global)}] = globalThis[${JSON.stringify(global)}] || {}, own = Object.assign({}, ${names.moduleFactories});
${names.interceptModuleExecution}.push(function (options) {
	var factory = options.factory, key = options.id + " " + factory;
	if (factory && !own[options.id]) options.factory = function (module) {
		if (ran[key]) module.exports = ran[key].exports;
		else factory.apply(this, arguments), ran[key] = module;
	};
});`;
