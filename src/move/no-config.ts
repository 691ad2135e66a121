// A project without a config is built as `init` would have it built, going by the flags of this one command.
import path from 'node:path';
import type { Configuration } from 'webpack';
import wrapper from '../index.js';
import { relativePath } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { readFlags } from '../options/flags.js';
import type { Options } from '../options/schema.js';
import type { Invocation } from './invocations.js';
import { type Builds, newOptions } from './new-options.js';
import { buildsNothing, readOldBuilds } from './old-build.js';

function optionsFromFlags(project: string, outputPath: string | undefined): Options {
	const { sourcePath, copyPhp, entryArguments } = readFlags();
	const entries = Object.entries(entryArguments).map(([name, file]) => `${name}=${file}`);
	const place = { script: '', start: 0, end: 0, command: 'build' } as const;
	const invocation: Invocation = {
		...place,
		sourcePath,
		outputPath,
		copiesPhp: copyPhp,
		entries,
		kept: [],
		args: [],
		env: {},
	};
	const builds = readOldBuilds(project, invocation) as Builds;
	const { options, others } = newOptions(project, builds);
	if (buildsNothing(builds[0]) || others.length > 0) {
		const sources = relativePath(project, builds[0].sourceDir) || '.';
		throw new UserError({
			place: 'webpack.config.js',
			cause: `There is no such config file, and ${others.length > 0 ? `the command names ${others.join(', and ')}` : `${sources} has no block.json and no index.js`}.`,
			fix: 'Name the sources as for wp-scripts, with --source-path or as files. For a new project, run "wp-autopack init".',
		});
	}
	// The options say all this now, and a build warns of flags that its config overrules.
	['WP_ENTRY', 'WP_SOURCE_PATH', 'WP_COPY_PHP_FILES_TO_DIST'].forEach((name) =>
		Reflect.deleteProperty(process.env, name),
	);
	return options;
}

/** `file` is where the config would be. */
export function configWithoutFile(file: string, { outputPath }: { outputPath?: string }): Configuration {
	return wrapper(optionsFromFlags(path.dirname(file), outputPath && path.resolve(outputPath)));
}
