import path from 'node:path';
import type { LoaderContext } from 'webpack';
import type { SassRun } from '../styles/sass.js';
import type { Loader } from './base-config.js';
import { withStyleJob } from './loaders/context.js';
import type { Target } from './target.js';

type Context = LoaderContext<unknown>;

/**
 * sass-loader, which finds packages and aliases, on sass-embedded. The loader is in every style's chain, since plain CSS
 * may import Sass and the other way round. What is no Sass passes through.
 */
export function sassLoader(target: Target): Loader {
	const { settings, sass } = target.project;
	const { additionalData, loadPaths = [], ...sassOptions } = settings.sass;
	const implementation = {
		info: 'sass-embedded\t1',
		async compileStringAsync(
			source: string,
			{ context, ...options }: SassRun['options'] & { context: Context },
		) {
			if (!/\.s[ac]ss$/.test(context.resourcePath)) {
				return { css: source };
			}
			const prelude = typeof additionalData === 'string' ? `${additionalData}\n` : '';
			const text =
				typeof additionalData === 'function'
					? await additionalData(source, context)
					: prelude + source;
			const addedLines = text.endsWith(source)
				? text.split('\n').length - source.split('\n').length
				: 0;
			return withStyleJob(context, target, text, (job) => sass.compile(job, { options, addedLines }));
		},
	};
	const options = {
		implementation,
		// Not 'modern-compiler', which starts a Sass process for each file that comes before the first process is up.
		api: 'modern',
		sassOptions: (context: Context) => ({
			// Compressing would drop the comments that steer RTL.
			style: 'expanded',
			charset: false,
			...sassOptions,
			loadPaths: loadPaths.map((folder) => path.resolve(settings.projectDir, folder)),
			usersLogger: sassOptions.logger,
			context,
		}),
	};
	return { loader: require.resolve('sass-loader'), options };
}
