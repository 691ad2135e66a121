import fs from 'node:fs';
import path from 'node:path';
import v8 from 'node:v8';
import type { Asset, Compiler } from 'webpack';
import { hashOf } from '../input/hash.js';
import { statIfPresent } from '../output/disk.js';
import { type BuiltGroup, BuiltGroups } from './built-groups.js';

interface Stored {
	groups: (Omit<BuiltGroup, 'assets'> & { assets: (Omit<Asset, 'source'> & { bytes: Buffer })[] })[];
	common: BuiltGroups['common'];
	stamps: Map<string, string>;
}

const absent = '';
/** Equal to no real stamp. */
const unsure = '?';

/** By content, since checkouts and archives set times as they like. `since` is when the path may have been read. */
function stampOf(file: string, since = Infinity): string {
	const own = statIfPresent(file);
	if (!own) {
		return absent;
	}
	try {
		const link = own.isSymbolicLink() ? `${fs.readlinkSync(file)} ` : '';
		const stats = link ? fs.statSync(file) : own;
		const changed = Math.max(own.birthtimeMs, stats.isFile() ? stats.ctimeMs : 0);
		// Some file systems count in steps of up to two seconds, and the others lag by a tick.
		if (changed + (changed % 1000 === 0 ? 2000 : 20) > since) {
			return unsure;
		}
		return link + (stats.isFile() ? hashOf(fs.readFileSync(file)) : 'folder');
	} catch {
		return 'unreadable';
	}
}

/** Carries built groups from one build to the next. It may be deleted at any time. */
export class CacheFile {
	readonly #started = Date.now();
	/** Taken before the build read anything. */
	readonly #stamps = new Map<string, string>();

	constructor(
		private readonly file: string,
		private readonly setupKey: string,
	) {}

	/** The first line vouches for the rest, and says for which setup it was written. */
	#head(body: Buffer): string {
		return `${this.setupKey} ${hashOf(body)}\n`;
	}

	#read(): Stored | undefined {
		try {
			const bytes = fs.readFileSync(this.file);
			const body = bytes.subarray(bytes.indexOf('\n') + 1);
			const head = this.#head(body);
			return bytes.toString('latin1', 0, head.length) === head
				? (v8.deserialize(body) as Stored)
				: undefined;
		} catch {
			return undefined;
		}
	}

	load({ webpack }: Compiler): BuiltGroups {
		const [built, stored] = [new BuiltGroups(), this.#read()];
		if (stored) {
			built.common = stored.common;
			built.groups = stored.groups.map((group) => ({
				...group,
				assets: group.assets.map(({ bytes, ...asset }) => ({
					...asset,
					source: new webpack.sources.RawSource(bytes),
				})),
			}));
			stored.stamps.forEach((_, file) => this.#stamps.set(file, stampOf(file)));
			built.forgetWhatUsed(
				[...stored.stamps.keys()].filter(
					(file) => stored.stamps.get(file) !== this.#stamps.get(file),
				),
			);
		}
		return built;
	}

	save(built: BuiltGroups): void {
		const stamps = new Map<string, string>();
		const stamp = (file: string) =>
			stamps.get(file) ?? this.#stamps.get(file) ?? stampOf(file, this.#started);
		for (const { files, missing } of built.inputs) {
			missing.forEach((file) => stamps.set(file, stamp(file)));
			// One that was read and is gone has changed during the build.
			files.forEach((file) => stamps.set(file, stamp(file) || unsure));
		}
		const groups = built.groups.map((group) => ({
			...group,
			assets: group.assets.map(({ name, info, source }) => ({ name, info, bytes: source.buffer() })),
		}));
		const body = v8.serialize({ groups, common: built.common, stamps } satisfies Stored);
		fs.mkdirSync(path.dirname(this.file), { recursive: true });
		fs.writeFileSync(this.file, Buffer.concat([Buffer.from(this.#head(body)), body]));
	}
}
