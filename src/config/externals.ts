import type { Configuration, ExternalItemFunctionData } from 'webpack';
import { relativePath } from '../input/paths.js';
import { describeProblem } from '../input/problem.js';
import { globalSegments } from '../options/entries.js';
import type { CompilerKind } from './base-config.js';
import type { Project } from './project.js';

/** The layer of entries that bundle `@plaudit/*`. A module that both kinds of entry import is built once for each. */
export const bundledPlauditLayer = 'bundled-plaudit';

/** How a page provides an import. */
export interface External {
	global?: string[];
	handle?: string;
	/** A module's id, and how webpack imports it. */
	module?: { id: string; type: string };
}

interface WordPressExternals {
	defaultRequestToExternal(request: string): string | string[] | undefined;
	defaultRequestToExternalModule(request: string): string | undefined;
	defaultRequestToHandle(request: string): string | undefined;
}

function providedByWordPress({ base }: Project, request: string): External | undefined {
	// A file within a package has no global, and the hot runtime brings its own React Refresh.
	if (process.env.WP_NO_EXTERNALS || /^[./]|^@wordpress\/[^/]+\/|react-refresh\/runtime/.test(request)) {
		return undefined;
	}
	const known = base.require(
		'@wordpress/dependency-extraction-webpack-plugin/lib/util',
	) as WordPressExternals;
	const global = known.defaultRequestToExternal(request);
	if (!global) {
		return undefined;
	}
	const external = { global: [global].flat(), handle: known.defaultRequestToHandle(request) ?? request };
	try {
		const [type, id] = known.defaultRequestToExternalModule(request)?.split(' ') ?? [];
		return type && id ? { ...external, module: { id, type } } : external;
	} catch {
		// Thrown for what exists only as a classic script.
		return external;
	}
}

/** Every block imports the same few packages. */
const answers = new WeakMap<Project, Map<string, External | undefined>>();

export function externalFor(project: Project, request: string): External | undefined {
	const known = answers.get(project) ?? new Map<string, External | undefined>();
	if (!known.has(request)) {
		answers.set(project, known.set(request, findExternal(project, request)));
	}
	return known.get(request);
}

function findExternal(project: Project, request: string): External | undefined {
	const { externals } = project.settings;
	const listed = Object.hasOwn(externals, request) ? externals[request] : undefined;
	if (listed === false) {
		return undefined;
	}
	const standard = providedByWordPress(project, request);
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

export function externalsConfig(project: Project, kind: CompilerKind): Configuration {
	type Callback = (error?: Error | null, result?: string | string[], type?: string) => void;
	const resolve = ({ request = '', contextInfo }: ExternalItemFunctionData, callback: Callback) => {
		const isBundled = request.startsWith('@plaudit/') && contextInfo?.issuerLayer === bundledPlauditLayer;
		const { global, handle, module } = (!isBundled && externalFor(project, request)) || {};
		if (kind === 'module' && module) {
			return callback(null, module.id, module.type);
		}
		if (kind === 'module' && handle) {
			const problem = {
				place: relativePath(project.settings.projectDir, contextInfo?.issuer ?? ''),
				cause: `A script module cannot import "${request}", which the page provides as the classic script "${handle}".`,
				fix: `Build a classic script, or set externals["${request}"] to false to bundle it, or to { module: id }.`,
			};
			return callback(new Error(describeProblem(problem)));
		}
		return global ? callback(null, global, 'window') : callback();
	};
	return { externals: [resolve] };
}
