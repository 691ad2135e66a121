import fs from 'node:fs';
import path from 'node:path';
import { readJsonObject } from '../input/json.js';
import { isWithin, relativePath } from '../input/paths.js';
import { upwards } from '../input/folders.js';
import { declaredSpec, type PackageJson } from './package-json.js';
import { packageRoot } from './template.js';

const name = 'wp-autopack';

/** A spec that names a path is read from the folder of its package.json, so it changes with that. */
function rebase(spec: string, from: string, project: string): string {
	const [, protocol, written] = /^(file:|link:)?(.*)$/s.exec(spec) ?? [];
	if (!written || !(protocol ?? /^(\.{1,2}[/\\]|\/|[a-z]:[/\\]|[^:@]+\.(tgz|tar\.gz)$)/i.test(spec))) {
		return spec;
	}
	return `${protocol ?? 'file:'}${relativePath(project, path.resolve(from, written))}`;
}

/**
 * Where the running copy came from: a registry, a tarball or git. npx and `pnpm dlx` install into a folder whose
 * package.json says so, as any project's does. A checkout or a global install is named by its path.
 */
function runningSpec(project: string): string {
	for (const folder of upwards(packageRoot)) {
		const file = path.join(folder, 'package.json');
		if (isWithin(path.join(folder, 'node_modules'), packageRoot) && fs.existsSync(file)) {
			const spec = declaredSpec(readJsonObject(file, file), name);
			if (spec) {
				return rebase(spec, folder, project);
			}
		}
	}
	return rebase(`file:${packageRoot}`, project, project);
}

/** Makes the project depend on wp-autopack. `asked` is what `--from` says. */
export function dependOnOwnPackage(
	packageJson: PackageJson,
	project: string,
	asked: string | undefined,
): void {
	if (asked !== undefined) {
		packageJson.set(name, rebase(asked.replace(`${name}@`, ''), process.cwd(), project));
	} else if (packageJson.specOf(name) === undefined) {
		packageJson.set(name, runningSpec(project));
	}
}
