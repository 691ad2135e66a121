// Where the files of WordPress come from, and the cache that spares each test file the unpacking.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { unpack } from '../../lib/site/archives.js';
import { cachedFolder as filledOnce } from '../../lib/site/cache.js';
import { phpBuild } from './php-runtime.js';

const modules = fileURLToPath(new URL('../node_modules', import.meta.url));
const builds = path.join(modules, '@wp-playground/wordpress-builds');
export const cache = path.join(modules, '.cache/wordpress');

/** The cache folder `name`, filled by `create` the first time. */
export const cachedFolder = (name, create) => filledOnce(path.join(cache, name), create);

const unzip = (archive, folder) => unpack(phpBuild('8.3'), path.join(builds, archive), folder);

/** The release under test: WORDPRESS_DIR, or else 6.6, the lowest supported one. */
export async function releaseFolder() {
	const chosen = process.env.WORDPRESS_DIR;
	if (chosen) {
		if (!fs.existsSync(path.join(chosen, 'wp-includes/version.php'))) {
			throw new Error(`WORDPRESS_DIR must be an unpacked WordPress release, and ${chosen} is not.`);
		}
		return path.resolve(chosen);
	}
	// The builds package files 6.6 under "beta", and keeps most static files apart from the archive.
	return cachedFolder('release', async (folder) => {
		await unzip('src/wordpress/wp-beta.zip', folder);
		fs.cpSync(path.join(builds, 'public/wp-beta'), folder, { recursive: true, force: false });
	});
}

export async function sqlitePluginFolder() {
	const folder = await cachedFolder('sqlite', (draft) =>
		unzip('src/sqlite-database-integration/sqlite-database-integration.zip', draft),
	);
	return path.join(folder, 'sqlite-database-integration-main');
}
