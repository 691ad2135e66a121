import fs from 'node:fs';
import path from 'node:path';
import type { Configuration, PathData } from 'webpack';
import { withoutQuery } from '../input/paths.js';
import type { CssExtractPlugin } from '../loaders/extract-style.js';
import { writeModuleTypes } from '../styles/module-types.js';
import type { CompilerKind } from './base-config.js';
import { entryStyleName, lazyChunkName } from './file-names.js';
import type { Project } from './project.js';
import { notAsResource } from './resources.js';

export function stylesConfig(project: Project, kind: CompilerKind): Configuration {
	const { base, settings } = project;
	const { loader, options } = base.parts[kind].css;
	const ExtractPlugin = base.require('mini-css-extract-plugin') as CssExtractPlugin;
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
			...(settings.cssModuleTypes && { getJSON: writeModuleTypes }),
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
			new ExtractPlugin({
				filename: ({ chunk }: PathData) => entryStyleName(project, chunk?.name),
				chunkFilename: lazyChunkName(project, kind, 'css'),
			}),
		],
	};
}
