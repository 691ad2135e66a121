import path from 'node:path';
import type { Configuration } from 'webpack';
import { checkBundlerPath } from './input/bundler-path.js';
import { checkNode } from './input/node-support.js';
import type * as entrySchema from './options/entry-schema.js';
import type * as schema from './options/schema.js';
import { resolveSettings } from './options/settings.js';
import { SassCompiler } from './styles/sass/compiler.js';

/** Gives the config, for webpack or Rspack, that builds `options.src` and writes the PHP that loads it. */
function wrapper(options: wrapper.Options): Configuration {
	checkNode();
	const settings = resolveSettings(options);
	checkBundlerPath(settings.projectDir, settings.projectDir);
	const sass = new SassCompiler();
	// Sass takes longer to start than all the rest, so that is loaded after it.
	sass.startIfLikely(settings.entries.map((entry) => path.join(settings.srcDir, entry.path)));
	return (require('./assemble.js') as typeof import('./assemble.js')).assemble(settings, sass);
}

// For callers that compile `import wrapper from 'wp-autopack'` without interop.
wrapper.default = wrapper;

declare namespace wrapper {
	export type Options = schema.Options;
	export type EntryOptions = entrySchema.EntryOptions;
	export type Locations = entrySchema.Locations;
	export type WebpackHookContext = schema.WebpackHookContext;
}

export = wrapper;
