/* global __resourceQuery -- the bundler puts the dev server's address there */
// In place of the dev server's own client, which reloads whatever the page holds, and stops once a reload is declined.
import { BlockRegistrations } from './page/block-registrations.mjs';
import { showErrors } from './page/error-overlay.mjs';
import { HotModules } from './page/hot-modules.mjs';
import { showsBlock, trackUse } from './page/page-use.mjs';
import { isEditor, reloadOrSaySo } from './page/reload.mjs';
import { swapStyles } from './page/swap-styles.mjs';

class HotPage {
	#modules = new HotModules(import.meta.webpackHot);
	#blocks = new BlockRegistrations(this.#modules);
	#uses = trackUse();
	/** What src/watch/hot-change.ts has said since the last update. */
	#changes = [];
	#hash;
	#queue = Promise.resolve();

	connect(url, delay = 500) {
		const socket = new WebSocket(url);
		socket.onopen = () => (delay = 500);
		socket.onmessage = ({ data }) => this.#receive(JSON.parse(data));
		socket.onclose = () => setTimeout(() => this.connect(url, Math.min(delay * 2, 10_000)), delay);
	}

	#receive({ type, data, params }) {
		if (type === 'wp-autopack') {
			this.#changes.push(data);
		} else if (type === 'hash') {
			this.#hash = data;
		} else if (type === 'error') {
			console.error(
				`[wp-autopack] No hot updates: ${data}. Name this site in the config: hot: { site }.`,
			);
		} else if (type === 'errors') {
			const text = data.map((error) => [error.moduleName, error.message ?? error].join('\n').trim());
			// eslint-disable-next-line no-control-regex -- the colours of a terminal
			showErrors(text.join('\n\n').replace(/\x1b\[[\d;]*m/g, ''));
		} else if (['ok', 'still-ok', 'warnings'].includes(type) && !params?.preventReloading) {
			showErrors('');
			const hash = this.#hash;
			this.#queue = this.#queue.then(() => this.#update(hash));
		}
	}

	async #update(hash) {
		if (document.readyState === 'loading') {
			await new Promise((resolve) => document.addEventListener('DOMContentLoaded', resolve));
		}
		const changes = this.#changes
			.splice(0)
			.filter((change) => !(change.isBrowsersyncs && self.___browserSync___));
		const all = (key) => changes.flatMap((change) => change[key]);
		swapStyles(all('styles'));
		// WordPress 6.6 renders the post for the editor, and so loads view modules there that have nothing to do.
		const files = all('files').filter(({ isForView }) => !(isForView && isEditor()));
		let isCurrent = !all('everywhere').includes(true) && !files.some(this.#uses);
		try {
			isCurrent = (await this.#replaceModules(hash, all('metadata'))) && isCurrent;
		} catch (error) {
			console.warn('[wp-autopack] The hot update failed.', error);
			isCurrent = false;
		}
		if (isEditor()) {
			all('templates').forEach((name) => this.#blocks.remount(name));
			isCurrent &&=
				all('loading').length === 0 && all('metadata').every((name) => this.#blocks.has(name));
		} else {
			isCurrent &&= !['templates', 'metadata', 'loading'].flatMap(all).some(showsBlock);
		}
		if (!isCurrent) {
			reloadOrSaySo();
		}
	}

	/** Gives false if the page is left with code that is out of date. */
	async #replaceModules(hash, changedBlocks) {
		// One update may lead past the build that it was for.
		const isBehind = () => ![hash, this.#hash].includes(this.#modules.hash);
		if (!isBehind() && changedBlocks.length === 0) {
			return true;
		}
		await this.#blocks.readDefinitions(changedBlocks);
		let isWhole = true;
		do {
			try {
				if (isBehind()) {
					const further = this.#blocks.alsoOutdated(await this.#modules.download());
					isWhole = (await this.#modules.apply(further)) && isWhole;
				}
			} finally {
				isWhole = this.#blocks.finish(changedBlocks.splice(0)) && isWhole;
			}
		} while (isBehind());
		return isWhole;
	}
}

// PHP leaves the flag unset for the visitors of a site that a hot build was deployed to. The editor's frame has no
// address to reload, and the page around it looks after both.
if (self.wpAutopackHot && /^https?:$/.test(location.protocol)) {
	new HotPage().connect(__resourceQuery.slice(1));
}
