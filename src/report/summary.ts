import fs from 'node:fs';
import path from 'node:path';
import { orNothing } from '../input/problem.js';
import { counted } from '../input/limits.js';
import type { Plan } from '../discovery/plan.js';
import { escapesFolder, joinOutput, relativePath } from '../input/paths.js';
import glob from 'fast-glob';
import type { Settings } from '../options/settings.js';
import type { Built } from '../php/built.js';

const largestShown = 5;

export function headline(
	{ blocks, extensions, plain }: Plan,
	built: Built,
	{ projectDir, outputDir }: Settings,
	milliseconds: number,
): string {
	const count = (entries: { items: unknown[] }[]) =>
		entries.reduce((sum, { items }) => sum + items.length, 0);
	const parts = [
		counted(count(blocks), 'block'),
		...(count(extensions) > 0 ? [counted(count(extensions), 'block extension')] : []),
		counted(plain.length, 'entry', 'entries'),
	];
	const mode = built.development ? 'development' : 'production';
	const folder = relativePath(projectDir, outputDir) || '.';
	return `Built ${parts.join(', ')} for ${mode} in ${folder}/ (${(milliseconds / 1000).toFixed(2)} s)`;
}

export function largestFiles(built: Built, sizesOf: (file: string) => string): string[] {
	const largest = built.files
		.entries()
		.map(([, file]) => file)
		.filter(({ file }) => /(?<!-rtl)\.(js|css)$/.test(file))
		.sort((a, b) => b.bytes - a.bytes || (a.file < b.file ? -1 : 1))
		.slice(0, largestShown);
	const column = Math.max(0, ...largest.map(({ file }) => file.length));
	return largest.map(({ file }) => `  ${file.padEnd(column)}  ${sizesOf(file)}`);
}

/** A project that registers the built blocks by itself, or reads their `.asset.php` files, needs no loader. */
const usesOutput =
	/(unified|blocks|extensions|plain-entrypoints|assets)-loader|register_block_type|wp_register_block_|\.asset\.php/;

function isOutputUsed({ projectDir, outputDir }: Settings): boolean {
	const holdsIt = (name: string) =>
		!/-loader\.php$|^wp-autopack/.test(path.basename(name)) &&
		orNothing(() => usesOutput.test(fs.readFileSync(path.join(projectDir, name), 'utf8')));
	const search = () => {
		const output = glob.escapePath(relativePath(projectDir, outputDir) || 'node_modules');
		const ignore = ['**/node_modules', '**/vendor', output];
		return glob.sync('*/**/*.php', {
			cwd: projectDir,
			ignore,
			deep: 6,
			followSymbolicLinks: false,
			suppressErrors: true,
		});
	};
	return (
		fs
			.readdirSync(projectDir)
			.filter((name) => name.endsWith('.php'))
			.some(holdsIt) || search().some(holdsIt)
	);
}

/** The PHP that the project lacks, if none of its files uses the output. */
export function includeLines({ blocks, extensions }: Plan, settings: Settings): string[] {
	const loaders = settings.useUnifiedLoader
		? ['unified-loader.php']
		: [
				...blocks.map(({ destination }) => joinOutput(destination, 'blocks-loader.php')),
				...extensions.map(({ destination }) => joinOutput(destination, 'extensions-loader.php')),
				'plain-entrypoints-loader.php',
			];
	const output = relativePath(settings.projectDir, settings.outputDir);
	// Output outside the project's folder is for PHP that lies outside it too.
	return escapesFolder(output) || isOutputUsed(settings)
		? []
		: [
				"Nothing loads this yet. Add to the plugin's main file, or to the theme's functions.php:",
				...loaders.map((name) => `  require_once __DIR__ . '/${joinOutput(output, name)}';`),
			];
}
