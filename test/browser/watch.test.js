import http from 'node:http';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from 'vitest';
import {
	closeBrowser,
	editorCanvas,
	eventually,
	logIn,
	openEditor,
	openPage,
	screenshot,
} from '../support/browser.js';
import { bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { config } from '../support/project.js';
import { block } from '../support/sources.js';
import { freePort, listensEverywhere, startWatch, until } from '../support/watch.js';

const edit = (label) => `import { useBlockProps } from '@wordpress/block-editor';
	import { useState } from '@wordpress/element';
	export default function Edit() {
		const [count, setCount] = useState(0);
		return <div {...useBlockProps()}><button className="card" onClick={() => setCount(count + 1)}>${label} {count}</button></div>;
	}`;
const counter = (label) => `import { useState } from '@wordpress/element';
	export function Counter() {
		const [count, setCount] = useState(0);
		return <button className="counter" onClick={() => setCount(count + 1)}>${label} {count}</button>;
	}`;
const entries = `src: { blocks: true, 'app.js': { locations: { clientView: true, registerScriptArgs: true } } }`;
const sources = {
	...block(
		'card',
		{ editorScript: 'file:./index.js', style: 'file:./style.scss', viewScriptModule: 'file:./view.js' },
		{
			'index.js': `import { registerBlockType } from '@wordpress/blocks'; import edit from './edit'; registerBlockType('acme/card', { edit });`,
			'edit.js': edit('Clicks'),
			'view.js': 'window.fromModule = 1;',
			'style.scss': '.card { margin-top: 1px }',
			'template.php': '<p class="card">Card</p><div id="app"></div>',
			// What Browsersync's rewriting would break: a body tag, and a URL before an escaped quote, within scripts.
			'setup.php': `<?php add_action('wp_head', fn () => wp_print_inline_script_tag(
				json_encode(['<body></body>', '<a href="' . home_url('/a') . '">'], JSON_UNESCAPED_SLASHES)
			));`,
		},
	),
	...block('scriptless', {}, { 'template.php': '<p>No script</p>' }),
	'src/app.js': `import { createRoot } from '@wordpress/element'; import { Counter } from './counter';
		createRoot(document.querySelector('#app')).render(<Counter />);`,
	'src/counter.js': counter('Count'),
};

let project, site, post, editorPath, page, watch;
let margin = 1;

beforeAll(async () => {
	project = (await buildPlugin(entries, sources)).link('browser-sync');
	site = await bootWithPlugins(
		{ acme: project },
		{ constants: { SCRIPT_DEBUG: false, WP_ENVIRONMENT_TYPE: 'local' } },
	);
	await site.serve();
	post = await site.createPost('<!-- wp:acme/card /--><!-- wp:acme/scriptless /-->');
	editorPath = `/wp-admin/post.php?action=edit&post=${/\d+/.exec(post)}`;
});

afterAll(async () => {
	await closeBrowser();
	await site?.close();
});

beforeEach(async () => {
	page = await openPage();
});

afterEach(async () => {
	await page.close();
	// React's development build says this of WordPress 6.6's own code.
	const problems = page.problems.filter(
		(problem) => !problem.includes('importing createRoot from "react-dom"'),
	);
	expect([...problems, ...site.takeNotices()]).toEqual([]);
});

const save = (files) => watch.after(() => project.write(files));
const markPage = () => page.evaluate(() => (window.isMarked = true));
const hasNotReloaded = () => page.evaluate(() => window.isMarked === true);

/** Opens a page, and waits until the watch process has greeted it over a socket. */
async function connected(open, greeting) {
	const received = [];
	page.on('websocket', (socket) => socket.on('framereceived', ({ payload }) => received.push(payload)));
	await open();
	await until(
		() => received.some((message) => greeting.test(message)),
		() => ['No greeting.', ...received, ...page.problems, watch.output].join('\n'),
	);
	await markPage();
}

async function expectStyleSwap(content) {
	await content.locator('.card').waitFor();
	await save({ 'src/blocks/card/style.scss': `.card { margin-top: ${++margin}px }` });
	await eventually(() =>
		content.locator('.card').evaluate((element) => getComputedStyle(element).marginTop),
	).toBe(`${margin}px`);
	expect(await hasNotReloaded()).toBe(true);
}

async function expectTemplateReload(text) {
	await save({ 'src/blocks/scriptless/template.php': `<p>${text}</p>` });
	await page.getByText(text).waitFor();
	expect(await hasNotReloaded()).toBe(false);
}

describe('Browsersync', () => {
	let proxy;
	// Its socket starts by polling, and moves to a WebSocket with this answer.
	const greeting = /^3probe$/;

	beforeAll(async () => {
		const port = await freePort();
		const middleware = `(request, response, next) => request.url === '/own' ? response.end('middleware') : next()`;
		project.write({
			'webpack.config.js': config(
				`${entries}, browserSync: { proxy: '${site.url}', port: ${port}, middleware: [${middleware}] }`,
			),
		});
		watch = await startWatch(project);
		proxy = `http://localhost:${port}`;
		await until(
			() => watch.output.includes(proxy),
			() => watch.output,
		);
	});

	afterAll(() => watch?.stop());

	test("listens on loopback, with the config's middleware", async () => {
		expect(await listensEverywhere(Number(new URL(proxy).port))).toBe(false);
		expect(await (await fetch(`${proxy}/own`)).text()).toBe('middleware');
	});

	test('swaps CSS on the site, and reloads for a template', async () => {
		await connected(() => page.goto(proxy + post), greeting);
		await expectStyleSwap(page);
		await expectTemplateReload('Through Browsersync');
	});

	test('shows a build error, also in a page that is opened later, until it is fixed', async () => {
		const file = 'src/counter.js';
		const good = project.read(file);
		const errors = page.getByRole('dialog', { name: 'Build errors' });
		await connected(() => page.goto(proxy + post), greeting);
		await watch.after(
			() => project.write({ [file]: 'export const <b>broken' }),
			/compiled with \d+ error/,
		);
		await errors.getByText('<b>broken').waitFor();
		await screenshot(page, 'browsersync-error');
		await errors.getByRole('button', { name: 'Close' }).click();
		await errors.waitFor({ state: 'detached' });

		await connected(() => page.reload(), greeting);
		await errors.getByText('counter.js').waitFor();
		// The output is as it was, so no reload takes the message away.
		await save({ [file]: good });
		await errors.waitFor({ state: 'detached' });
		expect(await hasNotReloaded()).toBe(true);
	});

	test('reloads for PHP that is no part of the build', async () => {
		await connected(() => page.goto(proxy + post), greeting);
		await connected(async () => {
			const loaded = page.waitForEvent('load');
			project.write({ 'inc/menu.php': '<?php' });
			await loaded;
			expect(await hasNotReloaded()).toBe(false);
		}, greeting);
	});

	test("in the editor, swaps CSS inside the frame, and saves the site's URLs", async () => {
		const link = (origin, name) =>
			`<!-- wp:paragraph --><p><a href="${origin}/${name}">${name}</a></p><!-- /wp:paragraph -->`;
		const id = /\d+/.exec(await site.createPost(`<!-- wp:acme/card /-->${link(site.url, 'old')}`));
		// Not through the proxy: a page that is left while Browsersync connects logs an error.
		await logIn(page, site);
		const cookies = await page.context().cookies();
		await page
			.context()
			.addCookies(cookies.map((cookie) => ({ ...cookie, domain: new URL(proxy).hostname })));
		await connected(
			() => openEditor(page, site, `/wp-admin/post.php?action=edit&post=${id}`, proxy),
			greeting,
		);
		await expectStyleSwap(page.frameLocator('iframe[name="editor-canvas"]'));

		const editor = await page.evaluate(
			async (markup) => {
				const { blocks, data } = window.wp;
				await data.dispatch('core/block-editor').insertBlocks(blocks.parse(markup));
				const sent = data.select('core/editor').getEditedPostContent();
				await data.dispatch('core/editor').savePost();
				return { sent, isDirty: data.select('core/editor').isEditedPostDirty() };
			},
			link(proxy, 'new'),
		);
		expect(editor).toEqual({ sent: expect.stringContaining(`${proxy}/old`), isDirty: false });
		const stored = await site.php(`return get_post(${id})->post_content;`);
		expect(stored.match(/http[^"]+/g)).toEqual([`${site.url}/old`, `${site.url}/new`]);

		await page.evaluate(() => window.wp.data.dispatch('core/editor').editPost({ title: 'Unsaved' }));
		page.on('dialog', (dialog) => (page.problems.push('The editor tried to reload.'), dialog.dismiss()));
		project.write({ 'inc/footer.php': '<?php' });
		await page.locator('.components-notice', { hasText: 'needs a reload' }).waitFor();
		await expectStyleSwap(page.frameLocator('iframe[name="editor-canvas"]'));
	});
});

describe('--hot, without SCRIPT_DEBUG', () => {
	const greeting = /"type":"hash"/;

	let port, proxyPort;

	beforeAll(async () => {
		[port, proxyPort] = [await freePort(), await freePort()];
		project.write({
			'webpack.config.js': config(`${entries}, hot: { site: 'https://acme.test', port: ${port} },
				browserSync: { proxy: '${site.url}', port: ${proxyPort} }`),
		});
		watch = await startWatch(project, ['--hot']);
	});

	afterAll(() => watch?.stop());

	test('listens on loopback, and talks to the pages of the named site', async () => {
		const firstMessageTo = (origin) =>
			new Promise((resolve, reject) => {
				const headers = {
					origin,
					connection: 'Upgrade',
					upgrade: 'websocket',
					'sec-websocket-version': 13,
					'sec-websocket-key': btoa('0123456789abcdef'),
				};
				http.get({ host: 'localhost', port, path: '/ws', headers })
					.on('error', reject)
					.on('upgrade', (_, socket, head) => {
						const finish = (data) => {
							socket.destroy();
							resolve(String(data));
						};
						return head.length > 0 ? finish(head) : socket.once('data', finish);
					});
			});
		expect(await listensEverywhere(port)).toBe(false);
		expect(await firstMessageTo('https://acme.test')).toContain('"type":"hot"');
		expect(await firstMessageTo('https://other.test')).toContain('Invalid Host/Origin header');
	});

	test("updates a block's component in the editor and keeps its state, and swaps CSS in the frame", async () => {
		await logIn(page, site);
		await connected(() => openEditor(page, site, editorPath), greeting);
		const canvas = await editorCanvas(page);
		await canvas.locator('button.card').click();
		await canvas.getByText('Clicks 1').waitFor();
		await save({ 'src/blocks/card/edit.js': edit('Taps') });
		await canvas.getByText('Taps 1').waitFor();
		await expectStyleSwap(canvas);
		await screenshot(page, 'hot-editor');
	});

	test('on the site, updates a plain entry, swaps CSS and reloads for a template', async () => {
		await connected(() => page.goto(site.url + post), greeting);
		await page.getByText('Count 0').click();
		await save({ 'src/counter.js': counter('Total') });
		await page.getByText('Total 1').waitFor();
		await expectStyleSwap(page);
		await expectTemplateReload('Through the dev server');
	});

	test('shows an error until it is fixed, goes on updating, and reloads for a script module', async () => {
		const overlay = page.getByRole('dialog', { name: 'Build errors' });
		await connected(() => page.goto(site.url + post), greeting);
		await page.locator('.counter').click();
		await watch.after(
			() => project.write({ 'src/counter.js': 'export const <b>broken' }),
			/compiled with \d+ error/,
		);
		await overlay.getByText('<b>broken').waitFor();
		await save({ 'src/counter.js': counter('Mended') });
		await overlay.waitFor({ state: 'detached' });
		await page.getByText(/Mended \d/).waitFor();

		await save({ 'src/blocks/card/view.js': 'window.fromModule = 2;' });
		await page.waitForFunction(() => window.fromModule === 2);
	});

	test("through Browsersync's proxy, updates a component, swaps CSS and reloads for a template", async () => {
		await connected(() => page.goto(`http://localhost:${proxyPort}${post}`), /^3probe$/);
		await page.locator('.counter').click();
		await save({ 'src/counter.js': counter('Proxied') });
		await page.getByText('Proxied 1').waitFor();
		await expectStyleSwap(page);
		await expectTemplateReload('Through both');
	});

	test('leaves a working site when the dev server has stopped', async () => {
		await watch.stop();
		await page.goto(site.url + post);
		await page.locator('.counter').click();
		await page.locator('.counter', { hasText: '1' }).waitFor();
		page.problems = page.problems.filter((problem) => !/WebSocket connection/.test(problem));
	});
});

test('--hot with sharedChunks updates a component that two entries share, and keeps its state in both', async () => {
	const shared = (label) => `${counter(label)} window.padding = '${'.'.repeat(6000)}';`;
	project.write({
		'webpack.config.js': config(`sharedChunks: true, hot: { port: ${await freePort()} },
			${entries.replace('blocks: true,', `$& 'second.js': { locations: { clientView: true, registerScriptArgs: true } },`)}`),
		'src/counter.js': shared('Shared'),
		'src/second.js': sources['src/app.js'].replace(`'#app'`, `'.card'`),
	});
	watch = await startWatch(project, ['--hot']);
	try {
		expect(project.list('dist/chunks')).toContain('shared-src_counter_js.js');
		await connected(() => page.goto(site.url + post), /"type":"hash"/);
		await page.locator('#app .counter').click();
		await save({ 'src/counter.js': shared('Both') });
		await eventually(() => page.locator('.counter').allTextContents()).toEqual(['Both 0', 'Both 1']);
		expect(await hasNotReloaded()).toBe(true);
		// A page that outlived the server would complain of its socket.
		await page.goto('about:blank');
	} finally {
		await watch.stop();
	}
});
