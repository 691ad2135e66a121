import path from 'node:path';
import postcss, { type CssSyntaxError, type Document, type Node, type Result, type Root } from 'postcss';
import { isWithin, relativePath } from '../../input/paths.js';
import { UserError } from '../../input/problem.js';
import { PostCssConfig, type Setup } from './config.js';
import { presetEnv } from './preset-env.js';
import type { CompiledStyle, SourceMap, StyleJob } from '../style-job.js';
import { rejectTailwindDirectives } from './tailwind-directives.js';

/** Plugins that resolve `@import` themselves, and need to see it. */
const importingPlugins = ['postcss-import', '@tailwindcss/postcss'];

async function explained<Value>(job: StyleJob, step: () => Value | Promise<Value>): Promise<Value> {
	try {
		return await step();
	} catch (error) {
		// By name, since a project's plugin may bring its own copy of PostCSS.
		if ((error as Error).name !== 'CssSyntaxError') {
			throw error;
		}
		const { file = job.file, line = 1, column = 1, reason } = error as CssSyntaxError;
		const place = `${relativePath(job.projectDir, file)}:${line}:${column}`;
		throw new UserError({ place, cause: reason, fix: 'Correct the style here.' });
	}
}

function noteMessages({ messages }: Result, { trace, projectDir, file }: StyleJob): void {
	for (const message of messages) {
		if (message.type === 'dependency') {
			trace.files.add(message.file as string);
		} else if (message.type === 'dir-dependency') {
			trace.folders.add(message.dir as string);
		} else if (message.type === 'warning') {
			const { node, line = 1, text, plugin = 'PostCSS' } = message as postcss.Warning;
			const place = `${relativePath(projectDir, node?.source?.input.file ?? file)}:${line}`;
			trace.warnings.push({ place, cause: text, fix: `Follow this advice from ${plugin}.` });
		}
	}
}

/** Parses a style that no config of the project's will see. */
function parseOwn({ source, file, projectDir }: StyleJob): Root {
	const root = postcss.parse(source, { from: file, map: { prev: false } });
	const placeOf = (node: Node) => `${relativePath(projectDir, file)}:${node.source?.start?.line}`;
	rejectTailwindDirectives(root, source, placeOf);
	return root;
}

/** Runs postcss-preset-env, or the project's own config in its place. */
export class PostCss {
	readonly #config?: PostCssConfig;
	#preset?: Setup;
	/** The one style that warns of the skipped config, for all that skip it. */
	#firstToSkip?: string;

	constructor(
		private readonly browsers: string[],
		configFile: string | undefined,
	) {
		this.#config = configFile ? new PostCssConfig(configFile) : undefined;
	}

	async #setupFor(job: StyleJob): Promise<Setup> {
		return this.#config
			? this.#config.setupFor(job)
			: (this.#preset ??= { plugins: [presetEnv(this.browsers)], options: {} });
	}

	async #finish(
		job: StyleJob,
		{ plugins, options }: Setup,
		input: string | Root | Document,
		previous?: SourceMap,
	): Promise<CompiledStyle> {
		const map = job.sourceMap && { inline: false, annotation: false, prev: previous ?? false };
		const guided = this.#config
			? (require('./tailwind.js') as typeof import('./tailwind.js')).guideTailwind(plugins, job)
			: plugins;
		const result = await explained(job, () =>
			postcss(guided).process(input, { ...options, from: job.file, to: job.file, map }),
		);
		noteMessages(result, job);
		const json = result.map?.toJSON();
		const sources =
			json?.sources.map((source) => path.resolve(path.dirname(job.file), decodeURIComponent(source))) ??
			[];
		return { css: result.css, map: json && { ...json, version: 3, sources } };
	}

	/** For plain CSS. A syntax error is found here, while its place in the source is known. */
	check(job: StyleJob): Promise<CompiledStyle> {
		return explained(job, () => {
			const root = parseOwn(job);
			this.#noteSkippedConfig(job);
			// With no plugin at all, PostCSS would make no source map.
			return this.#finish(
				job,
				{ plugins: [{ postcssPlugin: 'wp-autopack-check' }], options: {} },
				root,
			);
		});
	}

	#noteSkippedConfig({ file, projectDir, trace }: StyleJob): void {
		const source = relativePath(projectDir, file);
		const isOwn = isWithin(projectDir, file) && !source.split('/').includes('node_modules');
		if (this.#config && isOwn && (this.#firstToSkip ??= file) === file) {
			trace.warnings.push({
				place: path.basename(this.#config.file),
				cause: `The PostCSS config does not run on .css files, such as ${source}, because onlyRunPostCSSOnPCSS is on.`,
				fix: 'Set onlyRunPostCSSOnPCSS: false, or rename the files to .pcss.',
			});
		}
	}

	async process(job: StyleJob): Promise<CompiledStyle> {
		const setup = await this.#setupFor(job);
		const own = require('./plugins.js') as typeof import('./plugins.js');
		const names = postcss(setup.plugins).plugins.map(
			(plugin) => (plugin as postcss.Plugin).postcssPlugin,
		);
		const projectImports = names.some((name) => importingPlugins.includes(name));
		const first = [
			own.keepRtlDirectives(names),
			...(projectImports ? [] : [own.rebaseUrls(job)]),
			own.substituteVariables(job, !this.#config),
			own.callFunctions(job),
		];
		const options = { ...setup.options, from: job.file, map: false };
		const parse = () => (this.#config ? job.source : parseOwn(job));
		// In a pass of their own, so that every later plugin sees finished values.
		const prepared = await explained(job, async () => {
			if (projectImports) {
				return postcss(first).process(parse(), options);
			}
			const { inlineImports } = require('./inline-imports.js') as typeof import('./inline-imports.js');
			const joined = await inlineImports(job, parse, options);
			noteMessages(joined, job);
			return postcss(first).process(joined.root, options);
		});
		noteMessages(prepared, job);
		if (!projectImports) {
			return this.#finish(job, setup, prepared.root);
		}
		// What the project's plugins import has not been through the first pass.
		const plugins = [...setup.plugins, own.substituteVariables(job, false), own.callFunctions(job)];
		return this.#finish(job, { ...setup, plugins }, prepared.root);
	}

	/** For what Sass gave. */
	async processCompiled(job: StyleJob, { css, map }: CompiledStyle): Promise<CompiledStyle> {
		const sources = map?.sources.map((source) => relativePath(path.dirname(job.file), source)) ?? [];
		return this.#finish(job, await this.#setupFor(job), css, map && { ...map, sources });
	}
}
