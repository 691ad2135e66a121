import path from 'node:path';
import type { Importer, StringOptions } from 'sass-embedded';
import type { LoaderContext } from 'webpack';
import type { Loader } from '../base-config.js';
import { withStyleJob } from '../loaders/context.js';
import type { Target } from '../target.js';

type Context = LoaderContext<unknown>;

/**
 * sass-loader, which finds packages and aliases, on sass-embedded. The loader is in every style's chain, since plain CSS
 * may import Sass and the other way round. What is no Sass passes through.
 */
export function sassLoader(target: Target): Loader {
	const { settings, sass } = target.project;
	const { additionalData, loadPaths = [], ...sassOptions } = settings.sass;

	async function compileStringAsync(source: string, given: StringOptions<'async'> & { context: Context }) {
		const { context, importers = [], ...completed } = given;
		if (!/\.s[ac]ss$/.test(context.resourcePath)) {
			return { css: source };
		}
		const prelude = typeof additionalData === 'string' ? `${additionalData}\n` : '';
		const text =
			typeof additionalData === 'function' ? await additionalData(source, context) : prelude + source;
		// sass-loader has added its importer after the config's own, and a logger that names no file.
		const ofLoader = importers.at(-1) as Importer<'async'>;
		const options = { ...completed, url: undefined, importers: importers.slice(0, -1) };
		if (!sassOptions.logger) {
			delete options.logger;
		}
		const { css, map } = await withStyleJob(context, target, text, (job) =>
			sass.compile(job, {
				options,
				watchedSince: sass.watchedSince,
				async findInPackages(url, where) {
					const found = await ofLoader.canonicalize(url, where);
					// sass-loader leaves in the escape that webpack's resolver puts before a `#` of the path.
					return found && new URL(found.href.replaceAll('%00%23', '%23'));
				},
				addedLines: text.endsWith(source) ? text.split('\n').length - source.split('\n').length : 0,
			}),
		);
		return { css, sourceMap: map };
	}

	const options = {
		implementation: { info: 'sass-embedded\t1', compileStringAsync },
		// Not 'modern-compiler', which starts a Sass process for each file that comes before the first process is up.
		api: 'modern',
		sassOptions: (context: Context) => ({
			// Compressing would drop the comments that steer RTL.
			style: 'expanded',
			charset: false,
			...sassOptions,
			loadPaths: loadPaths.map((folder) => path.resolve(settings.projectDir, folder)),
			context,
		}),
	};
	return { loader: require.resolve('sass-loader'), options };
}
