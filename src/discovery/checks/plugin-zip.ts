import fs from 'node:fs';
import path from 'node:path';
import fastGlob from 'fast-glob';
import { asObject, type Json, readJsonObject } from '../../input/json.js';
import { escapesFolder, joinOutput, normalizeWritten, relativePath } from '../../input/paths.js';
import { checkBraces } from '../braces.js';
import type { Planner } from '../planner.js';

/** What `wp-scripts plugin-zip` packs when package.json has no "files". */
const defaultFolders = /^(admin|build|includes|languages|public)\//i;

const wildcards: Record<string, string> = { '**/': '(.*/)?', '**': '.*', '*': '[^/]*', '?': '[^/]' };

function toRegExp(sign: string): string {
	return wildcards[sign] ?? (sign.length > 1 ? sign.replace(/^\[[!^]/, '[^/') : `\\${sign}`);
}

/** An entry of "files" takes what it matches and everything below that. The last one that matches decides. */
function matcher(files: Json[]): (file: string) => boolean {
	const rules = files.flatMap((written) => {
		// The packer finds nothing for a path that starts with "./".
		if (typeof written !== 'string' || written.startsWith('./')) {
			return [];
		}
		const pattern = normalizeWritten(written.replace(/^!?\/?/, '')) || '*';
		checkBraces(pattern, 'package.json, "files"');
		const forms = fastGlob.generateTasks(pattern).flatMap(({ positive }) => positive);
		const source = forms.map((form) => form.replace(/\*\*\/?|\[[^\]\\]+\]|[^\w/-]/g, toRegExp));
		return { packs: !written.startsWith('!'), test: new RegExp(`^(${source.join('|')})(/|$)`) };
	});
	return (file) => rules.findLast(({ test }) => test.test(file))?.packs ?? false;
}

/** A zip without the output is a fatal error on the site that installs it. */
export function checkPluginZip({ settings, tree, plan }: Planner): void {
	const file = path.join(settings.projectDir, 'package.json');
	const read = () =>
		fs.readFileSync(file).includes('plugin-zip') ? readJsonObject(file, 'package.json') : {};
	const { scripts, files } = tree.has(file) ? tree.read(file, read) : {};
	const [script] =
		Object.entries(asObject(scripts)).find(([, command]) =>
			/wp-scripts\s+plugin-zip/.test(command as string),
		) ?? [];
	const folder = relativePath(settings.projectDir, settings.outputDir);
	if (!script || escapesFolder(folder)) {
		return;
	}
	// "*" takes .gitignore along, and the packer then obeys that.
	const ignoreFile = path.join(settings.projectDir, '.gitignore');
	const ignored = tree.has(ignoreFile)
		? tree.read(ignoreFile, () => fs.readFileSync(ignoreFile, 'utf8'))
		: '';
	const isIgnored = ignored
		.split('\n')
		.some((line) => folder && line.trim().replace(/^\/|\/$/g, '') === folder);
	const isPacked = Array.isArray(files)
		? matcher(files.filter((each) => each !== '*' || !isIgnored))
		: (name: string) => defaultFolders.test(name);
	const outputs = [
		...plan.bundles.flatMap(({ outputs: { script, style } }) => script ?? style ?? []),
		...plan.blocks.flatMap(({ items }) => items.map((block) => joinOutput(block.folder, 'block.json'))),
		'assets-loader.php',
	];
	const left = outputs.map((output) => joinOutput(folder, output)).find((name) => !isPacked(name));
	if (left) {
		const needed = JSON.stringify(folder || left.split('/')[0]);
		plan.warnings.push({
			place: `package.json, "scripts.${script}"`,
			cause: `wp-scripts plugin-zip would leave ${left} out of the zip, and the plugin fails without its output.`,
			fix:
				files === undefined
					? `List what to ship in package.json, as in "files": [${needed}, "*.php", "languages", "readme.txt"].`
					: `Add ${needed} to "files" in package.json, without "./" before it.`,
		});
	}
}
