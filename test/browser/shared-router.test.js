// Core's router loads the modules of the next page itself, and gives up on any that has `import.meta`.
import { afterAll, beforeAll, expect, test } from 'vitest';
import { closeBrowser, eventually, openPage } from '../support/browser.js';
import { blockTheme, bootWithPlugins, buildPlugin } from '../support/plugins.js';
import { block, largeModule, png } from '../support/sources.js';

const interactive = (name, view, html = '') =>
	block(
		name,
		{ supports: { interactivity: true }, viewScriptModule: 'file:./view.js' },
		{ 'view.js': `import { store } from '@wordpress/interactivity'; ${view}`, 'template.php': html },
	);
const shopper = (name) =>
	interactive(
		name,
		`import { basket } from '../../basket.js'; import { rows } from '../../rows.js';
		const { state } = store('acme/${name}', { state: { text: 'ready' }, actions: {
			press() { basket.push('${name}'); state.text = basket.join() + ' ' + rows.length; } } });`,
		`<div data-wp-interactive="acme/${name}"><button id="${name}" data-wp-on--click="actions.press" data-wp-text="state.text">-</button></div>`,
	);
let site;

beforeAll(async () => void (site = await bootWithPlugins({})));

afterAll(async () => {
	await closeBrowser();
	await site?.close();
});

test('on WordPress 7, the router navigates without a page load, and a shared module runs once', async ({
	skip,
}) => {
	skip(
		!(await site.php(`return is_wp_version_compatible('7.0');`)),
		'Not run: this WordPress is older than 7.0',
	);
	const project = await buildPlugin('sharedChunks: true, src: { blocks: true }', {
		'src/basket.js': 'self.basketRuns = (self.basketRuns ?? 0) + 1; export const basket = [];',
		'src/rows.js': largeModule('rows'),
		...shopper('first'),
		...shopper('second'),
		...interactive(
			'pager',
			`store('acme/pager', {}); self.go = async (url) => (await import('@wordpress/interactivity-router')).actions.navigate(url);`,
			`<div data-wp-interactive="acme/pager" data-wp-router-region="main">
			<?php echo do_blocks(isset($_GET['step']) ? '<!-- wp:acme/second /-->' : '<!-- wp:acme/first /-->'); ?></div>`,
		),
		// On no page, and each gives its own file `import.meta`.
		...interactive(
			'image',
			`import { rows } from '../../rows.js'; import icon from './icon.png'; store(icon, rows);`,
		),
		'src/blocks/image/icon.png': png(),
		...interactive(
			'lazy',
			`import '../../basket.js'; store('lazy', { open: () => import('./dialog.js') });`,
		),
		'src/blocks/lazy/dialog.js': `import './dialog.css'; export default 1;`,
		'src/blocks/lazy/dialog.css': 'p { top: 0 }',
	});
	await site.mount('wp-content/plugins/acme', project.dir);
	await site.activatePlugin('acme/plugin.php');
	await site.switchTheme(blockTheme);
	await site.serve();
	const post = new URL(await site.createPost('<!-- wp:acme/pager /-->'), site.url).href;
	const page = await openPage();
	const press = async (name) => {
		await eventually(() => page.locator(`#${name}`).textContent()).toBe('ready');
		await page.click(`#${name}`);
	};

	await page.goto(post);
	await press('first');
	await page.evaluate((url) => self.go(url), `${post}${post.includes('?') ? '&' : '?'}step=2`);
	await press('second');

	await eventually(() => page.locator('#second').textContent()).toBe('first,second 6000');
	expect(await page.evaluate(() => self.basketRuns)).toBe(1);
	expect(page.problems).toEqual([]);
});
