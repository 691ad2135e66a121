import fs from 'node:fs';
import type { IncomingHttpHeaders } from 'node:http';
import path from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { BrowserSyncInstance, Options } from 'browser-sync';
import type { Compiler } from 'webpack';
import { messageOf } from '../input/problem.js';
import type { BrowserSyncOptions } from '../options/schema.js';
import { installCommand } from '../input/install-command.js';
import { pluginName, report } from '../report/problems.js';
import type { PageChange } from './page-change.js';
import { restoreSiteUrls, toProxyRule } from './proxy-urls.js';
import { findOverlooked, isPassedOver, isTemplate, Reloads } from './templates.js';

const stylesEvent = 'wp-autopack:styles';
const errorsEvent = 'wp-autopack:errors';
const editorEvent = 'wp-autopack:editor';

/** The part of socket.io that is used here. */
interface Socket {
	handshake: { headers: IncomingHttpHeaders };
	emit(event: string, data: unknown): void;
	on(event: string, listener: (data: object) => void): void;
}
interface Sockets extends Pick<Socket, 'emit'> {
	sockets: Map<string, Socket>;
	on(event: 'connection', listener: (socket: Socket) => void): void;
}

/** Browsersync would put its script after the first `<body`, which may lie within an inlined script. */
const snippetRule = {
	match: /<\/body>(?!.*<\/body>)/is,
	fn: (snippet: string, end: string) => snippet + end,
};

/** Most of Browsersync's options take one item or a list. */
const listOf = (option: unknown): unknown[] => (option ? [option].flat() : []);

function parseUrl(text: unknown): URL | undefined {
	const url = typeof text === 'string' && (text.includes('://') ? text : `http://${text}`);
	return url && URL.canParse(url) ? new URL(url) : undefined;
}

/** Browsersync shows no errors, its CSS injection does not reach into the editor's frame, and it reloads any page. */
function clientPlugin() {
	const parts = ['swap-styles.mjs', 'error-overlay.mjs', 'reload.mjs'].map((name) =>
		fs.readFileSync(path.join(__dirname, '../../runtime/page', name), 'utf8').replace(/^export /gm, ''),
	);
	const code = `;(function () {\n${parts.join('\n')}
		const { socket } = window.___browserSync___;
		socket.on('${stylesEvent}', swapStyles).on('${errorsEvent}', showErrors);
		if (isEditor()) {
			socket.on('connection', (options) => socket.emit('${editorEvent}', options)).on('browser:reload', reloadOrSaySo);
		}\n})();`;
	return { plugin: () => undefined, hooks: { 'client:js': code } };
}

/** One Browsersync server for as long as the compiler watches. */
export class BrowserSync {
	readonly #reloads = new Reloads(
		() => this.#server?.active && this.#server.reload(),
		(file) => this.isSeenTo(file),
	);
	readonly #proxy: Record<string, unknown>;
	readonly #site: URL | undefined;
	#server?: BrowserSyncInstance;
	#sockets?: Sockets;
	#errors = '';

	/** `isSeenTo` tells of a template whose change reaches the pages in another way. */
	constructor(
		private readonly options: BrowserSyncOptions,
		private readonly projectDir: string,
		private readonly isSeenTo: (file: string) => boolean,
	) {
		this.#proxy = typeof options.proxy === 'object' ? options.proxy : { target: options.proxy };
		this.#site = parseUrl(this.#proxy.target);
	}

	attach(compiler: Compiler): void {
		let entry: string | undefined;
		compiler.hooks.thisCompilation.tap(pluginName, (compilation) => {
			try {
				entry ??= compiler.watchMode
					? require.resolve('browser-sync', { paths: [this.projectDir] })
					: undefined;
			} catch {
				const cause = 'The browser-sync package is not installed, so pages will not update.';
				report(compilation, 'warnings', {
					place: 'browserSync',
					cause,
					fix: `Run: ${installCommand(this.projectDir, 'browser-sync', true)}`,
				});
			}
		});
		this.#reloads.attach(compiler);
		compiler.hooks.done.tap({ name: pluginName, stage: 1 }, (stats) => {
			if (!entry) {
				return;
			}
			const errors = stats.hasErrors() ? stats.toString({ all: false, errors: true }) : '';
			this.#errors = stripVTControlCharacters(errors).trim();
			this.#sockets?.sockets.forEach((socket) => this.#sendErrors(socket));
			if (!this.#server) {
				this.#start(entry, compiler);
			}
		});
		compiler.hooks.watchClose.tap(pluginName, () => this.#server?.exit());
	}

	announce({ styles, reload }: PageChange): void {
		const { reload: mayReload = true, injectCss = true } = this.options;
		if (!this.#sockets) {
			return;
		}
		if (mayReload && (reload || (styles.length > 0 && !injectCss))) {
			this.#reloads.request();
		} else if (injectCss && styles.length > 0) {
			this.#sockets.emit(stylesEvent, styles);
		}
	}

	/** Any web page may connect to the socket, and the messages quote the project's code. */
	#sendErrors(socket: Socket): void {
		const { origin, host } = socket.handshake.headers;
		const known = [parseUrl(host)?.hostname, this.#site?.hostname];
		const isOurs = origin === undefined || known.includes(parseUrl(origin)?.hostname ?? '');
		socket.emit(errorsEvent, isOurs || !this.#errors ? this.#errors : 'The terminal has the details.');
	}

	#start(entry: string, compiler: Compiler): void {
		const server = (this.#server = (require(entry) as typeof import('browser-sync')).create());
		const fail = (error: unknown) =>
			compiler
				.getInfrastructureLogger(pluginName)
				.error(`Browsersync did not start: ${messageOf(error)}`);
		try {
			server.init(this.#serverOptions(compiler) as Options, (error: unknown) => {
				if (error) {
					return fail(error);
				}
				this.#sockets = (server as unknown as { sockets: Sockets }).sockets;
				this.#sockets.on('connection', (socket) => {
					this.#sendErrors(socket);
					// An editor decides for itself whether it may reload.
					socket.on(editorEvent, (options) =>
						socket.emit('options:set', { options: { ...options, codeSync: false } }),
					);
				});
			});
		} catch (error) {
			fail(error);
		}
	}

	#serverOptions(compiler: Compiler) {
		// eslint-disable-next-line @typescript-eslint/no-unused-vars -- these two are the package's, not Browsersync's
		const { reload = true, injectCss, ...options } = this.options;
		const site = this.#site;
		const staysLocal = [undefined, 'localhost', '127.0.0.1', '::1'].includes(options.listen as string);
		return {
			// Left to itself it listens on every interface, and its test for being online asks a public DNS name.
			listen: 'localhost',
			ui: false,
			online: false,
			open: false,
			...(staysLocal && { httpModule: require.resolve('./loopback-server.js') }),
			...options,
			snippetOptions: { rule: snippetRule, ...(options.snippetOptions as object | undefined) },
			plugins: [...listOf(options.plugins), clientPlugin()],
			...(reload && { files: this.#watchedFiles(compiler) }),
			...(site && {
				rewriteRules: [...listOf(options.rewriteRules), toProxyRule(site)],
				middleware: [restoreSiteUrls(site), ...listOf(options.middleware ?? this.#proxy.middleware)],
			}),
		};
	}

	/** The project's templates, then the user's own `files`. A template that both name still reloads once. */
	#watchedFiles(compiler: Compiler): unknown[] {
		const { projectDir, options } = this;
		const watchOptions = (options.watchOptions ?? {}) as { cwd?: string; ignored?: unknown };
		const cwd = path.resolve(watchOptions.cwd ?? (options.cwd as string | undefined) ?? '.');
		const isIgnored = (file: string, stats?: fs.Stats) =>
			isPassedOver(path.resolve(cwd, file), stats, projectDir, compiler.outputPath);
		const templates = {
			match: [projectDir],
			options: {
				...(compiler.options.watchOptions.poll ? { usePolling: true } : {}),
				followSymlinks: false,
				ignorePermissionErrors: true,
				...watchOptions,
				cwd,
				ignoreInitial: true,
				disableGlobbing: true,
				ignored: [isIgnored, ...listOf(watchOptions.ignored), ...listOf(options.ignore)],
			},
			fn: (event: string, file: string) => {
				const changed = path.resolve(cwd, file);
				if (event === 'addDir') {
					findOverlooked(changed, isIgnored, (found) => this.#reloads.templateChanged(found));
				} else if (event !== 'unlinkDir') {
					this.#reloads.templateChanged(changed);
				}
			},
		};

		const files = typeof options.files === 'string' ? options.files.split(',') : listOf(options.files);
		const globs = files.filter((file) => typeof file === 'string').map((glob) => glob.trim());
		const onChange = (event: string, file: string) => {
			if (!listOf(options.watchEvents ?? 'change').includes(event)) {
				return;
			}
			const absolute = path.resolve(cwd, file);
			return isTemplate(absolute)
				? this.#reloads.templateChanged(absolute)
				: this.#server?.reload(file);
		};
		return [
			templates,
			...(globs.length > 0 ? [{ match: globs, fn: onChange }] : []),
			...files.filter((file) => typeof file !== 'string'),
		];
	}
}
