import type { Configuration } from 'webpack';
import * as z from 'zod/mini';
import { isJsonObject } from '../input/json.js';
import type { ManifestOptions } from '../manifest/index.js';
import { callback, choice, entrySchema, flag, globalPath, handle, patterns, text } from './entry-schema.js';
import { strictObject } from './strict-object.js';

export interface WebpackHookContext {
	kind: 'script' | 'module';
	mode: 'production' | 'development';
	/** The API of the bundler that is running, for `DefinePlugin` and its like. */
	bundler: typeof import('webpack');
	engine: 'webpack' | 'rspack';
}

/** Options that another tool defines and checks. */
function foreignOptions<Options>() {
	return z.custom<Options>(isJsonObject, { error: 'an object' });
}

const folder = z.string({ error: 'the path of a folder' });

const external = z.union(
	[
		z.literal(false),
		...globalPath.def.options,
		z
			.partial(strictObject({ global: globalPath, handle, module: text('the id of a script module') }))
			.check(
				z.refine((value) => value.global ?? value.module, {
					error: '{ global, handle } or { module }',
				}),
			),
	],
	{ error: "a global's name or path, { global, handle }, { module } or false" },
);

export interface BrowserSyncOptions {
	/** The address of the local site. */
	proxy?: string | Record<string, unknown>;
	/** Reload for anything but CSS. On by default. */
	reload?: boolean;
	/** Swap CSS in place. On by default. */
	injectCss?: boolean;
	[browserSyncOption: string]: unknown;
}

export interface SassOptions {
	/** Further folders in which `@use` and `@import` look, from the config file's folder. */
	loadPaths?: string[];
	/** Text to put before each Sass entry, or a function from its content to the content to compile. */
	// eslint-disable-next-line @typescript-eslint/no-explicit-any -- the running bundler's loader context
	additionalData?: string | ((content: string, loaderContext: any) => string | Promise<string>);
	[sassOption: string]: unknown;
}

const sass = z.looseObject(
	{
		loadPaths: z.optional(z.array(folder, { error: "a list of folders, such as ['styles']" })),
		additionalData: z.optional(z.union([z.string(), callback()], { error: 'a string or a function' })),
	},
	{ error: "an object, such as { loadPaths: ['styles'] }" },
) as z.ZodMiniType<SassOptions, SassOptions>;

const oldConfigFile = text("the path of a config, such as './webpack.config.old.js'");
const oldConfig = strictObject({
	config: oldConfigFile,
	/** The variables that it needs, such as those that the flags of wp-scripts set. */
	env: z.optional(
		z.record(z.string(), z.string({ error: 'a string' }), { error: 'an object of variables' }),
	),
	/** The positions of the configs to take, where the file exports a list. */
	only: z.optional(
		z.array(z.int({ error: 'a whole number' }), { error: 'a list of positions, such as [0]' }),
	),
});

export const optionsSchema = strictObject({
	/** Source path → entry. */
	src: z.record(z.string(), entrySchema, { error: 'an object of source paths, such as { blocks: true }' }),
	/** The folder that `src` keys are relative to, from the config file's folder. */
	srcDir: z._default(folder, ''),
	/** The folder that destinations are relative to. Empty means the project folder. */
	outputDir: z._default(folder, ''),
	/** Also write unified-loader.php, which loads the other loaders. */
	useUnifiedLoader: z._default(flag, false),
	/** Images, fonts and SVG become files with hashed names; `?inline`, `?raw` and `?url` choose otherwise. */
	useWebpackResourceFiltering: z._default(flag, false),
	/** Accepted so that existing configs load. There is one output format. */
	plainEntrypointsVersion: z._default(z.literal([1, 2], { error: '1 or 2' }), 1),
	/** Accepted so that existing configs load. There is one output format. */
	extensionsVersion: z._default(z.literal([1, 2, 3], { error: '1, 2 or 3' }), 1),
	/** Log what was found, and a table of assets after each build. */
	verbose: z._default(flag, false),
	/** `$name` in styles, and `wp-autopack/variables` in scripts. By default read from variables.js. */
	variables: z.optional(z.record(z.string(), z.unknown(), { error: 'an object of names and values' })),
	/** `.css` files skip PostCSS. */
	onlyRunPostCSSOnPCSS: z._default(flag, false),
	/** Imports that the page provides. `false` bundles a package that WordPress would provide. */
	externals: z._default(z.record(z.string(), external, { error: 'an object of import names' }), {}),
	/** `false` bundles WordPress's packages too, unless `externals` or a dependency plugin says otherwise. */
	wordpressExternals: z._default(flag, true),
	/** `false` bundles `@plaudit/*` imports although `externals` lists them. */
	assumeGlobalizedPlauditLibraries: z._default(flag, true),
	/** The start of every handle. By default from composer.json, package.json or the folder's name. */
	targetHandlePrefix: z.optional(text('letters, digits and - _ . /, such as "acme-shop"', /^[\w./-]+$/)),
	/** By default from the plugin's or theme's header. */
	textDomain: z.optional(text('a text domain, such as "acme-shop"', /^[\w.-]+$/)),
	/** Where translations lie. By default the header's Domain Path, else `languages`. */
	languagesDir: z.optional(folder),
	/** `false`, or the options of the manifest plugin. */
	manifest: z._default(
		z.union([flag, foreignOptions<ManifestOptions>()], { error: 'false or an object' }),
		true,
	),
	/** Put hashes in the names of scripts and styles. */
	fingerprint: z._default(flag, false),
	/** Write a `.d.ts` beside each CSS module. */
	cssModuleTypes: z._default(flag, false),
	/** `'wp-scripts'` keeps the class names that wp-scripts gives to CSS modules. */
	cssModuleNames: z._default(choice('unique', 'wp-scripts'), 'unique'),
	/** Give each style a mirrored twin, which right-to-left sites load in its place. */
	rtl: z._default(flag, true),
	/** `loadPaths`, `additionalData` and Sass's other options. */
	sass: z._default(sass, {}),
	/** Code that several entries import goes into files of its own, which a page loads once. */
	sharedChunks: z._default(flag, false),
	/** Files to copy from `srcDir` under unchanged names, such as `['fonts/**']`. */
	copy: z._default(patterns, []),
	/** `'core'` gives blocks' assets the handles that `register_block_type()` would. */
	blockHandles: z._default(choice('prefixed', 'core'), 'prefixed'),
	/** Whether a block's setup.php, its template.php or template.twig, and its scripts' CSS are used without being named. */
	conventions: z._default(
		z.union([flag, z.partial(strictObject({ setup: flag, template: flag, importedStyles: flag }))], {
			error: 'false, or { setup, template, importedStyles }',
		}),
		true,
	),
	/** `false` makes warnings of what wp-scripts passes over in a block.json: missing files, bad or repeated names. */
	strictBlocks: z._default(flag, true),
	/** Write the types of blocks and variables to wp-autopack.d.ts in `srcDir`, or to this path. */
	types: z._default(
		z.union([flag, text('the path of a .d.ts file', /\.d\.ts$/)], {
			error: 'true, or the path of a .d.ts file',
		}),
		false,
	),
	/** Run Browsersync during watch. */
	browserSync: z.optional(
		z.union([z.literal(false), foreignOptions<BrowserSyncOptions>()], {
			error: "an object, such as { proxy: 'http://localhost:8080' }",
		}),
	),
	/** Settings for `wp-scripts start --hot`. */
	hot: z.optional(
		z.union(
			[
				flag,
				z.partial(
					strictObject({
						site: text(
							'a host name or URL, such as "acme.test"',
							/^(https?:\/\/)?[\w.-]+(:\d+)?(\/.*)?$/,
						),
						port: z
							.int({ error: 'a port number' })
							.check(z.gte(1, 'a port number'), z.lte(65535, 'a port number')),
					}),
				),
			],
			{ error: '{ site, port }' },
		),
	),
	/** A webpack config that was written for wp-scripts. The rules, plugins and settings that it adds keep running. */
	carryOver: z.optional(
		z.union([oldConfigFile, oldConfig, z.array(oldConfig)], {
			error: "a path such as './webpack.config.old.js', { config, env, only }, or a list of those objects",
		}),
	),
	/** An object to merge into the webpack config, or a function that changes it. */
	webpack: z.optional(
		z.union(
			[
				callback<(config: Configuration, context: WebpackHookContext) => Configuration>(),
				foreignOptions<Configuration>(),
			],
			{ error: 'an object or a function' },
		),
	),
});

/** What a user passes. */
export type Options = z.input<typeof optionsSchema>;
/** The same with its defaults. */
export type ParsedOptions = z.output<typeof optionsSchema>;
