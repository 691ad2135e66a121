import type { Configuration, RuleSetRule } from 'webpack';
import type { CompilerKind, Loader } from './base-config.js';
import type { Project } from './project.js';
import { notAsResource } from './resources.js';

function transpiler({ base, toolConfigs, settings }: Project, kind: CompilerKind): Loader {
	const refresh = base.hot && kind === 'script';
	if (!toolConfigs.babel) {
		return { loader: require.resolve('../loaders/script.js'), options: { refresh } };
	}
	const { loader, options } = base.parts[kind].babel;
	const plugins = refresh ? [base.require.resolve('react-refresh/babel')] : [];
	return { loader, options: { ...options, cwd: settings.projectDir, plugins } };
}

export function scriptsConfig(project: Project, kind: CompilerKind): Configuration {
	const variables = require.resolve('../variables.js');
	const rules: RuleSetRule[] = [
		{
			test: /\.m?[jt]sx?$/,
			// Packages are left as they are, unless they ship what no browser runs.
			exclude: [/[\\/]node_modules[\\/].*\.m?js$/, variables],
			// The "type" in package.json is meant for Node, and `npm init` sets one. It must not rule out `import './edit'`.
			resolve: { fullySpecified: false },
			rules: [{ test: /\.[jt]sx?$/, descriptionData: { type: 'commonjs' }, type: 'javascript/auto' }],
			...notAsResource(project),
			use: [transpiler(project, kind)],
		},
		{ include: variables, type: 'json', use: [require.resolve('../loaders/variables.js')] },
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
