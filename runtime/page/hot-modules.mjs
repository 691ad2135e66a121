/* global __webpack_require__, __webpack_hash__ -- the bundler's runtime */

/** The modules that this page has run, and the bundler's means of replacing them. */
export class HotModules {
	/** The innermost module that is running now: `{ id, module }`. */
	running;
	beforeEach;
	#undo = new Map();
	#isApplying = false;
	#isWhole = true;

	constructor(hot) {
		this.hot = hot;
		// swapStyles() does this job. The bundler would ask for sheets by names that the output does not have.
		delete __webpack_require__.hmrC?.miniCss;
		__webpack_require__.i.push((options) => {
			const { id, module, factory } = options;
			const run = (self, parameters) => this.#run(id, module, () => factory.apply(self, parameters));
			options.factory = function (...parameters) {
				return run(this, parameters);
			};
		});
	}

	#run(id, module, factory) {
		const outer = this.running;
		this.running = { id, module };
		this.#undo.set(id, []);
		this.beforeEach?.(id);
		try {
			factory();
		} finally {
			this.running = outer;
		}
		// A new import of a global that this page does not have. PHP adds its script to the next one.
		if (this.#isApplying && module.exports === undefined) {
			this.#isWhole = false;
		}
	}

	get hash() {
		return __webpack_hash__;
	}

	exports(id, value) {
		const { exports } = __webpack_require__.c[id] ?? {};
		try {
			return value !== undefined && [exports, ...Object.values(exports ?? {})].includes(value);
		} catch {
			// The module threw before it had set its exports.
			return false;
		}
	}

	/** The modules by which one of `importers` imports one of `imported`, on ways that `isEnd` does not cut. */
	between(imported, importers, isEnd) {
		const reach = (starts, next) => {
			const found = new Set(starts);
			found.forEach((id) => next(id).forEach((each) => found.add(each)));
			return found;
		};
		const linked = (id, way) => (__webpack_require__.c[id]?.[way] ?? []).filter((each) => !isEnd(each));
		const starts = imported.filter((id) => !isEnd(id));
		const above = reach(starts, (id) => (importers.includes(id) ? [] : linked(id, 'parents')));
		const owners = importers.filter((id) => above.has(id));
		const below = reach(owners, (id) => linked(id, 'children').filter((child) => above.has(child)));
		return [...below].filter((id) => !importers.includes(id));
	}

	/** Has `undo` called before the running module runs again. */
	onDispose(undo) {
		const { id, module } = this.running;
		module.hot.dispose(undo);
		this.#undo.get(id).push(undo);
	}

	/** Runs a module again that no update has touched. */
	runAgain(id) {
		this.#undo.get(id).forEach((undo) => undo());
		delete __webpack_require__.c[id];
		try {
			__webpack_require__(id);
		} catch (error) {
			console.error(error);
		}
	}

	/** Fetches the next update, and gives the ids of its modules. */
	async download() {
		const updated = await this.hot.check(false);
		if (!updated) {
			throw new Error('The update is no longer there.');
		}
		return updated;
	}

	/** Applies what has been fetched, and runs `further` modules again. Gives false if a part was left out. */
	async apply(further) {
		further.forEach((id) => __webpack_require__.c[id]?.hot.invalidate());
		const leaveOut = ({ error }) => {
			this.#isWhole = false;
			void (error && console.error(error));
		};
		[this.#isApplying, this.#isWhole] = [true, true];
		try {
			// Without these, the first such module would end all updates of the page.
			await this.hot.apply({
				...{ ignoreUnaccepted: true, ignoreDeclined: true, ignoreErrored: true },
				...{ onUnaccepted: leaveOut, onDeclined: leaveOut, onErrored: leaveOut },
			});
		} finally {
			this.#isApplying = false;
		}
		return this.#isWhole;
	}
}
