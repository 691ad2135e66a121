import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Compilation } from 'webpack';
import { hotEntryName } from '../config/file-names.js';
import type { Project } from '../config/project.js';
import { relativePath, withoutQuery } from '../input/paths.js';
import type { Built, BuiltFile } from '../php/built.js';
import { hashOfSource, oncePerSource } from './common.js';
import type { KeyedInfo } from './versions.js';

/** Core prints such a tag's end as it is, and rebases root-relative, nested and `image-set()` URLs wrongly or not at all. */
const damagedByCoreInlining = /<\/style|image-set\(|url\(\s*["']?(\/(?!\/)|%23)/i;

const describeFile = oncePerSource((source, extension: string): Omit<BuiltFile, 'file'> => {
	const bytes = source.buffer();
	return {
		version: hashOfSource(source),
		bytes: bytes.length,
		integrity: /^\.(m?js|css)$/.test(extension)
			? `sha384-${createHash('sha384').update(bytes).digest('base64')}`
			: undefined,
		fragile: extension === '.css' && damagedByCoreInlining.test(bytes.toString()),
	};
});

/** The compilation's output as plain data. */
export function describeBuild(compilation: Compilation, project: Project, scripts: Built['scripts']): Built {
	const { projectDir, srcDir } = project.settings;
	const files: Built['files'] = new Map();
	const resources: Built['resources'] = new Map();
	for (const { name, source, info } of compilation.getAssets()) {
		const { manifestKey: key, sourceFilename } = info as KeyedInfo;
		if (key) {
			const file = withoutQuery(name);
			files.set(key, { file, ...describeFile(source, path.extname(file)) });
			if (sourceFilename && !sourceFilename.includes('node_modules/')) {
				resources.set(
					relativePath(srcDir, path.resolve(projectDir, withoutQuery(sourceFilename))),
					key,
				);
			}
		}
	}
	return {
		files,
		scripts,
		resources,
		fingerprint: project.fingerprint,
		development: compilation.options.mode !== 'production',
		hotRuntime: project.base.hot ? `${hotEntryName}.js` : undefined,
	};
}
