import path from 'node:path';
import { type Command, Option } from 'commander';
import type { Configuration } from 'webpack';

export interface BuildFlags {
	config?: string;
	mode?: 'production' | 'development';
	env: Record<string, string | true>;
	nodeEnv?: string;
	configName?: string;
	outputPath?: string;
	outputPublicPath?: string;
	devtool?: string | false;
	stats?: string;
	json?: string | true;
	failOnWarnings?: boolean;
	watchOptionsPoll?: string | true;
	host?: string;
	port?: string;
	allowedHosts?: string[];
	watch?: boolean;
	hot?: boolean;
	[ofWpScripts: string]: unknown;
}

/** wp-scripts hands these flags to its config as variables, and so does this command. */
const wpScriptsFlags = [
	[
		'--blocks-manifest',
		'WP_BLOCKS_MANIFEST',
		"also write blocks-manifest.php, for core's block collections",
	],
	['--webpack-copy-php', 'WP_COPY_PHP_FILES_TO_DIST', 'copy all PHP files of the source folder'],
	['--webpack-no-externals', 'WP_NO_EXTERNALS', "bundle WordPress's packages"],
	['--webpack-bundle-analyzer', 'WP_BUNDLE_ANALYZER', "open webpack-bundle-analyzer's report"],
	['--webpack--devtool <kind>', 'WP_DEVTOOL'],
	['--source-path <folder>', 'WP_SOURCE_PATH'],
	['--webpack-src-dir <folder>', 'WP_SOURCE_PATH'],
	['--experimental-modules', 'WP_EXPERIMENTAL_MODULES'],
] as const;

/** What they ask for is how the command works anyway. */
const flagsWithoutEffect = ['--no-cache', '--progress', '--color', '--no-color', '--bail'];

function addEnv(pair: string, earlier: BuildFlags['env']): BuildFlags['env'] {
	const [name = '', ...value] = pair.split('=');
	return { ...earlier, [name]: value.length > 0 ? value.join('=') : true };
}

export function withBuildFlags(command: Command): Command {
	command
		.argument('[entries...]', 'the files to build, in a project that has no config')
		.option('-c, --config <file>', 'the config file (default: webpack.config.js)')
		.addOption(new Option('--mode <mode>', 'what to build for').choices(['production', 'development']))
		.option('-o, --output-path <folder>', 'write there in place of outputDir')
		.option('-d, --devtool <kind>', 'the kind of source maps, such as source-map')
		.option('--no-devtool', 'write no source maps')
		.addOption(
			new Option('--env <name[=value]>', 'pass to a config that is a function')
				.argParser(addEnv)
				.default({}, 'none'),
		)
		.option('--stats <preset>', 'how much to print, such as errors-only')
		.option('--json [file]', "print or write the bundler's stats as JSON")
		.option('--fail-on-warnings', 'exit with 1 after a warning');
	const rare = [
		'--node-env <name>',
		'--config-name <name>',
		'--output-public-path <url>',
		'--watch-options-poll [ms]',
		'--host <name>',
		'--port <number>',
		'--allowed-hosts <names...>',
	];
	[...rare, ...flagsWithoutEffect].forEach((flag) => command.addOption(new Option(flag).hideHelp()));
	for (const [flag, variable, description] of wpScriptsFlags) {
		// Commander would read two hyphens within a name as an empty word.
		const option = Object.assign(new Option(flag, description).hideHelp(!description), {
			attributeName: () => variable,
		});
		command.addOption(option);
	}
	return command;
}

/** Before the config loads, since wp-scripts' own reads these as it does. */
export function applyToEnvironment(entries: string[], flags: BuildFlags, defaultMode: string): void {
	for (const [, variable] of wpScriptsFlags.filter(([, name]) => flags[name] !== undefined)) {
		process.env[variable] = String(flags[variable]);
	}
	process.env.NODE_ENV = flags.nodeEnv ?? flags.mode ?? (process.env.NODE_ENV || defaultMode);
	if (flags.devtool) {
		process.env.WP_DEVTOOL = flags.devtool;
	}
	if (entries.length > 0) {
		const named = entries.map((entry) =>
			entry.includes('=') ? entry.split('=') : [path.parse(entry).name, entry],
		);
		const located = named.map(
			([name = '', file = '']) => [name, path.resolve(process.env.WP_SOURCE_PATH ?? '', file)] as const,
		);
		process.env.WP_ENTRY = JSON.stringify(Object.fromEntries(located));
	}
}

export function applyToConfig(config: Configuration, flags: BuildFlags): Configuration {
	const { mode, devtool, stats, outputPath, outputPublicPath, host, port, allowedHosts } = flags;
	const poll = flags.watchOptionsPoll;
	const given = (values: object) =>
		Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
	return {
		...config,
		...given({ mode, devtool, stats: flags.json ? 'normal' : stats }),
		output: {
			...config.output,
			...given({ path: outputPath && path.resolve(outputPath), publicPath: outputPublicPath }),
		},
		watchOptions: {
			...config.watchOptions,
			...given({ poll: typeof poll === 'string' ? Number(poll) : poll }),
		},
		devServer: {
			...(config as { devServer?: object }).devServer,
			...given({ host, port: port && Number(port), allowedHosts }),
		},
	} as Configuration;
}
