// Every `error` in the schemas completes the sentence "Use …".
import * as z from 'zod/mini';
import { strictObject } from './strict-object.js';

export const flag = z.boolean({ error: 'true or false' });

export function text(expected: string, pattern = /\S/) {
	return z.string({ error: expected }).check(z.regex(pattern, { error: expected }));
}

export function callback<Signature>() {
	// Raised as a type issue, so that a union can tell a value of another type from a faulty one.
	return z.custom<Signature>().check((payload) => {
		if (typeof payload.value !== 'function') {
			payload.issues.push({ code: 'invalid_type', expected: 'function', input: payload.value });
		}
	});
}

export function choice<const Values extends readonly string[]>(...values: Values) {
	return z.enum(values, { error: values.map((value) => `'${value}'`).join(' or ') });
}

export const handle = text('a handle, such as "jquery", without "?" or spaces', /^[^\s?]+$/);
export const strategy = choice('defer', 'async');
export const fetchpriority = choice('auto', 'low', 'high');

const priority = z.int({ error: 'a whole number' });
const location = z.union([flag, priority], { error: "true, false or the hook's priority as a whole number" });

const pageName = text('the name of an admin page, such as "post.php"');
const pageNames = z.union([pageName, z.array(pageName)], { error: 'the name of an admin page, or a list' });
const adminLocation = z.union(
	[
		flag,
		priority,
		pageName,
		z.array(pageName),
		strictObject({ hook_name: z.optional(pageNames), priority: z.optional(priority) }),
	],
	{ error: 'true, a priority, the name of an admin page, a list of them, or { hook_name, priority }' },
);

const handleFunction = callback<(defaultHandle: string) => string>();

const locationsObject = z.partial(
	strictObject({
		/** The handle, or a function from the default handle to the wanted one. */
		handle: z.union([handle, handleFunction], { error: 'a string or a function' }),
		/** `true`: register on `init`. A number: that priority. `false`: only where a location enqueues it. */
		register: location,
		/** `false`: head. `true`: footer. `'lazy'`: deferred, in the footer. */
		registerScriptArgs: z.union(
			[flag, z.literal('lazy'), z.partial(strictObject({ strategy, in_footer: flag, fetchpriority }))],
			{ error: "true, false, 'lazy' or { strategy, in_footer, fetchpriority }" },
		),
		/** The site: `wp_enqueue_scripts`. */
		clientView: location,
		/** The editor's shell, not its content: `enqueue_block_editor_assets`. */
		clientEditor: location,
		/** The site and the editor's content: `enqueue_block_assets`. */
		blockAssets: location,
		/** Every admin page, or the named ones: `admin_enqueue_scripts`. */
		admin: adminLocation,
		/** The login page: `login_enqueue_scripts`. */
		login: location,
		/** `plaudit_enqueue_analytics`. */
		analytics: location,
		/** The Customizer's controls. */
		customizer: location,
	}),
);

const globalName = text('the name of a global');
export const globalPath = z.union(
	[globalName, z.array(globalName).check(z.minLength(1, { error: 'at least one name' }))],
	{ error: "a global's name or path, such as 'acme.maps' or ['acme', 'maps']" },
);

export const patterns = z.array(text("a pattern, such as 'fonts/**'"), {
	error: "a list of patterns, such as ['fonts/**']",
});

const stylePath = text("the path of a .css file, such as 'css/admin.css'", /[^/\\]\.css$/);

const browserQuery = text("a browserslist query, such as 'last 2 versions'");

const entryObject = z.partial(
	strictObject({
		/** What a folder holds. Blocks by default. */
		directoryLayout: choice('blocks', 'extensions', 'plain', 'assets'),
		/** The output path, from `outputDir`. */
		destination: z.string({ error: 'a path' }),
		/** Files from `srcDir`, and packages, that run in this order. The key then names the output, and no source. */
		sources: z
			.array(text('the path of a source'), {
				error: "a list of sources, such as ['setup.js', 'menu.js']",
			})
			.check(z.minLength(1, 'at least one source')),
		/** Where the styles that a script imports go, from `outputDir`. By default beside the script. */
		styleDestination: stylePath,
		/** A PHP function that the loader defines. Nothing of the entry is registered until it is called. */
		lazyLoader: text('the name of a PHP function, such as "acme_load_maps"', /^[a-z_]\w*$/i),
		/** Handles added to the detected dependencies. */
		additionalDependencies: z.array(handle, { error: 'a list of handles' }),
		/** Write a size report beside the output. */
		bundleAnalyzer: flag,
		/** Overrides the root option. */
		assumeGlobalizedPlauditLibraries: flag,
		/** The handle and where it is enqueued. */
		locations: z.union([handle, handleFunction, locationsObject], {
			error: 'a handle, a function that gives one, or an object such as { clientView: true }',
		}),
		/** `['acme', 'maps']` puts the entry's exports at `window.acme.maps`. */
		externalize: globalPath,
		/** A folder of blocks without block.json, whose scripts are bundled into this entry. */
		withLegacyBlocksIn: text('the path of a folder'),
		/** Build and register as a script module. */
		module: flag,
		/** Put the `style.*` files that a script imports into `style-{name}.css`, as wp-scripts does, or at this path. */
		splitStyles: z.union([flag, stylePath], { error: 'true, or the path of a .css file' }),
		/** Patterns of files and folders to pass over, from the entry's folder. For a pattern as key, from `srcDir`. */
		ignore: patterns,
		/** A browserslist query that replaces the project's list for this entry. */
		browsers: z.union([browserQuery, z.array(browserQuery).check(z.minLength(1, 'at least one query'))], {
			error: "a browserslist query, such as 'last 2 versions', or a list of them",
		}),
	}),
);

export const entrySchema = z.union([z.literal(true), z.string(), entryObject], {
	error: 'true, a destination path or an object',
});

export type EntryOptions = z.output<typeof entryObject>;
export type Locations = z.output<typeof locationsObject>;
