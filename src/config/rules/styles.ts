import fs from 'node:fs';
import path from 'node:path';
import type { Configuration, PathData, RuleSetRule } from 'webpack';
import { cssModulePattern } from '../../input/file-kinds.js';
import { asObject } from '../../input/json.js';
import { withoutQuery } from '../../input/paths.js';
import type { Loader } from '../base-config.js';
import { chunkName, splitStyleIdent, versionedChunkName } from '../file-names.js';
import { ownLoader } from '../loaders/context.js';
import { notAsResource } from './resources.js';
import { sassLoader } from './sass.js';
import type { Target } from '../target.js';

const anyStyle = /\.(p?css|s[ac]ss)$/;
/** The sources that wp-scripts moves into `style-index.css`. */
const splitStyle = /[\\/]style(\.module)?\.(p?css|s[ac]ss)$/;

function cssLoader({ project: { settings }, base }: Target, importLoaders: number): Loader {
	const isRemote = (url: string) => /^(https?:|data:|\/\/)/i.test(url);
	// `/wp-content/a.png` is the site's file, not the project's.
	const isOfSite = (url: string) =>
		url.startsWith('/') && !fs.existsSync(path.join(settings.projectDir, withoutQuery(url)));
	const options = {
		...base.css.options,
		importLoaders,
		// As the final devtool has it, which the webpack option may set.
		sourceMap: undefined,
		url: { filter: (url: string) => !isRemote(url) && !isOfSite(url) },
		// Left in its sheet, so that it goes where that does. The built sheet gets it at its top.
		import: { filter: (url: string) => !isRemote(url) },
		modules: {
			...(base.css.options?.modules as object),
			// Two projects with a file of the same path must not share class names.
			...(settings.cssModuleNames === 'unique' && { localIdentHashSalt: settings.classSalt }),
		},
	};
	return { loader: base.css.loader, options };
}

export function stylesConfig(target: Target): Configuration {
	const { engine, settings } = target.project;
	const ExtractPlugin = engine.cssExtractPlugin();
	// css-loader hands what a sheet imports to that sheet's own loaders, so the import is split off along with it.
	const chain = (split: boolean): RuleSetRule['use'] => {
		const compilers = [
			{ ...ownLoader('style', target, { split }), ...(split && { ident: splitStyleIdent }) },
			sassLoader(target),
			require.resolve('../loaders/decode.js'),
		];
		return [ExtractPlugin.loader, cssLoader(target, compilers.length), ...compilers];
	};
	const rules: RuleSetRule[] = [
		{
			test: /[\\/]css-loader[\\/]dist[\\/]runtime[\\/]api\.js$/,
			use: [require.resolve('../loaders/import-list.js')],
		},
		{
			test: cssModulePattern,
			...notAsResource(target),
			use: [ownLoader('class-exports', target)],
		},
		{
			test: anyStyle,
			...notAsResource(target),
			sideEffects: true,
			oneOf: [{ test: splitStyle, use: chain(true) }, { use: chain(false) }],
		},
	];
	const byName = ({ chunk }: PathData) => (chunk?.name ? '[name].css' : chunkName(target, 'css'));
	const plugin = new ExtractPlugin({
		// Entries get the plan's names afterwards, since Rspack does not ask again for a chunk that has not changed.
		filename: settings.sharedChunks ? byName : '[name].css',
		chunkFilename: versionedChunkName(target, 'css'),
	});
	return { module: { rules }, plugins: [plugin] };
}

/** Once the config has had its say, since that may look for css-loader. A chain that it has changed is left alone. */
export function spareCssLoader(rules: RuleSetRule['rules'], target: Target): void {
	const own = [
		target.project.engine.cssExtractPlugin().loader,
		target.base.css.loader,
		ownLoader('style', target).loader,
	];
	for (const rule of (rules ?? []).filter((each) => each && typeof each === 'object') as RuleSetRule[]) {
		spareCssLoader(rule.oneOf, target);
		const chain = Array.isArray(rule.use) ? (rule.use as Loader[]) : [];
		const { modules, exportType, sourceMap } = chain[1]?.options ?? {};
		const isAsMade = own.every((loader, index) => (chain[index]?.loader ?? chain[index]) === loader);
		if (isAsMade && asObject(modules).auto === true && !exportType && sourceMap === undefined) {
			chain[1] = { ...chain[1], loader: require.resolve('../loaders/css.js') };
		}
	}
}
