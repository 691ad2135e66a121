// When an earlier result may stand in for a build, and all that it depends on besides its sources.
import fs from 'node:fs';
import path from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Compiler, WebpackOptionsNormalized } from 'webpack';
import type { CompilerKind } from '../config/base-config.js';
import type { Project } from '../config/project.js';
import type { Plan } from '../discovery/plan.js';
import { hashOf } from '../input/hash.js';
import { hashOnDisk } from '../output/disk.js';

/** Options that bring in no code and tie no entries together. Those that change the output are in `setupKey`. */
const harmless = [
	'cache',
	'devtool',
	'entry',
	'ignoreWarnings',
	'infrastructureLogging',
	'mode',
	'name',
	'performance',
	'stats',
	'watch',
	'watchOptions',
];

function essence({ output, optimization, resolve, plugins, ...rest }: WebpackOptionsNormalized): object {
	return {
		...Object.fromEntries(Object.entries(rest).filter(([key]) => !harmless.includes(key))),
		output: { ...output, path: undefined, publicPath: undefined },
		// The plugin that extracts CSS adds to this list.
		optimization: {
			...optimization,
			splitChunks: { ...optimization.splitChunks, defaultSizeTypes: undefined },
		},
		resolvePlugins: resolve.plugins,
		plugins: plugins.filter((plugin) => plugin && plugin.constructor.name !== 'CLIPlugin'),
	};
}

/** Not if anything may need to see every entry: hot updates, manifest options, or code that the config adds. */
export function mayReuse({ options, webpack }: Compiler, project: Project, kind: CompilerKind): boolean {
	const own = webpack.config.getNormalizedWebpackOptions(project.ownConfigs[kind] ?? {});
	return (
		options.cache !== false &&
		!project.base.hot &&
		!process.env.WP_BUNDLE_ANALYZER &&
		typeof project.settings.manifest === 'boolean' &&
		isDeepStrictEqual(essence(options), essence(own))
	);
}

/** A project's Babel, PostCSS or cssnano config may read anything, so its results last only as long as the process. */
export function mayStore({ toolConfigs }: Project): boolean {
	return Object.values(toolConfigs).every((file) => file === undefined);
}

const asText = (_: string, value: unknown) =>
	typeof value === 'function' || value instanceof RegExp ? String(value) : value;

/** What package managers rewrite on each install, in a folder and in all above it. */
function installRecords(folder: string): string[] {
	const names = [
		'node_modules/.package-lock.json',
		'node_modules/.pnpm/lock.yaml',
		'yarn.lock',
		'bun.lock',
	];
	const parent = path.dirname(folder);
	return [
		...names.map((name) => path.join(folder, name)),
		...(parent === folder ? [] : installRecords(parent)),
	];
}

/** What holds still within one process. */
export function setupKey({ options, webpack }: Compiler, { settings, browsers, base }: Project): string {
	const { projectDir } = settings;
	const configs = fs
		.readdirSync(projectDir)
		.filter((name) => /^\.svg|\.config\.|^package\.json$/.test(name));
	const files = new Set([
		...configs.map((name) => path.join(projectDir, name)),
		...[projectDir, __dirname].flatMap(installRecords),
		require.resolve('../../package.json'),
		base.require.resolve('../package.json'),
	]);
	const setup = {
		// The time tells two compilations of a linked package apart.
		tools: [process.version, webpack.version, fs.statSync(__filename).mtimeMs],
		files: [...files].map(hashOnDisk),
		environment: Object.entries(process.env)
			.filter(([name]) => /^(WP_|NODE_ENV$)/.test(name))
			.sort(),
		options: [options.mode, options.devtool, options.resolve, options.output],
		settings,
		browsers,
	};
	return hashOf(JSON.stringify(setup, asText));
}

/** By bundle name: the parts of the plan that shape its files. */
export function bundleKeys({ bundles, assets, copies, variables }: Plan): Map<string, string> {
	const common = hashOf(JSON.stringify([variables.values, copies.filter(({ hashed }) => hashed)]));
	const keys = new Map(bundles.map((bundle) => [bundle.name, common + JSON.stringify(bundle)]));
	for (const { bundle, output, optional, loading } of assets) {
		keys.set(bundle.name, `${keys.get(bundle.name)} ${output},${optional},${loading.inline}`);
	}
	return keys;
}
