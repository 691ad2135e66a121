import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { expect } from 'vitest';
import { findBrowser } from '../../lib/verify/browser.js';
import { administrator } from './wordpress.js';

const screenshots = fileURLToPath(new URL('../.artifacts/screenshots', import.meta.url));
const loopbackHosts = ['127.0.0.1', 'localhost', '[::1]'];

let launched;

/** The one Chromium of this process, started on first use. */
export function launchBrowser() {
	launched ??= chromium.launch({
		executablePath: findBrowser(),
		args: [
			'--disable-gpu',
			'--disable-quic',
			'--no-first-run',
			'--disable-background-networking',
			'--disable-component-update',
			'--disable-sync',
			'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
		],
	});
	return launched;
}

export async function closeBrowser() {
	const browser = await launched?.catch(() => undefined);
	launched = undefined;
	await browser?.close();
}

/** A page with cookies of its own. `page.problems` lists errors, 404s and requests that would leave loopback. */
export async function openPage(contextOptions = {}) {
	const browser = await launchBrowser();
	const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, ...contextOptions });
	page.setDefaultTimeout(120_000);
	page.problems = [];
	page.on('console', (message) => {
		if (message.type() === 'error') {
			page.problems.push(`Console error: ${message.text()} (${message.location().url})`);
		}
	});
	page.on('pageerror', (error) => page.problems.push(`Page error: ${error.message}`));
	page.on('response', (response) => {
		if (response.status() === 404) {
			page.problems.push(`404: ${response.url()}`);
		}
	});
	await page.route(
		(url) => /^https?:$/.test(url.protocol) && !loopbackHosts.includes(url.hostname),
		(route) => {
			page.problems.push(`External request: ${route.request().url()}`);
			return route.abort();
		},
	);
	return page;
}

/** Logs in through the login form, and ends on the profile screen, the lightest one of the admin. */
export async function logIn(page, site) {
	const profile = `${await site.serve()}/wp-admin/profile.php`;
	await page.goto(`${site.url}/wp-login.php?redirect_to=${encodeURIComponent(profile)}`);
	// The form moves the focus shortly after loading, which would send typed text to the wrong field.
	await page.waitForSelector('#user_login:focus');
	await page.fill('#user_login', administrator.login);
	await page.fill('#user_pass', administrator.password);
	await page.click('#wp-submit');
	await page.waitForURL(profile);
}

/** Opens the block editor, on a new post unless `path` says otherwise. The page must be logged in. */
export async function openEditor(page, site, path = '/wp-admin/post-new.php', origin = site.url) {
	await site.php(
		`update_user_meta(1, 'wp_persisted_preferences', [
			'core' => ['enableChoosePatternModal' => false],
			'core/edit-post' => ['welcomeGuide' => false],
			'_modified' => gmdate('c'),
		]);`,
		{ before: `define('WP_INSTALLING', true);` },
	);
	await page.goto(origin + path);
	await (await editorCanvas(page)).locator('.editor-post-title').waitFor();
}

/** Where the editor shows the content: its iframe, or the page itself when a block or meta box rules that out. */
export async function editorCanvas(page) {
	const iframe = 'iframe[name="editor-canvas"]';
	await page.locator(`${iframe}, .editor-styles-wrapper`).first().waitFor();
	return (await page.locator(iframe).count()) > 0 ? page.frameLocator(iframe) : page;
}

/** Expects something that a page will come to show. */
export const eventually = (read) => expect.poll(read, { timeout: 60_000 });

/** Saves a picture of the page under test/.artifacts/screenshots, and gives its path. */
export async function screenshot(page, name) {
	const file = path.join(screenshots, `${name}.png`);
	await page.screenshot({ path: file, fullPage: true, animations: 'disabled' });
	return file;
}
