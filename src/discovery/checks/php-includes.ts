import fs from 'node:fs';
import path from 'node:path';
import { escapesFolder, joinOutput, relativePath } from '../../input/paths.js';
import type { Planner } from '../planner.js';

const ownFolder = String.raw`__DIR__|(?:dirname|plugin_dir_path)\(\s*__FILE__\s*\)`;
const folderAbove = String.raw`(dirname)\(\s*__DIR__\s*(?:,\s*(\d)\s*)?\)`;
const include = new RegExp(
	String.raw`^[ \t]*(?:<\?php\s+)?(?:require|include)(?:_once)?[\s(]*(?:${ownFolder}|${folderAbove})\s*\.\s*['"]([^'"$]+)['"]`,
	'gm',
);

/** The files that a PHP file includes by a fixed path from its own folder. */
function includedBy(file: string): string[] {
	return [...fs.readFileSync(file, 'utf8').matchAll(include)].map(([, above, levels = '1', rest = '']) =>
		path.posix.join('../'.repeat(above ? Number(levels) : 0) || '.', rest),
	);
}

/** A copied file that includes one that was left behind is a fatal error on the site. */
export function checkPhpIncludes({ plan, tree, settings }: Planner): void {
	const copied = new Set(plan.copies.map(({ output }) => output));
	for (const { source, output } of plan.copies.filter((copy) => copy.output.endsWith('.php'))) {
		for (const relative of tree.read(source, includedBy)) {
			const needed = joinOutput(path.posix.dirname(output), relative);
			const file = path.join(source, '..', relative);
			const fromSources = relativePath(settings.srcDir, file);
			const isInPlace = escapesFolder(needed) || file === path.join(settings.outputDir, needed);
			if (!copied.has(needed) && !isInPlace && needed.endsWith('.php') && tree.has(file)) {
				plan.warnings.push({
					place: tree.label(source),
					cause: `It includes ${tree.label(file)}, which the build does not copy to ${needed}.`,
					fix:
						fromSources === needed
							? `Set copy: ['${needed}'], or copy: ['**/*.php'] for all PHP files.`
							: "Move that file into the block's folder, or include it by a path from the plugin's or theme's folder.",
				});
			}
		}
	}
}
