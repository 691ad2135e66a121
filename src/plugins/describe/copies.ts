import fs from 'node:fs';
import type { sources } from 'webpack';
import type { Project } from '../../config/project.js';
import type { Copy } from '../../discovery/plan.js';
import { hashOf, withHashInName } from '../../input/hash.js';
import { relativePath } from '../../input/paths.js';
import { errorCode, UserError } from '../../input/problem.js';
import { decodeText } from '../../input/text.js';
import { report } from '../../report/problems.js';
import type { BundleResult } from '../bundle-result.js';
import type { KeyedInfo } from '../asset-keys.js';

/** Emits the files that the plan copies. During watch it reads only those that have changed. */
export class Copies {
	#known = new Map<string, { stamp: string; source: sources.Source; hash: string }>();

	constructor(private readonly project: Project) {}

	#read({ source: file, hashed }: Copy, place: string): Buffer {
		const bytes = fs.readFileSync(file);
		// PHP would print a byte-order mark, and can read neither code nor JSON in UTF-16.
		return !hashed && /\.(php|twig|json)$/i.test(file) ? Buffer.from(decodeText(bytes, place)) : bytes;
	}

	emit({ compilation, assets }: BundleResult): void {
		const earlier = this.#known;
		this.#known = new Map();
		const keys = new Set(assets.all().map(({ info }) => (info as KeyedInfo).manifestKey));
		for (const copy of this.project.plan.copies) {
			const place = relativePath(this.project.settings.projectDir, copy.source);
			try {
				const { size, mtimeMs, ctimeMs, ino } = fs.statSync(copy.source);
				const stamp = [copy.source, size, mtimeMs, ctimeMs, ino].join();
				const known = earlier.get(copy.output);
				const read = () => {
					const bytes = this.#read(copy, place);
					return {
						stamp,
						source: new compilation.compiler.webpack.sources.RawSource(bytes),
						hash: hashOf(bytes),
					};
				};
				const { source, hash } = known?.stamp === stamp ? known : read();
				this.#known.set(copy.output, { stamp, source, hash });
				const name = copy.hashed ? withHashInName(copy.output, hash) : copy.output;
				// An image that a style refers to is there a second time, with a hash in its name. That one has the key.
				const isListed = !/\.(php|twig)$/i.test(name) && !keys.has(copy.output);
				const version = copy.hashed ? { immutable: true } : { manifestQuery: `ver=${hash}` };
				const info: KeyedInfo = {
					copied: true,
					sourceFilename: place,
					manifestKey: isListed && copy.output,
					...version,
				};
				if (!copy.hashed || !assets.get(name)) {
					assets.add(name, source, info);
				}
			} catch (error) {
				const unreadable = {
					place,
					cause: `The file cannot be read (${errorCode(error)}).`,
					fix: 'Check that it exists and may be read.',
				};
				report(
					compilation,
					'errors',
					...(error instanceof UserError ? error.problems : [unreadable]),
				);
			}
		}
	}
}
