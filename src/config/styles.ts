import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { Configuration, PathData, WebpackPluginInstance } from 'webpack';
import { withoutQuery } from '../input/paths.js';
import type { CssExtractPlugin } from '../loaders/extract-style.js';

import type { CompilerKind } from './base-config.js';
import { entryStyleName, lazyChunkName } from './file-names.js';
import type { Project } from './project.js';
import { notAsResource } from './resources.js';

interface Validation {
	needValidate?(): boolean;
	disableValidation(): void;
	enableValidation(): void;
}

/** The plugin would compile a JSON schema to check two options that are known to be right: 0.1 s of every build. */
function createExtractPlugin({ base }: Project, options: object): WebpackPluginInstance {
	const ExtractPlugin = base.require('mini-css-extract-plugin') as CssExtractPlugin;
	const validation = createRequire(base.require.resolve('mini-css-extract-plugin'))(
		'schema-utils',
	) as Validation;
	if (!validation.needValidate?.()) {
		return new ExtractPlugin(options);
	}
	validation.disableValidation();
	try {
		return new ExtractPlugin(options);
	} finally {
		validation.enableValidation();
	}
}

export function stylesConfig(project: Project, kind: CompilerKind): Configuration {
	const { base, settings } = project;
	const { loader, options } = base.parts[kind].css;
	const cssOptions = {
		...options,
		sourceMap: Boolean(base.parts[kind].config.devtool),
		// `/wp-content/a.png` is the site's file, not the project's.
		url: {
			filter: (url: string) =>
				!url.startsWith('/') || fs.existsSync(path.join(settings.projectDir, withoutQuery(url))),
		},
		modules: {
			...(options?.modules as object),
			// Two projects with a file of the same path must not share class names.
			localIdentHashSalt: settings.uniqueName,
		},
	};
	const use = [
		require.resolve('../loaders/extract-style.js'),
		{ loader, options: cssOptions },
		require.resolve('../loaders/style.js'),
	];
	return {
		module: {
			rules: [{ test: /\.(p?css|s[ac]ss)$/, ...notAsResource(project), sideEffects: true, use }],
		},
		plugins: [
			createExtractPlugin(project, {
				filename: ({ chunk }: PathData) => entryStyleName(project, chunk?.name),
				chunkFilename: lazyChunkName(project, kind, 'css'),
			}),
		],
	};
}
