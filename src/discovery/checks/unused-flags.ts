import path from 'node:path';
import { relativePath } from '../../input/paths.js';
import type { Problem } from '../../input/problem.js';
import type { Settings } from '../../options/settings.js';
import type { Plan } from '../plan.js';

/** After a `--`, wp-scripts lists flags among the entries. It still obeys these. */
const honouredAnywhere =
	/^--(hot|no-watch|no-cache|blocks-manifest|experimental-modules|source-path|webpack-.*)$/;

/** The arguments of wp-scripts that choose what to build, which only the config does here. */
export function unusedFlags(
	{ projectDir, srcDir, entries, sourcePath, entryArguments }: Settings,
	plan: Plan,
) {
	const given = Object.entries(entryArguments).filter(([name]) => !honouredAnywhere.test(name));
	const problems = given.map(([name, written]): Problem => {
		if (name.startsWith('-')) {
			const cause =
				'wp-scripts takes this flag for a file, because it comes after "--". It has no effect.';
			return {
				place: name,
				cause,
				fix: 'Remove the "--". Unlike npm, pnpm passes flags on without it.',
			};
		}
		const file = path.resolve(projectDir, written);
		const isBuilt = plan.bundles.some(({ source }) => source === file);
		return {
			place: `The argument ${relativePath(projectDir, file)}`,
			cause: `The config's src says what is built, so this ${isBuilt ? 'has no effect' : 'file is not built'}.`,
			fix: isBuilt
				? 'Remove it from the command.'
				: `Add '${relativePath(srcDir, file)}': '${name}.js' to src, and remove the argument from the command.`,
		};
	});
	const named = [srcDir, ...entries.map((entry) => path.resolve(srcDir, entry.path))];
	if (sourcePath && !named.includes(path.resolve(projectDir, sourcePath))) {
		problems.push({
			place: `--source-path=${sourcePath}`,
			cause: `The config says where the sources are, so they are read from ${relativePath(projectDir, srcDir) || 'the project folder'}.`,
			fix: `Set srcDir: '${sourcePath}' in the config, and remove the flag (or --webpack-src-dir) from the command.`,
		});
	}
	return problems;
}
