// The text of the config that builds what some wp-scripts commands put into one folder.
import path from 'node:path';
import { inspect } from 'node:util';
import { sourceKind } from '../../input/file-kinds.js';
import { isJsonObject, type JsonObject } from '../../input/json.js';
import { relativePath, withoutExtension } from '../../input/paths.js';
import { ownFiles } from '../scaffold/folders.js';
import { oneLine } from '../scaffold/names.js';
import { commonFolder, type OldBuild, type OldEntry } from './old-build.js';

const quoted = (text: string) => inspect(text, { maxStringLength: null, breakLength: Infinity });
const key = (name: string) => (/^[a-z_]\w*$/i.test(name) ? name : quoted(name));
const indented = (lines: string[]) => lines.map((line) => `\t${line}`);
const object = (name: string, lines: string[]) =>
	lines.length > 0 ? [`${name}: {`, ...indented(lines), '},'] : [];

function entryLines(name: string, options: string[]): string[] {
	return options.length > 0 ? object(key(name || '.'), options) : [`${key(name || '.')}: true,`];
}

/** A key of `src` is one source, and a built file has one. Entries that ask for more are set apart. */
function distinctEntries(project: string, builds: OldBuild[]) {
	const entries: OldEntry[] = [];
	const others: string[] = [];
	for (const entry of builds.flatMap((build) => build.entries)) {
		const { source, output } = entry;
		const rival = entries.find(
			(each) =>
				each.source === source ||
				(each.output === output && sourceKind(each.source) === sourceKind(source)),
		);
		if (!rival) {
			entries.push(entry);
		} else if (rival.source !== source || rival.output !== output) {
			others.push(
				`${relativePath(project, source)} as a part of ${relativePath(project, output)}: import it there`,
			);
		}
	}
	return { entries, others };
}

function plainEntryLines(
	srcDir: string,
	outputDir: string,
	{ source, output, isModule }: OldEntry,
): string[] {
	const name = relativePath(srcDir, source);
	const destination = relativePath(outputDir, output);
	const isScript = sourceKind(source) === 'script';
	return entryLines(name, [
		...(destination === withoutExtension(name)
			? []
			: [`destination: ${quoted(destination + (isScript ? '.js' : '.css'))},`]),
		...(isModule ? ['module: true,'] : []),
		// wp-scripts gives every style.* file a sheet of its own, even one that is the entry.
		...(isScript || /^style(\.module)?\.\w+$/.test(path.basename(source)) ? ['splitStyles: true,'] : []),
	]);
}

/** A value as code, with paths that hold wherever the project is checked out. */
function valueCode(project: string, value: unknown): string {
	if (Array.isArray(value)) {
		return `[ ${value.map((each) => valueCode(project, each)).join(', ')} ]`;
	}
	if (typeof value !== 'string') {
		return JSON.stringify(value);
	}
	return path.isAbsolute(value)
		? `path.resolve( __dirname, ${quoted(relativePath(project, value))} )`
		: quoted(value);
}

function dataLines(project: string, data: JsonObject): string[] {
	return Object.entries(data).flatMap(([name, value]) =>
		isJsonObject(value)
			? object(key(name), dataLines(project, value))
			: `${key(name)}: ${valueCode(project, value)},`,
	);
}

export function newConfig(
	project: string,
	builds: [OldBuild, ...OldBuild[]],
): { code: string; others: string[] } {
	const [{ outputDir }] = builds;
	const { entries, others: setApart } = distinctEntries(project, builds);
	const foldersWhere = (test: (build: OldBuild) => boolean) => [
		...new Set(builds.filter(test).map((build) => build.sourceDir)),
	];
	const blockFolders = foldersWhere((build) => build.hasBlocks);
	const phpFolders = foldersWhere((build) => build.invocation.copiesPhp);
	const folders = [...blockFolders, ...phpFolders, ...entries.map(({ source }) => path.dirname(source))];
	const usual = builds[0].sourceDir;
	const srcDir = commonFolder([
		...folders,
		...(folders.every((each) => commonFolder([usual, each]) === usual) ? [usual] : []),
	]);
	// `copy` keeps a file's path from srcDir, which is the path that wp-scripts gave it only if that is its folder.
	const uncopied = phpFolders.filter((folder) => folder !== srcDir);
	const others = [
		...new Set(builds.flatMap((build) => build.others)),
		...setApart,
		...uncopied.map(
			(folder) => `copying the PHP files of ${relativePath(project, folder)} that are outside blocks`,
		),
	];
	const when = (condition: boolean, ...lines: string[]) => (condition ? lines : []);
	const merged = (field: 'externals' | 'resolve') =>
		Object.assign({}, ...builds.map((build) => build[field])) as JsonObject;
	const carriedOver = dataLines(project, {
		externals: merged('externals'),
		webpack: { resolve: merged('resolve') },
	});

	const options = [
		`srcDir: ${quoted(relativePath(project, srcDir))},`,
		`outputDir: ${quoted(relativePath(project, outputDir))},`,
		'useUnifiedLoader: true,',
		...when(
			blockFolders.length > 0,
			'// The handles that WordPress makes, which other code may name.',
			"blockHandles: 'core',",
			"// A block's setup.php and template.php have no special meaning.",
			'conventions: false,',
			'// A block.json that names a missing file gets a warning, not an error.',
			'strictBlocks: false,',
		),
		...when(
			ownFiles('**/*.{module,modules}.{css,pcss,scss,sass}', project).length > 0,
			'// Saved posts may hold the class names of CSS modules.',
			"cssModuleNames: 'wp-scripts',",
		),
		...when(phpFolders.includes(srcDir), "copy: [ '**/*.php' ],"),
		...object('src', [
			...blockFolders.flatMap((folder) =>
				entryLines(relativePath(srcDir, folder), [
					...when(folder !== srcDir, "destination: '.',"),
					'splitStyles: true,',
				]),
			),
			...entries.flatMap((entry) => plainEntryLines(srcDir, outputDir, entry)),
		]),
		...carriedOver,
	];
	const lines = [
		...when(
			carriedOver.some((line) => line.includes('path.resolve(')),
			"const path = require( 'node:path' );",
		),
		"const wrapper = require( 'wp-autopack' );",
		'',
		...when(others.length > 0, '// TODO: the old build had these too, and this config lacks them:'),
		...others.map((other) => `// - ${oneLine(other)}`),
		'module.exports = wrapper( {',
		...indented(options),
		'} );',
	];
	return { code: `${lines.join('\n')}\n`, others };
}
