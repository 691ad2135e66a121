// Sorts a project's wp-scripts commands by the folders that they write to.
import { relativePath } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { configFile } from '../scaffold/config-source.js';
import { slugOf } from '../scaffold/names.js';
import type { Invocation } from './invocations.js';
import { buildsNothing, commonFolder, type OldBuild, readOldBuilds } from './old-build.js';

/** The commands that share an output folder, which get one config file. */
export interface Group {
	file: string;
	invocations: Invocation[];
	/** Without those that only build the same files again, as a script for development does. */
	builds: OldBuild[];
}

export interface Grouped {
	groups: Group[];
	/** Commands that build no script and no style, and stay with wp-scripts. */
	staying: Invocation[];
}

/** The script that makes a release comes first. It decides, and gets the config that needs no flag. */
function rank({ script, command, callee, args, env }: Invocation): number {
	const isForDevelopment = /dev|watch|analy[sz]/i.test(
		[script, ...args.filter((each) => !/devtool|path|dir/.test(each)), env.NODE_ENV].join(),
	);
	return command === 'start' ? 4 : isForDevelopment ? 3 : callee ? 2 : script === 'build' ? 0 : 1;
}

function addsTo({ builds }: Group, build: OldBuild): boolean {
	const outputsOf = ({ outputDir, sourceDir, blocks, entries }: OldBuild) =>
		[...blocks.map(({ folder }) => `${sourceDir} ${folder}`), ...entries.map(({ script }) => script)].map(
			(name) => `${outputDir} ${name}`,
		);
	const known = new Set(builds.flatMap(outputsOf));
	return outputsOf(build).some((name) => !known.has(name));
}

export function groupBuilds(project: string, invocations: Invocation[]): Grouped {
	const groups: Group[] = [];
	const idle: OldBuild[] = [];
	for (const invocation of invocations.toSorted((a, b) => rank(a) - rank(b))) {
		const all = readOldBuilds(project, invocation);
		const builds = all.filter(
			(build) => !buildsNothing(build) || build.configs.some(({ needs }) => needs.length > 0),
		);
		const outputs = builds.map(({ outputDir }) => outputDir);
		const group = groups.find((each) => each.builds.some(({ outputDir }) => outputs.includes(outputDir)));
		if (all.every(buildsNothing)) {
			idle.push(...all.slice(0, 1));
		} else if (group) {
			group.invocations.push(invocation);
			group.builds.push(...builds.filter((build) => addsTo(group, build)));
		} else {
			const name = slugOf(relativePath(project, commonFolder(outputs))) || 'root';
			const file = groups.length === 0 ? configFile : `webpack.${name}.config.js`;
			groups.push({ file, invocations: [invocation], builds });
		}
	}
	const [first] = idle;
	if (first && groups.length === 0) {
		throw new UserError({
			place: `package.json, the "${first.invocation.script}" script`,
			cause: `It builds nothing: no entry and no block.json was found in ${relativePath(project, first.sourceDir)}.`,
			fix: 'Correct the script, or remove it, and run the command again.',
		});
	}
	// A script that builds only what its callers name moves along with them.
	const callees = new Set(groups.flatMap((group) => group.invocations.map(({ callee }) => callee)));
	const rest = idle.map(({ invocation }) => invocation);
	groups[0]?.invocations.push(...rest.filter((each) => callees.has(each)));
	return { groups, staying: rest.filter((each) => !callees.has(each)) };
}
