// A build needs no `@wordpress/` package that WordPress provides, but TypeScript does, and names only the module.
import fs from 'node:fs';
import path from 'node:path';
import { type JsonObject, readJsonObject } from '../input/json.js';
import { relativePath } from '../input/paths.js';
import type { Problem } from '../input/problem.js';
import type { Settings } from '../options/settings.js';
import { Changes } from './changes.js';
import { nearestWith, ownFiles } from '../input/folders.js';
import { PackageManager } from './package-manager.js';

const imported = /^(?!\s*(?:\/\/|\/?\*)).*\b(?:from|import)\s*\(?\s*['"]@wordpress\/([\w-]+)/gm;
const declared = /\bdeclare module ['"]@wordpress\/([\w-]+)/g;

function installed(name: string, projectDir: string): JsonObject | undefined {
	const file = `node_modules/${name}/package.json`;
	const folder = nearestWith(file, projectDir);
	return folder ? readJsonObject(path.join(folder, file), file) : undefined;
}

/** The package that gives `@wordpress/<name>` its types, unless that is installed. */
function wantedFor(name: string, projectDir: string): string | undefined {
	const [own, typesOnly] = [`@wordpress/${name}`, `@types/wordpress__${name}`];
	const manifest = installed(own, projectDir);
	// The field is at the top, or within `exports`.
	const hasTypes = JSON.stringify(manifest ?? {}).includes('"types":');
	if (hasTypes || installed(typesOnly, projectDir)) {
		return undefined;
	}
	return manifest ? typesOnly : own;
}

export async function missingTypes({ projectDir, srcDir }: Settings): Promise<Problem[]> {
	const importers = new Map<string, string>();
	const typedByHand = new Set<string | undefined>();
	for (const file of ownFiles('**/*.{ts,tsx}', srcDir).map((each) => path.join(srcDir, each))) {
		const code = fs.readFileSync(file, 'utf8');
		[...code.matchAll(imported)].forEach(([, name = '']) => importers.set(name, file));
		[...code.matchAll(declared)].forEach(([, name]) => typedByHand.add(name));
	}
	const manager = await PackageManager.of(new Changes(projectDir), {});
	return [...importers].flatMap(([name, file]) => {
		const wanted = typedByHand.has(name) ? undefined : wantedFor(name, projectDir);
		const otherwise = wanted?.startsWith('@types')
			? ` If there is no such package, write "declare module '@wordpress/${name}';" in a .d.ts file.`
			: '';
		return wanted
			? {
					place: relativePath(projectDir, file),
					cause: `The type check needs the types of @wordpress/${name}.`,
					fix: `Run "${manager.addCommand(wanted)}".${otherwise}`,
				}
			: [];
	});
}
