import { assetFileName } from '../discovery/names.js';
import type { FolderEntry, Plan } from '../discovery/plan.js';
import { joinOutput, relativePath } from '../input/paths.js';
import type { Settings } from '../options/settings.js';
import { dependenciesOf } from './asset-data.js';
import { assetsLoader } from './assets-loader.js';
import { assetsMap } from './assets-map.js';
import { blockData, builtMetadata } from './blocks.js';
import { type Built, fileOf } from './built.js';
import { extensionData } from './extensions.js';
import { phpCall, phpComment, phpFile, phpString, phpValue } from './literal.js';
import { plainStatement } from './plain.js';
import type { Runtime } from './runtime.js';

/** A file may name only those of an earlier stage, and is written after them. */
export const stages = { files: 0, metadata: 1, data: 2, assetsLoader: 3, loaders: 4, unifiedLoader: 5 };

export interface GeneratedFile {
	name: string;
	text: string;
	stage: number;
}

function requirePackage(destination: string): string {
	return `require __DIR__ . '/${destination.replace(/[^/]+\/?/g, '../')}assets-loader.php'`;
}

/** The schema has checked that these names are PHP names. */
function lazyLoaders(entries: { lazyLoader?: string }[]): string[] {
	return [...new Set(entries.flatMap(({ lazyLoader }) => lazyLoader ?? []))].map(
		(name) => `if ( ! function_exists( '${name}' ) ) {
	/** Registers the entries that name it as their lazyLoader. A second call does nothing. */
	function ${name}(): void {
		do_action( 'wp_autopack_load_${name}' );
	}
}`,
	);
}

function folderFiles(
	kind: 'blocks' | 'extensions',
	entry: FolderEntry<unknown>,
	data: [string, object][],
): GeneratedFile[] {
	const { destination, lazyLoader } = entry;
	const call = phpCall(`add_${kind}`, [
		joinOutput(destination, 'config.php'),
		...(lazyLoader ? [lazyLoader] : []),
	]);
	const config = phpFile(
		`The ${kind} of this folder, with their handles.`,
		`return ${phpValue(Object.fromEntries(data))};`,
	);
	const loader = phpFile(
		`Registers the ${kind} that config.php describes.`,
		`( ${requirePackage(destination)} )->${call};`,
		...lazyLoaders([entry]),
	);
	return [
		{ name: joinOutput(destination, 'config.php'), text: config, stage: stages.data },
		{ name: joinOutput(destination, `${kind}-loader.php`), text: loader, stage: stages.loaders },
	];
}

function plainLoader(plan: Plan, built: Built, { srcDir }: Settings): string {
	const statements = plan.plain.map((entry) => {
		const source = relativePath(srcDir, entry.assets[0]?.bundle.source ?? srcDir);
		// With the m flag, ^ would also match after a U+2028 within a string.
		return `${phpComment(source)}\n${plainStatement(entry, built)}`.replace(/^|(?<=\n)/g, '\t');
	});
	// In a function, so that no variable of the including file is touched.
	const body = `( static function ( object $package ): void {\n${statements.join('\n\n')}\n} )( ${requirePackage('')} );`;
	const summary = 'Registers the plain scripts and styles, and enqueues them where the config says.';
	return phpFile(
		summary,
		statements.length > 0 ? body : `${requirePackage('')};`,
		...lazyLoaders(plan.plain),
	);
}

/** What core reads beside a script when it registers a block from its block.json. */
function assetFiles(plan: Plan, built: Built): GeneratedFile[] {
	const scripts = new Map(
		plan.assets.filter(({ type }) => type !== 'style').map((asset) => [asset.bundle, asset]),
	);
	return [...scripts.values()].flatMap((asset) => {
		const { file, version } = fileOf(asset, built) ?? {};
		const data = {
			dependencies: dependenciesOf(asset, built),
			version,
			type: asset.type === 'module' ? 'module' : undefined,
		};
		return file
			? [
					{
						name: assetFileName(file),
						text: `<?php return ${phpValue(data)};\n`,
						stage: stages.metadata,
					},
				]
			: [];
	});
}

/** Every file that describes a build to WordPress. */
export function generateFiles(
	plan: Plan,
	built: Built,
	settings: Settings,
	runtime: Runtime,
): GeneratedFile[] {
	const map = phpFile(
		'Every built file, for the template helpers.',
		`return ${phpValue(assetsMap(plan, built, settings.srcDir))};`,
	);
	const files: GeneratedFile[] = [
		{ name: runtime.file, text: runtime.code, stage: stages.files },
		...assetFiles(plan, built),
		...plan.blocks
			.flatMap(({ items }) => items)
			.map((block) => ({
				name: joinOutput(block.folder, 'block.json'),
				text: `${JSON.stringify(builtMetadata(block, built), null, '\t')}\n`,
				stage: stages.data,
			})),
		{ name: 'assets-map.php', text: map, stage: stages.data },
		{
			name: 'assets-loader.php',
			text: assetsLoader(settings, built, runtime),
			stage: stages.assetsLoader,
		},
		...plan.blocks.flatMap((entry) =>
			folderFiles(
				'blocks',
				entry,
				entry.items.map((block) => [block.name, blockData(block, built)]),
			),
		),
		...plan.extensions.flatMap((entry) =>
			folderFiles(
				'extensions',
				entry,
				entry.items.map((each) => [each.block, extensionData(each, built)]),
			),
		),
		{
			name: 'plain-entrypoints-loader.php',
			text: plainLoader(plan, built, settings),
			stage: stages.loaders,
		},
	];
	if (settings.useUnifiedLoader) {
		const loaders = files
			.filter(({ stage }) => stage === stages.loaders)
			.map(({ name }) => `require_once __DIR__ . ${phpString(`/${name}`)};`);
		const text = phpFile(
			'Loads everything. Include this file in the plugin or theme.',
			loaders.join('\n'),
		);
		files.push({ name: 'unified-loader.php', text, stage: stages.unifiedLoader });
	}
	return files;
}
