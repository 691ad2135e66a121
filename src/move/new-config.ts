// The text of the config that builds what some wp-scripts commands put into one folder.
import path from 'node:path';
import type { JsonObject } from '../input/json.js';
import { relativePath } from '../input/paths.js';
import { ownFiles } from '../scaffold/folders.js';
import { oneLine } from '../scaffold/names.js';
import { dataLines, entryLines, indented, object, quoted, when } from './code.js';
import { commonFolder, type OldBuild } from './old-build.js';
import { distinctEntries, plainEntryLines } from './plain-entries.js';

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
		...when(
			!builds.some((build) => build.writesRtl),
			'// The old build wrote no right-to-left styles.',
			'rtl: false,',
		),
		...when(phpFolders.includes(srcDir), "copy: [ '**/*.php' ],"),
		...object('src', [
			...blockFolders.flatMap((folder) =>
				entryLines(relativePath(srcDir, folder), [
					...when(folder !== srcDir, "destination: '.',"),
					'splitStyles: true,',
				]),
			),
			...plainEntryLines({ project, srcDir, outputDir }, entries),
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
