// Generated pages, with shared code and without. SHARING_SEEDS=100-300 tries those seeds.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { closeBrowser, openPage } from '../support/browser.js';
import { blockTheme, bootWithPlugins } from '../support/plugins.js';
import { createProject } from '../support/project.js';
import { generatePage, generateProject, pagePlugin, properties } from '../support/sharing-generator.js';

const [first, last = first] = (process.env.SHARING_SEEDS ?? '1-6').split('-').map(Number);
const seeds = Array.from({ length: last - first + 1 }, (_, index) => first + index);
const pagesOfEach = 2;
let site, post, page, messages, delays;

/** In the page. The number of elements so far tells at which moment a script ran. */
function record() {
	const log = (self.log = { inOrder: [], whenever: [], globals: Object.keys(self) });
	const moment = () => [document.readyState, document.querySelectorAll('.probe').length];
	self.ran = (...values) => log.inOrder.push(JSON.stringify([...values, ...moment()]));
	self.ranWhenever = (...values) => log.whenever.push(JSON.stringify(values));
	self.libraryRuns = [];
	self.lazy = {};
}

/** In the page. */
async function observe(properties) {
	const { inOrder, whenever, globals } = self.log;
	const styles = () => {
		const style = getComputedStyle(document.querySelector('.probe'));
		return [...properties, 'margin-left', 'margin-right'].map((name) => style.getPropertyValue(name));
	};
	const seen = { inOrder, whenever: whenever.sort(), styles: styles(), lazy: [] };
	seen.prefetches = Boolean(document.querySelector('link[rel=prefetch]'));
	for (const load of Object.keys(self.lazy)
		.sort()
		.flatMap((name) => self.lazy[name])) {
		seen.lazy.push([await load(), styles()]);
	}
	const isBundlers = (name) => /^(_\w+$|(webpack|rspack)Chunk|wpAutopackUrls$)/.test(name);
	seen.globals = Object.keys(self)
		.filter((name) => !globals.includes(name) && !isBundlers(name))
		.sort();
	seen.published = JSON.parse(JSON.stringify(self.acme ?? {}));
	return [seen, self.libraryRuns.sort()];
}

beforeAll(async () => {
	site = await bootWithPlugins({});
	site.writeFile('wp-content/mu-plugins/page.php', pagePlugin(blockTheme));
	await site.serve();
	post = new URL(await site.createPost('Post'), site.url);
	page = await openPage();
	await page.addInitScript(record);
	page.on('console', (message) => messages.push(message.text()));
	page.on('pageerror', (error) => messages.push(error.message));
	await page.route(/\/plugins\/seed/, async (route) => {
		delays.push(delays.shift());
		await new Promise((resolve) => setTimeout(resolve, delays[0]));
		await route.continue();
	});
});

afterAll(async () => {
	await closeBrowser();
	await site?.close();
});

async function visit(output, plan) {
	[messages, delays] = [[], [...plan.delays]];
	post.searchParams.set('output', output);
	post.searchParams.set('plan', Buffer.from(JSON.stringify(plan)).toString('hex'));
	await page.goto(post.href);
	const [seen, libraryRuns] = await page.evaluate(observe, properties);
	return [{ ...seen, console: messages.sort(), notices: site.takeNotices() }, libraryRuns];
}

test.each(seeds)('seed %i', async (seed) => {
	const generated = generateProject(seed);
	const project = createProject(generated.files);
	await project.build(seed % 3 === 0 ? { args: ['start', '--no-watch'] } : {});
	await site.mount(`wp-content/plugins/seed${seed}`, project.dir);

	for (let index = 0; index < pagesOfEach; index++) {
		const plan = generatePage(seed * pagesOfEach + index, generated);
		const [off, runsOff] = await visit(`seed${seed}/dist/off`, plan);
		const [on, runsOn] = await visit(`seed${seed}/dist/on`, plan);

		const described = JSON.stringify(plan);
		const ran = [...off.inOrder, ...off.whenever].map((line) => JSON.parse(line)[0]);
		// A module that is enqueued late may be lost, in core.
		const classic = plan.uses.filter(({ isModule }) => !isModule).map(({ name }) => name);
		expect(ran, described).toEqual(expect.arrayContaining(classic));
		expect(on, described).toEqual(off);
		expect(new Set(runsOn), described).toEqual(new Set(runsOff));
		// Once among the classic scripts, and once among the modules.
		expect(runsOn.filter((name, at) => name === runsOn[at + 2])).toEqual([]);
	}
});
