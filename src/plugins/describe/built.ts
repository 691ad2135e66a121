import { createHash } from 'node:crypto';
import path from 'node:path';
import { hotEntryName } from '../../config/file-names.js';
import type { Project } from '../../config/project.js';
import { relativePath, withoutQuery } from '../../input/paths.js';
import type { Built, BuiltFile } from '../../php/built.js';
import { Table } from '../../php/table.js';
import type { KeyedInfo } from '../asset-keys.js';
import type { BundleResult } from '../bundle-result.js';
import type { FinalAsset } from '../final-assets.js';

/** Core prints such a tag's end as it is, and rebases root-relative, nested and `image-set()` URLs wrongly or not at all. */
const damagedByCoreInlining = /<\/style|image-set\(|url\(\s*["']?(\/(?!\/)|%23)/i;

function describeFile(file: string, { bytes, hash }: FinalAsset): BuiltFile {
	return {
		file,
		version: hash,
		bytes: bytes.length,
		integrity: /\.(m?js|css)$/.test(file)
			? `sha384-${createHash('sha384').update(bytes).digest('base64')}`
			: undefined,
		fragile: file.endsWith('.css') && damagedByCoreInlining.test(bytes.toString()),
	};
}

/** As the manifest has it: a file of another plugin is known by its name. */
function keyOf(name: string, { manifestKey, development, hotModuleReplacement }: KeyedInfo): string | false {
	return manifestKey ?? (!development && !hotModuleReplacement && withoutQuery(name));
}

export function emptyBuild({ fingerprint, base }: Project, development: boolean): Built {
	return {
		files: new Table(),
		resources: new Table(),
		scripts: new Table(),
		shared: new Table(),
		needs: new Table(),
		languages: new Table(),
		fingerprint,
		development,
		hotRuntime: base.hot ? `${hotEntryName}.js` : undefined,
	};
}

/** Brings `built` up to date with the output of the main compiler and the others. */
export function describeBuild(
	built: Built,
	main: BundleResult,
	sides: BundleResult[],
	project: Project,
): void {
	const { projectDir, srcDir } = project.settings;
	const [files, resources] = [new Map<string, BuiltFile>(), new Map<string, string>()];
	for (const asset of main.assets.all()) {
		const key = keyOf(asset.name, asset.info);
		if (!key) {
			continue;
		}
		const [file, known] = [withoutQuery(asset.name), built.files.get(key)];
		files.set(
			key,
			known?.version === asset.hash && known.file === file ? known : describeFile(file, asset),
		);
		const { sourceFilename, copied } = asset.info;
		if (sourceFilename && !copied && !sourceFilename.includes('node_modules/')) {
			resources.set(relativePath(srcDir, path.resolve(projectDir, withoutQuery(sourceFilename))), key);
		}
	}
	const facts = [main, ...sides].map((result) => result.facts);
	built.files.update(files);
	built.resources.update(resources);
	built.scripts.update(new Map(facts.flatMap(({ scripts }) => [...scripts])));
	built.shared.update(new Map(facts.flatMap(({ shared }) => [...shared])));
	built.needs.update(new Map(facts.flatMap(({ needs }) => [...needs])));
}
