// Tells a config that has been edited, renamed or checked out elsewhere from a second one with the same output folder.
import fs from 'node:fs';
import path from 'node:path';
import { hashOf, shortHash } from '../input/hash.js';
import { relativePath } from '../input/paths.js';
import type { Problem } from '../input/problem.js';
import type { Settings } from '../options/settings.js';
import { realFolder } from './disk.js';
import { type Owner, recordName, type WrittenRecord } from './record.js';

export type OwnerSettings = Pick<Settings, 'configFile' | 'projectDir' | 'srcDir' | 'prefix'>;

const separateThem = 'Give each config an outputDir of its own, or join their entries in one config.';

export function ownerOf(dir: string, { configFile, projectDir, srcDir, prefix }: OwnerSettings): Owner {
	return {
		config: relativePath(realFolder(dir), realFolder(configFile)),
		project: shortHash(hashOf(JSON.stringify([prefix, relativePath(projectDir, srcDir)]))),
	};
}

/** Whether these files lack a recorded entry, block or copy. Chunks and maps differ between the modes of one build. */
function dropsSomething(record: WrittenRecord, names: string[]): boolean {
	const withoutHash = (name: string) => name.replace(/\.[0-9a-f]{8,}(?=[.-])/g, '');
	const kept = new Set(names.map(withoutHash));
	return [...record.files.keys()].some(
		(name) =>
			!/\.(m?js|css|map|LICENSE\.txt|hot-update\.json)$/.test(name) && !kept.has(withoutHash(name)),
	);
}

/**
 * A recorded config that is gone has been renamed or moved. One that is still there may hand over only to another
 * config of its own project, such as a second checkout or a twin for production, that builds all that it built.
 */
export function recordedRival(
	dir: string,
	settings: OwnerSettings,
	record: WrittenRecord,
	names: string[],
): Problem | undefined {
	const { config, project } = ownerOf(dir, settings);
	if (!record.owner || record.owner.config === config) {
		return undefined;
	}
	const other = path.resolve(realFolder(dir), record.owner.config);
	if (!fs.existsSync(other) || (record.owner.project === project && !dropsSomething(record, names))) {
		return undefined;
	}
	const label = (file: string) => relativePath(settings.projectDir, file) || '.';
	return {
		place: label(dir),
		cause: `This output folder belongs to another config, ${label(other)}. The two would delete each other's files.`,
		fix: `${separateThem} If that one no longer builds here, remove the line "config" from ${label(path.join(dir, recordName))}.`,
	};
}

/** By folder. The configs that one file exports are set up in one go, and are forgotten right after it. */
const beingSetUp = new Map<string, Set<OwnerSettings>>();

/** Gives a function that tells, later on, whether the same file exports another config for this folder. */
export function watchForSibling(dir: string, settings: OwnerSettings): () => Problem | undefined {
	const real = realFolder(dir);
	const configs = (beingSetUp.get(real) ?? new Set<OwnerSettings>()).add(settings);
	beingSetUp.set(real, configs);
	queueMicrotask(() => beingSetUp.delete(real));
	return () =>
		configs.size > 1
			? {
					place: relativePath(settings.projectDir, dir) || '.',
					cause: `${path.basename(settings.configFile)} exports several configs with this output folder. They would delete each other's files.`,
					fix: separateThem,
				}
			: undefined;
}
