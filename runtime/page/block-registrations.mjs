import { catchUp, fetchDefinitions, remounter } from './open-blocks.mjs';
import { isEditor } from './reload.mjs';

const namespaceOf = (name) => name.split('/')[0];

/** Lets a hot update run a module again that has registered blocks, in place of what it registered before. */
export class BlockRegistrations {
	/** By block name: the id of the module that registered it, and the settings before any filter. */
	#blocks = new Map();
	/** By namespace, then by block name. */
	#definitions = new Map();
	#replaced = new Set();
	/** Those that the last update did not register again. */
	#lost = [];
	/** The modules that have exported an `edit`. After Fast Refresh, it is no longer the function that was registered. */
	#edits = new Set();
	#remount;

	/** `modules` is the page's HotModules. */
	constructor(modules) {
		this.modules = modules;
		modules.beforeEach = (id) => {
			this.#listen();
			// At once, so that a version that throws can be followed by one that works.
			this.#namesOf(id).forEach((name) => this.#takeOver(name));
		};
	}

	#namesOf(id) {
		return [...this.#blocks].filter(([, { owner }]) => owner === id).map(([name]) => name);
	}

	#takeOver(name) {
		this.modules.running.module.hot.accept();
		this.modules.onDispose(() => this.#unregister(name));
	}

	/** WordPress's scripts load after this one, and before any module that uses them. */
	#listen() {
		const { wp } = self;
		if (this.#remount || !wp?.blocks) {
			return;
		}
		this.#remount = remounter(wp);
		const note = (settings, name, deprecation) => {
			const { running } = this.modules;
			if (running && !deprecation && !wp.blocks.getBlockType(name)) {
				this.#blocks.set(name, { owner: running.id, settings });
				this.#takeOver(name);
			}
			return settings;
		};
		wp.hooks.addFilter('blocks.registerBlockType', 'wp-autopack/note', note, -Infinity);
		// A module that runs again would otherwise leave its filters in place twice.
		wp.hooks.addAction('hookAdded', 'wp-autopack/undo', (hook, namespace) => {
			if (this.modules.running) {
				this.modules.onDispose(() => {
					wp.hooks.removeFilter(hook, namespace);
					wp.hooks.removeAction(hook, namespace);
				});
			}
		});
	}

	#unregister(name) {
		const { blocks } = self.wp;
		this.#replaced.add(name);
		if (blocks.getBlockType(name)) {
			blocks.unregisterBlockType(name);
		}
		// That has dropped what PHP said of the block, which is all that a registration by name has to go on.
		const definition = this.#definitions.get(namespaceOf(name))?.get(name);
		if (definition) {
			blocks.unstable__bootstrapServerSideBlockDefinitions({ [name]: definition });
		}
	}

	has(name) {
		return this.#blocks.has(name);
	}

	remount(name) {
		this.#remount?.(name);
	}

	/** Before an update. `changed` names the blocks whose block.json has changed. */
	async readDefinitions(changed) {
		changed.forEach((name) => this.#definitions.delete(namespaceOf(name)));
		for (const namespace of new Set([...this.#blocks.keys()].map(namespaceOf))) {
			if (!this.#definitions.has(namespace) && isEditor()) {
				this.#definitions.set(namespace, await fetchDefinitions(self.wp, namespace));
			}
		}
	}

	/**
	 * The modules that must run again besides the updated ones. Fast Refresh takes every function with a capital letter
	 * for a component and ends the update there, but `save` is called by reference. So it is trusted only with what
	 * reaches a block through its `edit`.
	 */
	alsoOutdated(updated) {
		const all = [...this.#blocks.values()];
		const exportsAny = (id, key) => all.some(({ settings }) => this.modules.exports(id, settings[key]));
		const isOnlyEdit = (id) => {
			if (exportsAny(id, 'edit') && !exportsAny(id, 'save')) {
				this.#edits.add(id);
			}
			return this.#edits.has(id);
		};
		return this.modules.between(
			updated.filter((id) => !/\.(p?css|s[ac]ss)$/.test(id)),
			all.map(({ owner }) => owner),
			isOnlyEdit,
		);
	}

	/** After an update. Gives false if a block was not registered again. Its old type is then back, for its content's sake. */
	finish(changed) {
		const { wp } = self;
		for (const name of [...changed, ...this.#lost].filter((each) => this.has(each))) {
			if (!this.#replaced.has(name)) {
				this.modules.runAgain(this.#blocks.get(name).owner);
			}
		}
		const lost = [...this.#replaced].filter((name) => !wp.blocks.getBlockType(name));
		lost.forEach((name) => wp.blocks.registerBlockType(name, this.#blocks.get(name).settings));
		for (const name of this.#replaced) {
			catchUp(wp, name);
			this.remount(name);
		}
		this.#replaced.clear();
		this.#lost = lost;
		return lost.length === 0;
	}
}
