import { log, outro } from '@clack/prompts';
import { messageOf } from '../input/problem.js';
import { Changes } from './changes.js';
import { type CommonFlags, Dialog } from './dialog.js';
import { formatFiles } from './format.js';
import { PackageJson } from './package-json.js';
import { PackageManager } from './package-manager.js';
import { refreshTypes } from './types.js';

/** One run of `init` or `add` on a project. */
export interface Job {
	flags: CommonFlags;
	dialog: Dialog;
	changes: Changes;
	packageJson: PackageJson;
	manager: PackageManager;
}

export async function startJob(folder: string, flags: CommonFlags): Promise<Job> {
	const changes = new Changes(folder);
	const packageJson = new PackageJson(changes);
	return {
		flags,
		dialog: new Dialog(flags),
		changes,
		packageJson,
		manager: await PackageManager.of(changes, flags),
	};
}

/** Writes the files that have been listed, and installs what they need. */
export async function carryOut({ flags, dialog, changes, packageJson, manager }: Job): Promise<void> {
	if (flags.dryRun) {
		return;
	}
	await changes.clearTheWay(dialog, flags);
	changes.write();
	if (flags.install && packageJson.toInstall.length > 0) {
		manager.install();
	}
	await formatFiles(changes.folder, changes.newFiles).catch((error: unknown) =>
		log.warn(`The new files are written, but Prettier could not format them: ${messageOf(error)}`),
	);
	refreshTypes(changes);
}

/** The install command, if that is still to be run. */
export function pendingInstall({ flags, packageJson, manager }: Job): string[] {
	return !flags.install && packageJson.toInstall.length > 0 ? [manager.installCommand] : [];
}

export function finish({ flags }: Job, message: string): void {
	outro(flags.dryRun ? 'This was a dry run. Nothing was written.' : message);
}
