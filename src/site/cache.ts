import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Where downloads are kept for all of a user's projects. */
export function userCache({ env, platform } = process): string {
	const ofSystem =
		platform === 'darwin'
			? path.join(os.homedir(), 'Library/Caches')
			: (env.LOCALAPPDATA ?? env.XDG_CACHE_HOME) || path.join(os.homedir(), '.cache');
	return path.resolve(env.WP_AUTOPACK_CACHE || path.join(ofSystem, 'wp-autopack'));
}

/** Gives `folder`, which `fill` makes the first time. A rename publishes it, so parallel and killed runs are safe. */
export async function cachedFolder(folder: string, fill: (draft: string) => unknown): Promise<string> {
	if (!fs.existsSync(folder)) {
		fs.mkdirSync(path.dirname(folder), { recursive: true });
		const draft = fs.mkdtempSync(`${folder}-draft-`);
		try {
			await fill(draft);
			fs.renameSync(draft, folder);
		} catch (error) {
			fs.rmSync(draft, { recursive: true, force: true });
			const anotherRunWasFaster = fs.existsSync(folder);
			if (!anotherRunWasFaster) {
				throw error;
			}
		}
	}
	return folder;
}
