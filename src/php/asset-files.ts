// The .asset.php files, for core's register_block_type() and for a project's own wp_enqueue_script() calls.
import path from 'node:path';
import { withTwin } from '../discovery/names.js';
import { type Asset, outputsOf, type Plan } from '../discovery/plan.js';
import { hashOf } from '../input/hash.js';
import { withoutExtension } from '../input/paths.js';
import { type AssetData, assetData, type DescribedBuild, needsOf } from './asset-data.js';
import { keyOf, pathOf } from './built.js';
import { phpValue } from './literal.js';
import { includePackage } from './with-package.js';

/** As in wp-scripts, it changes with each of the entry's files, since projects also enqueue its CSS under this version. */
export function versionOf(keys: string[], hashFor: (key: string) => string | undefined): string | undefined {
	const versions = keys.flatMap(withTwin).flatMap((key) => hashFor(key) ?? []);
	return versions.length > 1 ? hashOf(versions.join()) : versions[0];
}

/** Its reader may have included no loader, so the file itself sees to it that the shared files are registered. */
function withSharedFiles(name: string, data: object, needs: Record<string, AssetData[]>): string {
	const additions = Object.entries(needs).map(
		([member, files]) =>
			`\t$asset['${member}'] = array_merge(\n\t\t$asset['${member}'],\n\t\t(array) $package->add_shared(\n\t\t\t${phpValue(files, '\t\t\t')}\n\t\t)\n\t);`,
	);
	return `<?php
return ( static function ( array $asset ): array {
	if ( ! function_exists( 'wp_scripts' ) ) {
		return $asset;
	}
	// Registers the files that this one shares with others, and makes them its dependencies.
	$package = ${includePackage(path.posix.dirname(name).replace(/^\.$/, ''))};
	if ( ! is_callable( array( $package, 'add_shared' ) ) ) {
		return $asset;
	}
${additions.join('\n')}
	return $asset;
} )(
	${phpValue(data, '\t')}
);
`;
}

function assetFile(name: string, assets: [Asset, ...Asset[]], build: DescribedBuild): string {
	const own = assetData(assets[0], build, false) as AssetData;
	const keys = assets.flatMap(({ bundle }) => outputsOf(bundle));
	const sheets = own.type === 'style' ? [] : keys.filter((key) => key.endsWith('.css'));
	const styles = [...new Set(sheets.flatMap((key) => needsOf(key, 'style', build)))];
	const data = {
		dependencies: own.dependencies,
		version: versionOf(keys, (key) => build.files.get(key)?.version),
		type: own.type === 'module' ? 'module' : undefined,
		module_dependencies: own.module_dependencies,
		style_dependencies: styles.length > 0 ? [] : undefined,
	};
	const needs = {
		...(own.needs && { dependencies: own.needs }),
		...(styles.length > 0 && { style_dependencies: styles }),
	};
	return Object.keys(needs).length > 0
		? withSharedFiles(name, data, needs)
		: `<?php return ${phpValue(data)};\n`;
}

/** wp-scripts builds an entry `admin` whose source is style.scss to `style-admin.css`, and yet to `admin.asset.php`. */
function namesFor({ bundle }: Asset, file: string): string[] {
	const name = `${withoutExtension(file)}.asset.php`;
	const isSplit = bundle.type === 'style' && path.basename(bundle.source).startsWith('style.');
	return isSplit ? [name, name.replace(/(?<=^|\/)style-(?=[^/]+$)/, '')] : [name];
}

/** One for each script, and for each plain style. A style with a script's name shares the script's. */
export function assetFiles(plan: Plan, build: DescribedBuild): [name: string, make: () => string][] {
	const plainStyles = plan.plain
		.flatMap(({ assets }) => assets)
		.filter(({ bundle }) => bundle.type === 'style');
	const byName = new Map<string, [Asset, ...Asset[]]>();
	for (const asset of [...plan.assets.filter(({ type }) => type !== 'style'), ...plainStyles]) {
		const own = pathOf(keyOf(asset), build);
		for (const name of own ? namesFor(asset, own) : []) {
			const found = byName.get(name);
			if (!found) {
				byName.set(name, [asset]);
			} else if (!found.some(({ bundle }) => bundle === asset.bundle)) {
				found.push(asset);
			}
		}
	}
	return [...byName].map(([name, assets]) => [name, () => assetFile(name, assets, build)]);
}
