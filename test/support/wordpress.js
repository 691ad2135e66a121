import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { PhpRuntime, phpValue } from './php-runtime.js';
import { route, serverVariables } from './site-router.js';
import { startServer } from './site-server.js';
import { cachedFolder, releaseFolder, sqlitePluginFolder } from './wordpress-files.js';

export { phpValue, phpVersions, runPhp } from './php-runtime.js';

export const administrator = { login: 'admin', password: 'password' };

const root = '/wordpress';
const databaseFile = `${root}/wp-content/database/.ht.sqlite`;
const resultMarker = '\n--- result of site.php() ---\n';

const defaultConstants = {
	WP_DEBUG: true,
	// Errors go to PHP's log, where each request's are collected, and so stay out of the responses.
	WP_DEBUG_DISPLAY: false,
	WP_DISABLE_FATAL_ERROR_HANDLER: true,
	WP_HTTP_BLOCK_EXTERNAL: true,
	DISABLE_WP_CRON: true,
	AUTOMATIC_UPDATER_DISABLED: true,
	// Keeps a login valid when serve() changes the URL.
	COOKIEHASH: 'test',
	DB_NAME: 'wordpress',
	DB_USER: '',
	DB_PASSWORD: '',
	DB_HOST: '',
};

/** Loads WordPress without the plugins and the theme, so that it works even when one of them is broken. */
const withoutExtensions = { before: `define('WP_INSTALLING', true);` };

class Site {
	root = root;
	url;
	#runtime;
	#constants;
	#notices = [];
	#cookies;
	#server;
	#muPluginCount = 0;

	constructor(runtime, constants) {
		this.#runtime = runtime;
		this.#constants = constants;
		this.#setUrl('http://localhost');
	}

	#setUrl(url) {
		const constants = { ...defaultConstants, WP_HOME: url, WP_SITEURL: url, ...this.#constants };
		this.url = constants.WP_HOME;
		this.#runtime.writeFile('/internal/site-constants.php', `<?php return ${phpValue(constants)};`);
	}

	#resolve(file) {
		return path.posix.resolve(root, file);
	}

	/** Shows a host folder, live, at a path that is absolute or relative to the WordPress root. */
	mount(target, hostDir) {
		return this.#runtime.whenIdle(() => this.#runtime.mount(this.#resolve(target), hostDir));
	}

	symlink(target, link) {
		this.#runtime.symlink(target, this.#resolve(link));
	}

	writeFile(file, content) {
		this.#runtime.writeFile(this.#resolve(file), content);
	}

	removeFile(file) {
		this.#runtime.removeFile(this.#resolve(file));
	}

	/** Gives and clears what PHP logged in requests with `{ notices: true }` and in those that came over HTTP. */
	takeNotices() {
		return this.#notices.splice(0);
	}

	#check({ notices, fatal }, noticesAreExpected) {
		if (fatal || (notices.length > 0 && !noticesAreExpected)) {
			throw new Error([...notices, fatal ?? ''].join('\n').trim());
		}
		this.#notices.push(...notices);
	}

	/** Runs `request` with PHP code, which has no opening tag, installed as a must-use plugin. */
	async #withMuPlugin(code, request) {
		if (!code) {
			return request();
		}
		// A new name each time, since OPcache tells files apart by path and second of change.
		const file = `wp-content/mu-plugins/request-${this.#muPluginCount++}.php`;
		this.writeFile(file, `<?php ${code}`);
		return request().finally(() => this.removeFile(file));
	}

	/**
	 * A fresh request that runs `before`, loads WordPress, and gives what the function body `code` returns.
	 * `before` can add hooks, and `muPlugin` runs as a must-use plugin. With `admin`, the request is the
	 * administrator's, on the dashboard.
	 */
	php(code, { muPlugin, ...options } = {}) {
		return this.#withMuPlugin(muPlugin, () => this.#php(code, options));
	}

	async #php(code, { before = '', admin = false, notices = false }) {
		const script = admin ? '/wp-admin/index.php' : '/index.php';
		const enterAdmin = `require_once ABSPATH . 'wp-admin/includes/admin.php';
			wp_set_current_user(1);
			set_current_screen('dashboard');`;
		const response = await this.#runtime.request({
			code: `<?php
				${admin ? `define('WP_ADMIN', true);` : ''}
				require_once '${root}/wp-includes/plugin.php';
				${before}
				require_once '${root}/wp-load.php';
				${admin ? enterAdmin : ''}
				(static function ($result) {
					$json = json_encode($result, JSON_THROW_ON_ERROR | JSON_INVALID_UTF8_SUBSTITUTE);
					echo ${phpValue(resultMarker)}, $json, ${phpValue(resultMarker)};
				})((function () {
					${code}
				})());`,
			relativeUri: admin ? script : '/',
			headers: { host: new URL(this.url).host },
			$_SERVER: serverVariables(root, script),
		});
		this.#check(response, notices);
		const [output, result] = response.body.toString().split(resultMarker);
		if (result === undefined) {
			throw new Error(`The request ended before the code returned. It printed:\n${output}`);
		}
		return JSON.parse(result);
	}

	/** Requests a path, or a URL of this site. Redirects are not followed. */
	async get(target, { loggedIn = false, notices = false, muPlugin } = {}) {
		const url = new URL(target, this.url);
		const request = {
			url: url.pathname + url.search,
			headers: { host: url.host, cookie: loggedIn ? await this.#loginCookies() : '' },
		};
		const response = await this.#withMuPlugin(muPlugin, () => route(this.#runtime, root, request));
		this.#check(response, notices);
		const headers = Object.entries(response.headers).map(([name, values]) => [name, values.join(', ')]);
		return {
			status: response.status,
			text: response.body.toString(),
			headers: Object.fromEntries(headers),
		};
	}

	async #loginCookies() {
		this.#cookies ??= await this.php(
			`$end = time() + DAY_IN_SECONDS;
			$token = WP_Session_Tokens::get_instance(1)->create($end);
			return AUTH_COOKIE . '=' . rawurlencode(wp_generate_auth_cookie(1, $end, 'auth', $token)) . '; '
				. LOGGED_IN_COOKIE . '=' . rawurlencode(wp_generate_auth_cookie(1, $end, 'logged_in', $token));`,
			withoutExtensions,
		);
		return this.#cookies;
	}

	/** Activates as the Plugins screen does, so the plugin's file runs once here, after `init`. */
	async activatePlugin(plugin, { notices = false } = {}) {
		await this.php(
			`$error = activate_plugin(${phpValue(plugin)});
			if (is_wp_error($error)) {
				throw new Exception($error->get_error_message() . ' ' . print_r($error->get_error_data(), true));
			}`,
			{ admin: true, notices },
		);
	}

	async deactivatePlugins() {
		await this.php(`update_option('active_plugins', []);`, withoutExtensions);
	}

	async switchTheme(slug) {
		await this.php(
			`$theme = wp_get_theme(${phpValue(slug)});
			if ($theme->errors()) {
				throw new Exception($theme->errors()->get_error_message());
			}
			switch_theme($theme->get_stylesheet());`,
			withoutExtensions,
		);
	}

	/** Publishes a post with exactly this content and gives its path. `fields` go to wp_insert_post(). */
	createPost(content, fields = {}) {
		const post = { post_title: 'Test post', post_status: 'publish', post_author: 1, ...fields };
		return this.php(
			`kses_remove_filters();
			$id = wp_insert_post(wp_slash(${phpValue({ ...post, post_content: content })}), true);
			if (is_wp_error($id)) {
				throw new Exception($id->get_error_message());
			}
			return wp_make_link_relative(get_permalink($id));`,
			withoutExtensions,
		);
	}

	/** Installs a language pack that holds nothing but the text direction, and chooses it. */
	async setLocale(locale) {
		if (locale !== 'en_US') {
			const direction = /^(ar|fa|he|ur)(_|$)/.test(locale) ? 'rtl' : 'ltr';
			const pack = { language: locale, messages: { 'text direction\u0004ltr': direction } };
			this.writeFile(`wp-content/languages/${locale}.l10n.php`, `<?php return ${phpValue(pack)};`);
		}
		await this.php(`update_option('WPLANG', '${locale === 'en_US' ? '' : locale}');`, withoutExtensions);
	}

	/** Opens the site on a free loopback port, which becomes its URL. */
	async serve() {
		this.#server ??= await startServer(async (request) => {
			const response = await route(this.#runtime, root, request);
			this.#notices.push(...response.notices, ...(response.fatal ? [response.fatal] : []));
			return response;
		});
		this.#setUrl(this.#server.url);
		return this.#server.url;
	}

	async close() {
		await this.#server?.close();
		await this.#runtime.close();
	}
}

const harnessFile = (name) => fs.readFileSync(new URL(`php/${name}`, import.meta.url));

/** Core's big folders are mounted; all that a test or WordPress may write to is in memory. */
async function startRuntime(php, release) {
	const runtime = await PhpRuntime.start(php);
	const themes = fs
		.readdirSync(path.join(release, 'wp-content/themes'), { withFileTypes: true })
		.filter((entry) => entry.isDirectory())
		.map((entry) => `wp-content/themes/${entry.name}`);
	for (const folder of ['wp-admin', 'wp-includes', ...themes]) {
		runtime.mount(`${root}/${folder}`, path.join(release, folder), { live: false });
	}
	runtime.mount('/internal/sqlite', await sqlitePluginFolder(), { live: false });
	for (const file of fs.readdirSync(release).filter((name) => name.endsWith('.php'))) {
		runtime.writeFile(`${root}/${file}`, fs.readFileSync(path.join(release, file)));
	}
	runtime.writeFile(`${root}/wp-config.php`, harnessFile('wp-config.php'));
	runtime.writeFile(`${root}/wp-content/db.php`, harnessFile('db.php'));
	runtime.writeFile(`${root}/wp-content/plugins/index.php`, '<?php');
	return runtime;
}

const installation = `require_once ABSPATH . 'wp-admin/includes/upgrade.php';
	wp_install('Test site', '${administrator.login}', 'admin@example.com', false, '', '${administrator.password}');
	update_option('permalink_structure', '');`;

/** The database of a fresh install. Installing is slow, so it is done once for each release. */
async function installedDatabase(release) {
	const key = createHash('sha256')
		.update(fs.readFileSync(path.join(release, 'wp-includes/version.php')))
		.update(installation)
		.digest('hex');
	const folder = await cachedFolder(`database-${key.slice(0, 16)}`, async (draft) => {
		const runtime = await startRuntime('8.3', release);
		await new Site(runtime, {}).php(installation, withoutExtensions);
		fs.writeFileSync(path.join(draft, 'site.sqlite'), runtime.readFile(databaseFile));
		await runtime.close();
	});
	return fs.readFileSync(path.join(folder, 'site.sqlite'));
}

/** A freshly installed WordPress of its own, with WP_DEBUG on and none of Playground's additions. */
export async function bootWordPress({ php = '8.3', mounts = {}, constants = {} } = {}) {
	const release = await releaseFolder();
	const runtime = await startRuntime(php, release);
	runtime.writeFile(databaseFile, await installedDatabase(release));
	const site = new Site(runtime, constants);
	for (const [target, hostDir] of Object.entries(mounts)) {
		await site.mount(target, hostDir);
	}
	return site;
}
