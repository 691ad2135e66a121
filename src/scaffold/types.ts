import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import path from 'node:path';
import { log } from '@clack/prompts';
import { orNothing } from '../input/problem.js';
import type { Changes } from './changes.js';
import { configFile, ConfigSource } from './config-source.js';

/** A block in TypeScript takes its types from the file that this option keeps. */
export function turnTypesOn(changes: Changes): void {
	const code = changes.read(configFile) ?? '';
	const config = ConfigSource.read(code);
	if (config && !config.hasOption('types')) {
		changes.change(configFile, config.withOption('types: true'), 'adds types: true');
	} else if (!config && !/\btypes\b/.test(code)) {
		log.warn(`The block's types need "types: true" among the options in ${configFile}.`);
	}
}

function commandOf(project: string): string {
	const fromProject = createRequire(path.join(project, 'package.json'));
	const file = fromProject.resolve('wp-autopack/package.json');
	const { bin } = fromProject(file) as { bin: { 'wp-autopack': string } };
	return path.join(path.dirname(file), bin['wp-autopack']);
}

/** Lets the user's editor know the new sources' types at once. Without this, the next build does. */
export function refreshTypes(changes: Changes): void {
	const command = orNothing(() => commandOf(changes.folder));
	if (command && ConfigSource.read(changes.read(configFile) ?? '')?.hasOption('types')) {
		const { status, stderr } = spawnSync(process.execPath, [command, 'types'], {
			cwd: changes.folder,
			encoding: 'utf8',
		});
		if (status !== 0) {
			log.warn(`The types could not be brought up to date:\n${stderr.trim()}`);
		}
	}
}
