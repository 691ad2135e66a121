import { isRunTimeFile, scriptExtensions, styleExtensions } from '../input/file-kinds.js';
import { joinOutput } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import type { Entry } from '../options/entries.js';
import { addFolderDependencies, assetFields } from './asset-fields.js';
import { copyRunTimeFiles } from './blocks.js';
import { extensionFields, extensionTypes, parseExtensionName } from './extension-name.js';
import type { Extension } from './plan.js';
import type { Planner } from './planner.js';
import type { Item } from '../input/source-tree.js';

function misfit(place: string): UserError {
	return new UserError({
		place,
		cause: 'The name does not fit {block}-{type}.{ext}, as core-paragraph-view-script.ts does.',
		fix:
			`Rename it, or start its name with "_" if it is a partial. Types: ${extensionTypes.join(', ')}. ` +
			`Scripts end in ${scriptExtensions.join(' ')}, styles in ${styleExtensions.join(' ')}, setup in .php.`,
	});
}

function addAsset(
	planner: Planner,
	entry: Entry,
	destination: string,
	extension: Extension,
	type: string,
	source: string,
) {
	const { prefix, textDomain } = planner.settings;
	const { block, assets } = extension;
	const place = planner.tree.label(source);
	const field = extensionFields.find(({ suffix }) => suffix === type);
	if (!field) {
		extension.setup = planner.copy(source, joinOutput(destination, `${block}-${type}.php`), place);
		return;
	}
	const request = (suffix: string) => ({
		handles: [`${prefix}_block-extensions_${block}-${suffix}`],
		loading: suffix === 'view-script' ? ({ strategy: 'defer' } as const) : {},
		place,
		loads: `${block} ${suffix}`,
		textDomain,
	});
	const stem = joinOutput(destination, `${block}-${type}`);
	const bundle = planner.bundle({ type: field.type, source, stem, entry, place });
	(assets[type] ??= []).push(planner.asset(bundle, request(type)));
	if (field.styleField) {
		const { suffix } = assetFields[field.styleField];
		planner.defer(() =>
			(assets[suffix] ??= []).push(planner.importedStyle(bundle, 'style', request(suffix), true)),
		);
	}
}

/** Partials are built by whatever imports them. Those that a setup file may include are copied. */
function copyPartial(planner: Planner, item: Item, destination: string): void {
	const output = joinOutput(destination, item.name);
	if (item.kind === 'folder') {
		copyRunTimeFiles(planner, item.path, output);
	} else if (isRunTimeFile(item.name)) {
		planner.copy(item.path, output, planner.tree.label(item.path));
	}
}

export function discoverExtensions(planner: Planner, entry: Entry, root: string, destination: string): void {
	const extensions = new Map<string, Extension>();
	const assetsBefore = planner.plan.assets.length;
	for (const item of planner.tree.list(root).filter(({ name }) => !name.endsWith('.d.ts'))) {
		planner.attempt(() => {
			if (item.name.startsWith('_')) {
				return copyPartial(planner, item, destination);
			}
			const parsed = item.kind === 'file' && parseExtensionName(item.name);
			if (!parsed) {
				throw misfit(planner.tree.label(item.path));
			}
			const extension = extensions.get(parsed.block) ?? { block: parsed.block, assets: {} };
			extensions.set(parsed.block, extension);
			addAsset(planner, entry, destination, extension, parsed.type, item.path);
		});
	}
	addFolderDependencies(entry, planner.plan.assets.slice(assetsBefore));
	planner.plan.extensions.push({
		destination,
		lazyLoader: entry.lazyLoader,
		items: [...extensions.values()],
	});
}
