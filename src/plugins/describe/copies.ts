import fs from 'node:fs';
import type { Compiler, sources } from 'webpack';
import { memoBetweenBuilds } from '../common.js';
import type { Project } from '../../config/project.js';
import type { Copy } from '../../discovery/plan.js';
import { hashOf, withHashInName } from '../../input/hash.js';
import { relativePath } from '../../input/paths.js';
import { problemsOf, unreadableFile } from '../../input/problem.js';
import { decodeText } from '../../input/text.js';
import { report } from '../../report/problems.js';
import type { BundleResult } from '../bundle-result.js';
import type { KeyedInfo } from '../asset-keys.js';

/** Emits the files that the plan copies. During watch it reads only those that have changed. */
export function copyEmitter(compiler: Compiler, project: Project) {
	const memo = memoBetweenBuilds<{ source: sources.Source; hash: string }>(compiler);
	const read = ({ source: file, output, hashed }: Copy, place: string) => {
		const { size, mtimeMs, ctimeMs, ino } = fs.statSync(file);
		return memo(output, [file, size, mtimeMs, ctimeMs, ino].join(), () => {
			const saved = fs.readFileSync(file);
			// PHP would print a byte-order mark, and can read neither code nor JSON in UTF-16.
			const isText = !hashed && /\.(php|twig|json)$/i.test(file);
			const bytes = isText ? Buffer.from(decodeText(saved, place)) : saved;
			return { source: new compiler.webpack.sources.RawSource(bytes), hash: hashOf(bytes) };
		});
	};
	return ({ compilation, assets }: BundleResult): void => {
		const keys = new Set(assets.all().map(({ info }) => (info as KeyedInfo).manifestKey));
		for (const copy of project.plan.copies) {
			const place = relativePath(project.settings.projectDir, copy.source);
			try {
				const { source, hash } = read(copy, place);
				const name = copy.hashed ? withHashInName(copy.output, hash) : copy.output;
				// An image that a style refers to is there a second time, with a hash in its name. That one has the key.
				const manifestKey = !/\.(php|twig)$/i.test(name) && !keys.has(copy.output) && copy.output;
				const version = copy.hashed ? { immutable: true } : { manifestQuery: `ver=${hash}` };
				if (!copy.hashed || !assets.get(name)) {
					assets.add(name, source, {
						copied: true,
						sourceFilename: place,
						manifestKey,
						...version,
					});
				}
			} catch (error) {
				report(compilation, 'errors', ...problemsOf(error, unreadableFile(place, error)));
			}
		}
	};
}
