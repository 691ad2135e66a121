import { globalSegments } from '../../options/entries.js';
import type { Settings } from '../../options/settings.js';
import type { CompilerKind } from '../base-config.js';

/** How a page provides an import. */
export interface External {
	global?: string[];
	handle?: string;
	/** A module's id, and how the bundler imports it. */
	module?: { id: string; type: string };
}

interface WordPressExternals {
	defaultRequestToExternal(request: string): string | string[] | undefined;
	defaultRequestToExternalModule(request: string): string | undefined;
	defaultRequestToHandle(request: string): string | undefined;
}

/** WordPress's dependency-extraction plugin, by the two methods that subclasses such as WooCommerce's override. */
export interface DependencyPlugin {
	options: Record<string, unknown>;
	useModules?: boolean;
	externalizeWpDeps(...requestThenCallback: unknown[]): void;
	mapRequestToDependency(request: string): string;
}

/** The global or the module that the plugin has for an import. */
export function askPlugin(plugin: DependencyPlugin, request: string): string | string[] | undefined {
	let found: string | string[] | undefined;
	const answer = (_: unknown, external?: string | string[]) => (found = external);
	// Before its release 5, the method took the request as its second argument.
	plugin.externalizeWpDeps(
		...(plugin.externalizeWpDeps.length === 3 ? ['', request] : [{ request }]),
		answer,
	);
	return found;
}

/** WordPress has these as script modules, and no classic script of their name. */
const onlyModules =
	/^@wordpress\/(interactivity|interactivity-router|abilities|core-abilities|boot|route|connectors|workflow|lazy-editor|latex-to-mathml|content-types)$/;

function moduleOf(external: string | undefined): External['module'] {
	const [, type = 'import', id] = /^(?:([a-z-]+) )?(.+)/.exec(external ?? '') ?? [];
	return id ? { id, type } : undefined;
}

/** Says how the page provides an import: by the `externals` option, a config's own plugins, or as WordPress does. */
export class Externals {
	readonly plugins: DependencyPlugin[] = [];
	/** Every block imports the same few packages. */
	readonly #answers = new Map<string, External | undefined>();

	constructor(
		private readonly settings: Pick<Settings, 'externals' | 'wordpressExternals'>,
		private readonly wpScriptsRequire: NodeJS.Require,
		private readonly kind: CompilerKind,
	) {}

	find(request: string): External | undefined {
		if (!this.#answers.has(request)) {
			this.#answers.set(request, this.#find(request));
		}
		return this.#answers.get(request);
	}

	/** All that have been found to be provided. */
	get requests(): string[] {
		return [...this.#answers].flatMap(([request, external]) => (external ? request : [])).sort();
	}

	#find(request: string): External | undefined {
		const listed = Object.hasOwn(this.settings.externals, request)
			? this.settings.externals[request]
			: undefined;
		if (listed === false) {
			return undefined;
		}
		const standard = this.#fromPlugins(request) ?? this.#fromWordPress(request);
		if (listed === undefined) {
			return standard;
		}
		const { global, handle, module } =
			typeof listed === 'string' || Array.isArray(listed) ? { global: listed } : listed;
		const segments = global === undefined ? standard?.global : globalSegments(global);
		// Naming WordPress's own global again, as in `jquery: 'jQuery'`, keeps its handle.
		const isStandard = segments?.join() === standard?.global?.join();
		return {
			global: segments,
			handle: handle ?? (isStandard ? standard?.handle : undefined),
			module: module ? { id: module, type: 'module-import' } : standard?.module,
		};
	}

	#fromPlugins(request: string): External | undefined {
		// The hot runtime brings its own React Refresh.
		for (const plugin of request.includes('react-refresh/runtime') ? [] : this.plugins) {
			plugin.useModules = this.kind === 'module';
			const found = askPlugin(plugin, request);
			if (found && plugin.useModules) {
				return { module: moduleOf(String(found)) };
			}
			if (found && !onlyModules.test(request)) {
				return { global: [found].flat(), handle: plugin.mapRequestToDependency(request) };
			}
		}
		return undefined;
	}

	#fromWordPress(request: string): External | undefined {
		// A file within a package has no global.
		if (
			!this.settings.wordpressExternals ||
			process.env.WP_NO_EXTERNALS ||
			/^[./]|^@wordpress\/[^/]+\/|react-refresh\/runtime/.test(request)
		) {
			return undefined;
		}
		const known = this.wpScriptsRequire(
			'@wordpress/dependency-extraction-webpack-plugin/lib/util',
		) as WordPressExternals;
		const global = known.defaultRequestToExternal(request);
		if (!global) {
			return undefined;
		}
		const external = {
			global: [global].flat(),
			handle: known.defaultRequestToHandle(request) ?? request,
		};
		try {
			return { ...external, module: moduleOf(known.defaultRequestToExternalModule(request)) };
		} catch {
			// Thrown for what wp-scripts knows only as a classic script.
			return onlyModules.test(request)
				? { ...external, module: { id: request, type: 'module-import' } }
				: external;
		}
	}

	/** Whether `import()` in a classic script is to load the script module, there being no global to read. */
	isOnlyModule(request: string): boolean {
		const { module, global } = this.find(request) ?? {};
		return (
			module !== undefined &&
			(!global || (onlyModules.test(request) && !Object.hasOwn(this.settings.externals, request)))
		);
	}
}
