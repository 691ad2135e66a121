import type { Configuration, RuleSetRule } from 'webpack';
import type { Loader } from '../base-config.js';
import { ownLoader } from '../loaders/context.js';
import { notAsResource } from './resources.js';
import type { Target } from '../target.js';

function transpiler(target: Target): Loader {
	const { base, toolConfigs, settings } = target.project;
	if (!toolConfigs.babel) {
		return ownLoader('script', target);
	}
	const { loader, options } = target.base.babel;
	const plugins = target.hot ? [base.require.resolve('react-refresh/babel')] : [];
	// WordPress's preset goes by the project's browserslist, so an entry's own browsers are served after it.
	return { loader, options: { ...options, cwd: settings.projectDir, plugins } };
}

export function scriptsConfig(target: Target): Configuration {
	const variables = require.resolve('../../variables.js');
	const { hasOwnBrowsers, project } = target;
	const rules: RuleSetRule[] = [
		...(hasOwnBrowsers
			? [
					{
						test: /\.[cm]?[jt]sx?$/,
						// Packages are lowered too, or one of them would keep an old browser from reading the entry.
						include: project.toolConfigs.babel ? undefined : /[\\/]node_modules[\\/].*\.[cm]?js$/,
						exclude: [variables, /[\\/](core-js|css-loader)[\\/]/],
						...notAsResource(target),
						use: [ownLoader('script', target)],
					},
				]
			: []),
		{
			test: /\.m?[jt]sx?$/,
			// Packages are left as they are, unless they ship what no browser runs.
			exclude: [/[\\/]node_modules[\\/].*\.m?js$/, variables],
			// The "type" in package.json is meant for Node, and `npm init` sets one. It must not rule out `import './edit'`.
			resolve: { fullySpecified: false },
			rules: [{ test: /\.[jt]sx?$/, descriptionData: { type: 'commonjs' }, type: 'javascript/auto' }],
			...notAsResource(target),
			use: [transpiler(target)],
		},
		{ include: variables, type: 'json', use: [ownLoader('variables', target)] },
	];
	return {
		module: { rules },
		resolve: {
			alias: { 'wp-autopack/variables$': variables },
			extensions: ['.mjs', '.mts'],
			// TypeScript has users import `./a.ts` as `./a.js`.
			extensionAlias: { '.js': ['.js', '.ts', '.tsx'], '.mjs': ['.mjs', '.mts'] },
		},
	};
}
