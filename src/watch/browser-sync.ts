import fs from 'node:fs';
import type { IncomingMessage } from 'node:http';
import path from 'node:path';
import type { BrowserSyncInstance, RewriteRules } from 'browser-sync';
import type { Compiler } from 'webpack';
import { messageOf } from '../input/problem.js';
import type { BrowserSyncOptions } from '../options/schema.js';
import { pluginName, report } from '../report/problems.js';
import type { PageChange } from './page-change.js';

const stylesEvent = 'wp-autopack:styles';

/** Browsersync would put its script after the first `<body`, which may lie within an inlined script. */
const snippetRule = {
	match: /<\/body>(?!.*<\/body>)/is,
	fn: (snippet: string, end: string) => snippet + end,
};

/**
 * Points the site's links at the proxy before Browsersync does. It parses each URL, and so turns the backslash of a
 * `\"` after one into a slash, which breaks the JSON in newer releases of the editor.
 */
function originRules(proxy: BrowserSyncOptions['proxy']): object[] {
	const target = typeof proxy === 'object' ? proxy.target : proxy;
	if (typeof target !== 'string') {
		return [];
	}
	const host = target.replace(/^https?:\/\/|\/.*/g, '').replace(/\W/g, '\\$&');
	const fn = ({ socket, headers }: IncomingMessage) =>
		`${'encrypted' in socket ? 'https' : 'http'}://${headers.host}`;
	return [{ match: new RegExp(`https?://${host}(?![\\w.:-])`, 'g'), fn }];
}

/** Browsersync's own CSS injection does not reach into the editor's frame. */
function clientPlugin() {
	const swapStyles = fs
		.readFileSync(path.join(__dirname, '../../runtime/swap-styles.mjs'), 'utf8')
		.replace(/^export /m, '');
	const code = `;(function () {\n${swapStyles}\nwindow.___browserSync___.socket.on('${stylesEvent}', swapStyles);\n})();`;
	return { plugin: () => undefined, hooks: { 'client:js': code } };
}

/** One Browsersync server for as long as the compiler watches. */
export class BrowserSync {
	#server?: BrowserSyncInstance;

	constructor(
		private readonly options: BrowserSyncOptions,
		private readonly projectDir: string,
	) {}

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
					fix: 'Run: pnpm add -D browser-sync (or: npm install --save-dev browser-sync)',
				});
			}
		});
		compiler.hooks.afterDone.tap(pluginName, () => {
			if (entry && !this.#server) {
				this.#start(entry, compiler);
			}
		});
		compiler.hooks.watchClose.tap(pluginName, () => this.#server?.exit());
	}

	#start(entry: string, compiler: Compiler): void {
		// eslint-disable-next-line @typescript-eslint/no-unused-vars -- these two are the package's, not Browsersync's
		const { reload, injectCss, ...options } = this.options;
		const plugins = [...((options.plugins as unknown[] | undefined) ?? []), clientPlugin()];
		const snippetOptions = { rule: snippetRule, ...(options.snippetOptions as object | undefined) };
		const rewriteRules = [
			options.rewriteRules || [],
			originRules(this.options.proxy),
		].flat() as RewriteRules[];
		// Its UI listens on every interface, and its test for being online asks a public DNS name.
		const defaults = { listen: 'localhost', ui: false, online: false, open: false };
		this.#server = (require(entry) as typeof import('browser-sync')).create();
		const fail = (error: unknown) =>
			compiler
				.getInfrastructureLogger(pluginName)
				.error(`Browsersync did not start: ${messageOf(error)}`);
		try {
			this.#server.init(
				{ ...defaults, ...options, snippetOptions, rewriteRules, plugins },
				(error) => error && fail(error),
			);
		} catch (error) {
			fail(error);
		}
	}

	announce({ styles, reload }: PageChange): void {
		const { reload: mayReload = true, injectCss = true } = this.options;
		if (!this.#server?.active) {
			return;
		}
		if (mayReload && (reload || (styles.length > 0 && !injectCss))) {
			this.#server.reload();
		} else if (injectCss && styles.length > 0) {
			(
				this.#server as unknown as { sockets: { emit(event: string, data: unknown): void } }
			).sockets.emit(stylesEvent, styles);
		}
	}
}
