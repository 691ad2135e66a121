// The site of `wp-autopack dev`, with what tests need besides: above all, a notice from PHP is a failure.
import { phpValue } from '../../lib/site/php-runtime.js';
import { root } from '../../lib/site/router.js';
import { Site, withoutExtensions } from '../../lib/site/site.js';
import { phpBuild } from './php-runtime.js';
import { cache, releaseFolder, sqlitePluginFolder } from './wordpress-files.js';

export { phpValue };
export { phpVersions, runPhp } from './php-runtime.js';

export const administrator = { login: 'admin', password: 'password' };

class TestSite extends Site {
	root = root;
	#notices = [];
	#cookies;
	#muPluginCount = 0;

	onLog = ({ notices, fatal }) => this.#notices.push(...notices, ...(fatal ? [fatal] : []));

	symlink(target, link) {
		this.runtime.symlink(target, this.resolve(link));
	}

	removeFile(file) {
		this.runtime.removeFile(this.resolve(file));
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
	php(code, { muPlugin, notices = false, ...options } = {}) {
		return this.#withMuPlugin(muPlugin, () =>
			super.php(code, options, (log) => this.#check(log, notices)),
		);
	}

	/** Requests a path, or a URL of this site. Redirects are not followed. */
	async get(target, { loggedIn = false, notices = false, muPlugin } = {}) {
		const url = new URL(target, this.url);
		const request = {
			url: url.pathname + url.search,
			headers: { host: url.host, cookie: loggedIn ? await this.#loginCookies() : '' },
		};
		const response = await this.#withMuPlugin(muPlugin, () => this.request(request));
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

	/** Installs a language pack that holds nothing but the text direction, and chooses it. */
	async setLocale(locale) {
		if (locale !== 'en_US') {
			const direction = /^(ar|fa|he|ur)(_|$)/.test(locale) ? 'rtl' : 'ltr';
			const pack = { language: locale, messages: { 'text direction\u0004ltr': direction } };
			this.writeFile(`wp-content/languages/${locale}.l10n.php`, `<?php return ${phpValue(pack)};`);
		}
		await this.php(`update_option('WPLANG', '${locale === 'en_US' ? '' : locale}');`, withoutExtensions);
	}
}

/** A freshly installed WordPress of its own. */
export async function bootWordPress({ php = '8.3', mounts = {}, constants = {} } = {}) {
	const site = await TestSite.start({
		php: phpBuild(php),
		release: await releaseFolder(),
		sqlite: await sqlitePluginFolder(),
		cache,
		password: administrator.password,
		// Keeps a login valid when serve() changes the URL.
		constants: { COOKIEHASH: 'test', ...constants },
	});
	for (const [target, hostDir] of Object.entries(mounts)) {
		await site.mount(target, hostDir);
	}
	return site;
}
