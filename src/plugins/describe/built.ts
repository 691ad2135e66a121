import { createHash } from 'node:crypto';
import path from 'node:path';
import type { Compiler } from 'webpack';
import { hotEntryName } from '../../config/file-names.js';
import type { Project } from '../../config/project.js';
import { relativePath, withoutQuery } from '../../input/paths.js';
import type { Built, BuiltFile } from '../../php/built.js';
import type { KeyedInfo } from '../asset-keys.js';
import type { BundleResult } from '../bundle-result.js';
import { memoBetweenBuilds } from '../common.js';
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

/** Gives the function that turns a compilation's output into plain data. */
export function buildDescriber(compiler: Compiler, project: Project) {
	const memo = memoBetweenBuilds<BuiltFile>(compiler);
	return ({ compilation, assets, facts: own }: BundleResult, sides: BundleResult[]): Built => {
		const facts = [own, ...sides.map((side) => side.facts)];
		const { projectDir, srcDir } = project.settings;
		const files: Built['files'] = new Map();
		const resources: Built['resources'] = new Map();
		for (const asset of assets.all()) {
			const key = keyOf(asset.name, asset.info);
			const { sourceFilename, copied } = asset.info;
			if (key) {
				const file = withoutQuery(asset.name);
				files.set(
					key,
					memo(file, asset.hash, () => describeFile(file, asset)),
				);
			}
			if (key && sourceFilename && !copied && !sourceFilename.includes('node_modules/')) {
				resources.set(
					relativePath(srcDir, path.resolve(projectDir, withoutQuery(sourceFilename))),
					key,
				);
			}
		}
		return {
			files,
			resources,
			scripts: new Map(facts.flatMap(({ scripts }) => [...scripts])),
			shared: new Map(facts.flatMap(({ shared }) => [...shared])),
			needs: new Map(facts.flatMap(({ needs }) => [...needs])),
			fingerprint: project.fingerprint,
			development: compilation.options.mode !== 'production',
			hotRuntime: project.base.hot ? `${hotEntryName}.js` : undefined,
		};
	};
}
