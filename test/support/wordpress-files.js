// Where the files of WordPress come from, and the cache that spares each test file the unpacking.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { runPhp } from './php-runtime.js';

const modules = fileURLToPath(new URL('../node_modules', import.meta.url));
const builds = path.join(modules, '@wp-playground/wordpress-builds');
const cache = path.join(modules, '.cache/wordpress');

/** The cache folder `name`, filled by `create` the first time. A rename publishes it, so parallel runs are safe. */
export async function cachedFolder(name, create) {
	const folder = path.join(cache, name);
	if (!fs.existsSync(folder)) {
		fs.mkdirSync(cache, { recursive: true });
		const draft = fs.mkdtempSync(`${folder}-draft-`);
		try {
			await create(draft);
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

function unzip(archive, folder) {
	return runPhp(
		`$zip = new ZipArchive();
		if ($zip->open('/builds/${archive}') !== true || !$zip->extractTo('/unzipped')) {
			throw new Exception('Cannot unpack ${archive}.');
		}`,
		{ mounts: { '/builds': builds, '/unzipped': folder } },
	);
}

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
