// Reads a project's PostCSS config as postcss-loader does, since most were written for wp-scripts.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { AcceptedPlugin, ProcessOptions } from 'postcss';
import { messageOf, show, UserError } from '../../input/problem.js';
import type { StyleJob } from '../style-job.js';

export interface Setup {
	plugins: AcceptedPlugin[];
	options: ProcessOptions;
}

interface Written {
	plugins?: unknown[] | Record<string, unknown>;
	parser?: unknown;
	syntax?: unknown;
	stringifier?: unknown;
}

type Exported = Written | ((context: object) => Written | Promise<Written>);

function withoutDefault<Value>(loaded: unknown): Value {
	return ((loaded as { default?: unknown } | undefined)?.default ?? loaded) as Value;
}

async function readExport(file: string): Promise<Exported> {
	const loadConfig = require('postcss-load-config') as typeof import('postcss-load-config');
	let exported: unknown;
	// In watch, this may be the second reading.
	Reflect.deleteProperty(require.cache, file);
	// The library reads every format of file. It is given nothing to interpret, as it knows fewer forms of config.
	const transform = (found: { config: unknown; filepath: string } | null) => {
		exported = found?.config;
		return found && { ...found, config: {} };
	};
	await loadConfig({ env: process.env.NODE_ENV ?? 'production' }, path.dirname(file), { transform });
	return withoutDefault(exported ?? {});
}

function toSetup({ plugins = [], parser, syntax, stringifier }: Written, file: string): Setup {
	const load = <Value>(named: unknown) =>
		withoutDefault<Value>(typeof named === 'string' ? createRequire(file)(named) : named);
	const isPlugin = (entry: unknown) =>
		typeof entry === 'function' ||
		(typeof entry === 'object' &&
			['postcssPlugin', 'plugins', 'postcss'].some((key) => key in Object(entry)));
	const toPlugins = (entry: unknown): AcceptedPlugin[] => {
		if (!entry || isPlugin(withoutDefault(entry))) {
			return entry ? [withoutDefault(entry)] : [];
		}
		if (typeof entry === 'object' && !Array.isArray(entry)) {
			return Object.entries(entry).flatMap(toPlugins);
		}
		const [name, options] = (Array.isArray(entry) ? entry : [entry]) as unknown[];
		if (typeof name !== 'string' && typeof name !== 'function') {
			throw new Error(`${show(entry)} is not a plugin.`);
		}
		if (options === false) {
			return [];
		}
		const create = load<(options: unknown) => AcceptedPlugin>(name);
		return [Object.keys(options ?? {}).length > 0 ? create(options) : (create as AcceptedPlugin)];
	};
	// Made here and once, so that a plugin keeps what it has learnt from one style to the next.
	const instanceOf = (plugin: AcceptedPlugin) =>
		'postcss' in plugin && plugin.postcss === true ? (plugin as () => AcceptedPlugin)() : plugin;
	return {
		plugins: (Array.isArray(plugins) ? plugins : Object.entries(plugins))
			.flatMap(toPlugins)
			.map(instanceOf),
		options: { parser: load(parser), syntax: load(syntax), stringifier: load(stringifier) },
	};
}

export class PostCssConfig {
	#exported?: Promise<Exported>;
	#setup?: Setup;
	#text?: string;

	constructor(readonly file: string) {}

	/** A config that is a function is asked for each style. */
	async setupFor({ file, projectDir, trace, loaderContext }: StyleJob): Promise<Setup> {
		trace.files.add(this.file);
		try {
			const text = fs.readFileSync(this.file, 'utf8');
			if (text !== this.#text) {
				[this.#text, this.#exported, this.#setup] = [text, undefined, undefined];
			}
			const exported = await (this.#exported ??= readExport(this.file));
			if (typeof exported !== 'function') {
				return (this.#setup ??= toSetup(exported, this.file));
			}
			const mode = loaderContext?.mode ?? process.env.NODE_ENV;
			const context = {
				mode,
				env: mode,
				file,
				cwd: projectDir,
				options: {},
				webpackLoaderContext: loaderContext,
			};
			return toSetup(await exported(context), this.file);
		} catch (error) {
			this.#exported = undefined;
			throw new UserError({
				place: path.basename(this.file),
				cause: `The PostCSS config cannot be loaded: ${messageOf(error).split('\n')[0]}`,
				fix: 'Correct it, and install the plugins that it names.',
			});
		}
	}
}
