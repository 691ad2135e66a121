import path from 'node:path';
import { log } from '@clack/prompts';
import { isWithin, joinOutput, relativePath } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import { configFile, ConfigSource, type Layout } from './config-source.js';
import type { Job } from './job.js';

function entryFor(layout: Layout, { outputDir }: ConfigSource): string {
	const options = [
		...(layout === 'blocks' ? [] : [`directoryLayout: '${layout}'`]),
		...(outputDir === '' ? [`destination: 'dist/${layout}'`] : []),
	];
	return `${layout}: ${options.length > 0 ? `{ ${options.join(', ')} }` : 'true'}`;
}

/**
 * Where the project keeps its blocks or extensions, from its folder. A config that has no such entry gets one.
 * `asked` is what `--folder` says.
 */
export function sourceFolder({ changes }: Job, layout: Layout, asked: string | undefined): string {
	const config = ConfigSource.read(changes.read(configFile) ?? '');
	const folders = config?.folders(layout) ?? [];
	if (asked !== undefined) {
		const folder = relativePath(changes.folder, path.resolve(asked));
		const isBuilt = (root: string) =>
			layout === 'blocks' ? isWithin(root || '.', folder || '.') : root === folder;
		if (config && !folders.some(isBuilt)) {
			log.warn(
				`${configFile} has no ${layout} entry for ${folder}. Add one to "src", or it will not be built.`,
			);
		}
		return folder;
	}
	if (folders[0] !== undefined) {
		return folders[0];
	}
	if (!config || config.hasEntry(layout)) {
		throw new UserError({
			place: configFile,
			cause: `The config does not say in plain text where the ${layout} are.`,
			fix: `Name the folder, as in --folder src/${layout}.`,
		});
	}
	const entry = entryFor(layout, config);
	changes.change(configFile, config.withEntry(entry), `adds ${entry}`);
	return joinOutput(config.srcDir, layout);
}
