import fs from 'node:fs';
import http from 'node:http';
import { createRequire } from 'node:module';
import net from 'node:net';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { config, createProject } from '../support/project.js';
import { block } from '../support/sources.js';
import { freePort, listensEverywhere, startWatch, until } from '../support/watch.js';

const { io } = createRequire(createRequire(import.meta.url).resolve('browser-sync-ui'))('socket.io-client');

let project, site, siteHost, proxyHost, uiPort, socketPort, watch, page;
let saves = 0;

/** Connects as Browsersync's script in a page does, and keeps what it is told. */
async function connect(origin) {
	const events = [];
	const socket = io(`http://localhost:${socketPort}/browser-sync`, {
		path: '/browser-sync/socket.io',
		extraHeaders: { origin },
		forceNew: true,
	}).onAny((name, data) => events.push({ name, data }));
	const all = (name) => events.filter((event) => event.name === name).map(({ data }) => data);
	await until(() => all('wp-autopack:errors').length > 0);
	return { all, events, close: () => socket.close() };
}

const accepts = (port) =>
	new Promise((resolve) => {
		const socket = net
			.connect(port, 'localhost', () => resolve(socket.destroy()))
			.on('error', () => resolve(false));
	});

beforeAll(async () => {
	// The site answers with what it was sent.
	site = http.createServer(async (request, response) => {
		const body = Buffer.concat(await request.toArray());
		response.setHeader('x-url', request.url).end(body);
	});
	await new Promise((resolve) => site.listen(0, '127.0.0.1', resolve));
	siteHost = `127.0.0.1:${site.address().port}`;
	const port = await freePort();
	[proxyHost, uiPort, socketPort] = [`localhost:${port}`, await freePort(), await freePort()];
	project = createProject({
		'webpack.config.js': config(`src: { blocks: true }, browserSync: {
			proxy: { target: '${siteHost}', ws: true, middleware: (request, response, next) => (response.setHeader('x-own', 'yes'), next()) },
			port: ${port}, ui: { port: ${uiPort} }, socket: { port: ${socketPort} }, reloadDebounce: 0,
			files: ['inc/*.php', 'notes.txt'], ignore: ['generated'],
		}`),
		...block(
			'card',
			{ style: 'file:./style.css' },
			{ 'style.css': 'a { order: 0 }', 'template.php': 'Card' },
		),
		...Object.fromEntries(
			[
				'functions.php',
				'inc/menu.php',
				'inc/old.php',
				'src/Menu.php',
				'notes.txt',
				'vendor/a/a.php',
				'generated/a.php',
			].map((file) => [file, '']),
		),
	}).link('browser-sync');
	watch = await startWatch(project);
	await until(
		() => watch.output.includes(proxyHost),
		() => watch.output,
	);
	page = await connect(`http://${proxyHost}`);
});

afterAll(async () => {
	page?.close();
	await watch?.stop();
	site?.close();
});

test('the proxy, its socket and its UI listen on loopback', async () => {
	for (const port of [Number(proxyHost.split(':')[1]), socketPort, uiPort]) {
		await until(() => accepts(port));
		expect(await listensEverywhere(port)).toBe(false);
	}
});

describe('reloads', () => {
	/** Counts the reloads for a change. A build of a style comes after it, so that a late second one is counted too. */
	async function reloadsFor(change, expected) {
		const count = () => page.all('browser:reload').length;
		page.events.length = 0;
		change();
		await until(() => count() >= expected);
		project.write({ 'src/blocks/card/style.css': `a { order: ${++saves} }` });
		await until(
			() =>
				page.all('wp-autopack:styles').length > 0 && page.events.at(-1).name !== 'wp-autopack:styles',
		);
		return count();
	}

	// The first build of a watch can be followed by another, for files that are about as young as the watch.
	beforeAll(() => reloadsFor(() => {}, 0));

	test.each([
		'functions.php',
		'views/page.twig',
		'theme.json',
		'styles/dark.json',
		'templates/index.html',
		'src/Menu.php',
		'src/blocks/card/template.php',
		'inc/menu.php',
		'notes.txt',
	])('once for %s', async (file) => {
		// In one step: without Browsersync's debounce, making a file and filling it would be two changes.
		project.write({ [`${file}.tmp`]: `{ "save": ${++saves} }` });
		expect(
			await reloadsFor(() => fs.renameSync(project.path(`${file}.tmp`), project.path(file)), 1),
		).toBe(1);
	});

	test('once for a template that is removed', async () => {
		expect(await reloadsFor(() => project.remove('inc/old.php'), 1)).toBe(1);
	});

	test("never for others' code, the output, ignored folders or other kinds of file", async () => {
		const files = [
			'vendor/a/a.php',
			'node_modules/a/a.php',
			'dist/own.php',
			'.cache/a.php',
			'generated/a.php',
			'data.json',
			'debug.log',
		];
		expect(
			await reloadsFor(() => project.write(Object.fromEntries(files.map((file) => [file, 'new']))), 0),
		).toBe(0);
		fs.rmSync(project.path('dist/own.php'), { force: true });
	});
});

test("a build's errors go to the site's pages, and another site learns only that it failed", async () => {
	const good = project.read('src/blocks/card/style.css');
	await watch.after(
		() => project.write({ 'src/blocks/card/style.css': '@import "./missing.css";' }),
		/compiled with \d+ error/,
	);
	const [own, other] = await Promise.all([`http://${proxyHost}`, 'https://other.test'].map(connect));
	own.close();
	other.close();
	expect(own.all('wp-autopack:errors')[0]).toContain('missing.css');
	expect(other.all('wp-autopack:errors')[0]).toBe('The terminal has the details.');
	await watch.after(() => project.write({ 'src/blocks/card/style.css': good }));
	await until(() => page.all('wp-autopack:errors').at(-1) === '');
});

describe('the site is sent its own address', () => {
	const send = (body, headers, query = '') =>
		fetch(`http://${proxyHost}/save${query}`, { method: 'POST', body, headers, duplex: 'half' });
	const json = { 'content-type': 'application/json' };
	const escaped = (value) => JSON.stringify(value).replaceAll('/', '\\/');
	const textWith = (host) => `é <a href="http://${host}/a?b=1"> <img src='//${host}/ü.png'> "${host}/bare"`;

	test.each([
		['JSON', json, (host) => JSON.stringify({ content: textWith(host) })],
		['JSON with escaped slashes', json, (host) => escaped(textWith(host))],
		['JSON within JSON', json, (host) => escaped(escaped(textWith(host)))],
		['a large body', json, (host) => JSON.stringify(textWith(host).repeat(20_000))],
		[
			'a URL within a URL',
			json,
			(host) => JSON.stringify(`/?to=${encodeURIComponent(`http://${host}/`)}`),
		],
		[
			'a form',
			{ 'content-type': 'application/x-www-form-urlencoded; charset=UTF-8' },
			(host) =>
				String(
					new URLSearchParams({
						host,
						text: textWith(host),
						json: escaped(textWith(host)),
						twice: encodeURIComponent(`http://${host}/`),
					}),
				),
		],
	])('in %s', async (_, headers, bodyWith) => {
		expect(await (await send(bodyWith(proxyHost), headers)).text()).toBe(bodyWith(siteHost));
	});

	test("in a query and in a streamed body, past the config's middleware", async () => {
		const query = (host) => `?url=${encodeURIComponent(`http://${host}/a`)}`;
		const body = ReadableStream.from(
			[`"https://${proxyHost.slice(0, 5)}`, `${proxyHost.slice(5)}/a"`].map((text) =>
				Buffer.from(text),
			),
		);
		const response = await send(body, json, query(proxyHost));
		expect(await response.text()).toBe(`"http://${siteHost}/a"`);
		expect(response.headers.get('x-url')).toBe(`/save${query(siteHost)}`);
		expect(response.headers.get('x-own')).toBe('yes');
	});

	test('and not in place of an address that only looks like that of the proxy', async () => {
		const body = JSON.stringify([
			`http://${proxyHost}1/`,
			`http://my.${proxyHost}/`,
			'http://localhost/',
		]);
		expect(await (await send(body, json)).text()).toBe(body);
		expect(await (await send('', json)).text()).toBe('');
	});

	test("in an upload's fields, and never in its file", async () => {
		const bytes = Buffer.concat([
			Buffer.from([0, 255, 254, 13, 10, 13, 10]),
			Buffer.from(textWith(proxyHost)),
		]);
		const form = new FormData();
		form.set('before', textWith(proxyHost));
		form.set('file', new Blob([bytes], { type: 'text/plain' }), 'a.txt');
		form.set('after', `http://${proxyHost}`);
		const request = new Response(form);
		const headers = { 'content-type': request.headers.get('content-type') };
		const received = await new Response((await send(await request.blob(), headers)).body, {
			headers,
		}).formData();
		expect([received.get('before'), received.get('after')]).toEqual([
			textWith(siteHost),
			`http://${siteHost}`,
		]);
		expect(Buffer.from(await received.get('file').arrayBuffer())).toEqual(bytes);

		for (const whole of [
			{ 'content-type': 'image/png' },
			{ ...json, 'content-disposition': 'attachment; filename=a.json' },
		]) {
			expect(Buffer.from(await (await send(bytes, whole)).arrayBuffer())).toEqual(bytes);
		}
	});
});

test("a page's links lead to the proxy, in JSON within JSON too", async () => {
	const pageWith = (host) => {
		const url = `http://${host}/a`;
		const once = JSON.stringify(url).replaceAll('/', '\\/');
		return `<html><a href="${url}"></a><script>${once}, ${JSON.stringify(once).replaceAll('/', '\\/')}</script></html>`;
	};
	const headers = { accept: 'text/html', 'content-type': 'application/octet-stream' };
	const response = await fetch(`http://${proxyHost}/`, {
		method: 'POST',
		body: pageWith(siteHost),
		headers,
	});
	expect(await response.text()).toBe(pageWith(proxyHost));
});
