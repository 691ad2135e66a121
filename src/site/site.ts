import fs from 'node:fs';
import path from 'node:path';
import { hashOf } from '../input/hash.js';
import { cachedFolder } from './cache.js';
import { type PhpLog, PhpRuntime, phpValue, type Response } from './php-runtime.js';
import type { PhpBuild } from './php-wasm.js';
import { plainResponse, type Request, root, route, serverVariables } from './router.js';
import { type Server, startServer } from './server.js';

/** What a site is made of. None of these folders is written to, except the cache. */
export interface SiteParts {
	php: PhpBuild;
	/** An unpacked WordPress. */
	release: string;
	/** The SQLite Database Integration plugin. */
	sqlite: string;
	cache: string;
	/** Of the user `admin`. By default, one that nobody knows. */
	password?: string;
	constants?: Record<string, unknown>;
}

interface RunOptions {
	/** Code that runs before WordPress loads. It can add hooks. */
	before?: string;
	/** The request is the administrator's, on the dashboard. */
	admin?: boolean;
}

export const databaseFolder = 'wp-content/database';
export const databaseName = '.ht.sqlite';

/** Loads WordPress without the plugins and the theme, so that it works even when one of them is broken. */
export const withoutExtensions: RunOptions = { before: `define('WP_INSTALLING', true);` };

const resultMarker = '\n--- result of site.php() ---\n';

const defaultConstants = {
	WP_DEBUG: true,
	// Errors go to PHP's log, where each request's are collected, and so stay out of the responses.
	WP_DEBUG_DISPLAY: false,
	WP_DISABLE_FATAL_ERROR_HANDLER: true,
	WP_HTTP_BLOCK_EXTERNAL: true,
	DISABLE_WP_CRON: true,
	AUTOMATIC_UPDATER_DISABLED: true,
	DB_NAME: 'wordpress',
	DB_USER: '',
	DB_PASSWORD: '',
	DB_HOST: '',
};

export function siteFile(name: string): Buffer {
	return fs.readFileSync(path.join(__dirname, '../../runtime/site', name));
}

/** Core's big folders are mounted; all that WordPress may write to is in memory. */
async function startRuntime({ php, release, sqlite }: SiteParts): Promise<PhpRuntime> {
	const runtime = await PhpRuntime.start(php);
	const themesFolder = path.join(release, 'wp-content/themes');
	const themes = (fs.existsSync(themesFolder) ? fs.readdirSync(themesFolder) : [])
		.filter((name) => fs.existsSync(path.join(themesFolder, name, 'style.css')))
		.map((name) => `wp-content/themes/${name}`);
	for (const folder of ['wp-admin', 'wp-includes']) {
		runtime.mount(`${root}/${folder}`, path.join(release, folder), { live: false });
	}
	// Live, so that a project of the same name can take a theme's place.
	themes.forEach((folder) => runtime.mount(`${root}/${folder}`, path.join(release, folder)));
	runtime.mount('/internal/sqlite', sqlite, { live: false });
	for (const file of fs.readdirSync(release).filter((name) => name.endsWith('.php'))) {
		runtime.writeFile(`${root}/${file}`, fs.readFileSync(path.join(release, file)));
	}
	runtime.writeFile(`${root}/wp-config.php`, siteFile('wp-config.php'));
	runtime.writeFile(`${root}/wp-content/db.php`, siteFile('db.php'));
	runtime.writeFile(`${root}/wp-content/plugins/index.php`, '<?php');
	return runtime;
}

/** A real WordPress on SQLite, with WP_DEBUG on and none of Playground's additions. */
export class Site {
	url = '';
	#server?: Server;

	protected constructor(
		protected readonly runtime: PhpRuntime,
		private readonly constants: Record<string, unknown> = {},
	) {
		this.#setUrl('http://localhost');
	}

	/** A freshly installed site, in memory. */
	static async start(parts: SiteParts): Promise<Site> {
		const database = await Site.#installedDatabase(parts);
		const site = new this(await startRuntime(parts), parts.constants);
		site.writeFile(`${databaseFolder}/${databaseName}`, database);
		return site;
	}

	/** Installing is slow, so it is done once for each release. */
	static async #installedDatabase(parts: SiteParts): Promise<Buffer> {
		const { release, sqlite, cache, password, constants } = parts;
		const installation = `require_once ABSPATH . 'wp-admin/includes/upgrade.php';
			wp_install('Test site', 'admin', 'admin@example.com', false, '', ${phpValue(password ?? '')});
			update_option('permalink_structure', '');`;
		const driver = { WP_SQLITE_AST_DRIVER: constants?.WP_SQLITE_AST_DRIVER ?? false };
		const version = fs.readFileSync(path.join(release, 'wp-includes/version.php'), 'utf8');
		const key = hashOf(JSON.stringify([version, release, sqlite, driver, installation]));
		const folder = await cachedFolder(path.join(cache, `database-${key}`), async (draft) => {
			const site = new Site(await startRuntime(parts), driver);
			await site.php(installation, withoutExtensions);
			fs.writeFileSync(
				path.join(draft, 'site.sqlite'),
				site.readFile(`${databaseFolder}/${databaseName}`),
			);
			await site.close();
		});
		return fs.readFileSync(path.join(folder, 'site.sqlite'));
	}

	/** Hears what PHP logs in requests over HTTP, and the notices of `php()`. */
	onLog: (log: PhpLog) => void = () => undefined;

	#setUrl(url: string): void {
		const constants = { ...defaultConstants, WP_HOME: url, WP_SITEURL: url, ...this.constants };
		this.url = constants.WP_HOME;
		this.runtime.writeFile('/internal/site-constants.php', `<?php return ${phpValue(constants)};`);
	}

	/** Paths are absolute, or relative to WordPress's folder. */
	protected resolve(file: string): string {
		return path.posix.resolve(root, file);
	}

	/** Shows a host folder, live. */
	mount(target: string, hostDir: string): Promise<void> {
		return this.runtime.whenIdle(() => this.runtime.mount(this.resolve(target), hostDir));
	}

	readFile(file: string): Buffer {
		return this.runtime.readFile(this.resolve(file));
	}

	writeFile(file: string, content: string | Uint8Array): void {
		this.runtime.writeFile(this.resolve(file), content);
	}

	/** A fresh request that loads WordPress, and gives what the function body `code` returns. */
	async php<Result>(code: string, options: RunOptions = {}, onLog = this.onLog): Promise<Result> {
		const { before = '', admin = false } = options;
		const script = admin ? '/wp-admin/index.php' : '/index.php';
		const enterAdmin = `require_once ABSPATH . 'wp-admin/includes/admin.php';
			wp_set_current_user(1);
			set_current_screen('dashboard');`;
		const { body, notices, fatal } = await this.runtime.request({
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
			$_SERVER: serverVariables(script),
		});
		if (fatal) {
			throw new Error([...notices, fatal].join('\n'));
		}
		onLog({ notices });
		const [output, result] = body.toString().split(resultMarker);
		if (result === undefined) {
			throw new Error(`The request ended before the code returned. It printed:\n${output}`);
		}
		return JSON.parse(result) as Result;
	}

	request(request: Request): Promise<Response> {
		return route(this.runtime, request);
	}

	/** Publishes a post with exactly this content and gives its path. `fields` go to wp_insert_post(). */
	createPost(content: string, fields = {}): Promise<string> {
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

	/** Opens the site on a loopback port, by default any free one, which becomes its URL. */
	async serve(port = 0): Promise<string> {
		this.#server ??= await startServer(port, async (request) => {
			const response = await this.request(request);
			this.onLog(response);
			// In place of a white page.
			return response.fatal && response.body.length === 0
				? plainResponse(500, response.fatal)
				: response;
		});
		this.#setUrl(this.#server.url);
		return this.#server.url;
	}

	async close(): Promise<void> {
		await this.#server?.close();
		await this.runtime.close();
	}
}
