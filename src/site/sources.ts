// WordPress, plugins and themes, as a user names them: by a folder, a zip, or what wordpress.org calls them.
import fs from 'node:fs';
import path from 'node:path';
import { hashOf } from '../input/hash.js';
import { messageOf, UserError } from '../input/problem.js';
import { innerFolder, unpack } from './archives.js';
import { cachedFolder } from './cache.js';
import type { PhpBuild } from './php-wasm.js';

type Flag = 'wp' | 'plugin' | 'theme';

/** For a download whose name stays while its content moves on. */
const keptForMilliseconds = 7 * 24 * 60 * 60 * 1000;

const oldestWordPress = '6.6';

function publicAddress(flag: Flag, name: string): { url: URL; isFixed: boolean } | undefined {
	if (flag === 'wp') {
		const file = name === 'latest' ? name : `wordpress-${name.replace(/^(\d+\.\d+)\.0$/, '$1')}`;
		const isRelease = /^(latest|\d+\.\d+(\.\d+)?(-(beta|RC)\d+)?)$/.test(name);
		return isRelease
			? { url: new URL(`https://wordpress.org/${file}.zip`), isFixed: name !== 'latest' }
			: undefined;
	}
	const [, slug, version] = /^([a-z0-9_-]+)(?:@(\d[\w.-]*))?$/.exec(name) ?? [];
	const url = new URL(`https://downloads.wordpress.org/${flag}/${slug}.${version ?? 'latest-stable'}.zip`);
	return slug ? { url, isFixed: version !== undefined } : undefined;
}

export class Sources {
	constructor(
		private readonly cache: string,
		private readonly php: PhpBuild,
	) {}

	async wordPress(written: string): Promise<{ folder: string; version: string }> {
		const { folder } = await this.find('wp', written);
		const file = path.join(folder, 'wp-includes/version.php');
		const version =
			fs.existsSync(file) && /\$wp_version = '(.+?)'/.exec(fs.readFileSync(file, 'utf8'))?.[1];
		const place = `--wp ${written}`;
		if (!version) {
			const fix = 'Name the folder that has wp-admin and wp-includes in it, or a zip of that.';
			throw new UserError({ place, cause: 'This is no WordPress.', fix });
		}
		if (version.localeCompare(oldestWordPress, 'en', { numeric: true }) < 0) {
			const cause = `This is WordPress ${version}, and what wp-autopack builds needs ${oldestWordPress}.`;
			throw new UserError({ place, cause, fix: 'Name a later release.' });
		}
		return { folder, version };
	}

	/** A folder with the files, which is not to be changed, and its name in wp-content. */
	async find(flag: Flag, written: string): Promise<{ folder: string; slug: string }> {
		const place = `--${flag} ${written}`;
		const stats = fs.statSync(written, { throwIfNoEntry: false });
		if (stats?.isDirectory()) {
			return { folder: path.resolve(written), slug: path.basename(path.resolve(written)) };
		}
		const zip = stats ? written : await this.#download(flag, written);
		const unpacked = await cachedFolder(
			path.join(this.cache, `zip-${hashOf(fs.readFileSync(zip))}`),
			(draft) =>
				unpack(this.php, zip, draft).catch((error: unknown) => {
					throw new UserError({
						place,
						cause: messageOf(error),
						fix: 'Name a zip file or a folder.',
					});
				}),
		);
		const folder = innerFolder(unpacked);
		return { folder, slug: folder === unpacked ? path.parse(zip).name : path.basename(folder) };
	}

	async #download(flag: Flag, name: string): Promise<string> {
		const place = `--${flag} ${name}`;
		const address = publicAddress(flag, name);
		if (!address) {
			const byName = flag === 'wp' ? 'a version such as 6.8' : 'its slug on wordpress.org';
			throw new UserError({
				place,
				cause: 'There is no such file or folder.',
				fix: `Give ${byName}, a folder or a zip.`,
			});
		}
		const mirror = process.env.WP_AUTOPACK_MIRROR?.replace(/\/$/, '');
		const url = mirror ? mirror + address.url.pathname : address.url.href;
		const file = path.join(this.cache, 'downloads', address.url.pathname);
		const copy = fs.statSync(file, { throwIfNoEntry: false });
		if (copy && (address.isFixed || Date.now() - copy.mtimeMs < keptForMilliseconds)) {
			return file;
		}
		console.error(`Downloading ${url}`);
		try {
			const bytes = await fetchZip(url);
			fs.mkdirSync(path.dirname(file), { recursive: true });
			fs.writeFileSync(`${file}.${process.pid}`, bytes);
			fs.renameSync(`${file}.${process.pid}`, file);
		} catch (error) {
			const reason = messageOf((error as Error).cause ?? error) || messageOf(error);
			if (!copy) {
				const example = flag === 'wp' ? 'wordpress' : name.replace(/@.*/, '');
				throw new UserError({
					place,
					cause: `There is no copy on this machine, and the download failed: ${reason}`,
					fix: `Check the name and the network, or pass a folder or a zip of your own: --${flag} path/to/${example}.zip`,
				});
			}
			console.error(`That failed (${reason}), so the copy of ${copy.mtime.toDateString()} is used.`);
		}
		return file;
	}
}

async function fetchZip(url: string): Promise<Buffer> {
	const response = await fetch(url);
	const bytes = Buffer.from(await response.arrayBuffer());
	// A hotel's network answers every request with its own page.
	if (!response.ok || !bytes.subarray(0, 2).equals(Buffer.from('PK'))) {
		throw new Error(response.ok ? 'the answer is no zip' : `status ${response.status}`);
	}
	return bytes;
}
