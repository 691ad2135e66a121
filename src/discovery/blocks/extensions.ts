import path from 'node:path';
import { isRunTimeFile, scriptExtensions, sourceKind, styleExtensions } from '../../input/file-kinds.js';
import { joinOutput } from '../../input/paths.js';
import { nearest, type Problem } from '../../input/problem.js';
import type { Entry } from '../../options/entries.js';
import { addFolderDependencies, assetFields } from './asset-fields.js';
import { coreBlocks } from './core-vocabulary.js';
import { extensionFields, extensionTypes, parseExtensionName } from './extension-name.js';
import { glob } from '../glob.js';
import type { Extension } from '../plan.js';
import type { Planner } from '../planner.js';

function misfit(place: string): Problem {
	return {
		place,
		cause: 'The name does not fit {block}-{type}.{ext}, as core-paragraph-view-script.ts does.',
		fix:
			`Rename it, or start its name with "_" if it is a partial. Types: ${extensionTypes.join(', ')}. ` +
			`Scripts end in ${scriptExtensions.join(' ')}, styles in ${styleExtensions.join(' ')}, setup in .php.`,
	};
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

/** Also code of kinds that are not built, since its author expects it to load. */
function isCode(file: string): boolean {
	return (
		Boolean(sourceKind(file.toLowerCase())) || /(?<!\.d)\.(php|c[jt]s|less|styl|postcss|vue)$/i.test(file)
	);
}

function checkCoreBlock({ plan }: Planner, block: string, place: string): void {
	const name = /^core-(.+)/.exec(block)?.[1];
	if (name && !coreBlocks.includes(name)) {
		const guess = nearest(name, coreBlocks);
		plan.warnings.push({
			place,
			cause: `WordPress 7.1 has no block "core/${name}", so this file would never load.`,
			fix: guess ? `Did you mean "core-${guess}"?` : "Start the file's name with the block's name.",
		});
	}
}

export function discoverExtensions(planner: Planner, entry: Entry, root: string, destination: string): void {
	const { tree, plan } = planner;
	const extensions = new Map<string, Extension>();
	const misfits = new Set<string>();
	const assetsBefore = plan.assets.length;
	for (const { path: file, relative } of glob(tree, root, ['**'], entry)) {
		const [name = ''] = relative.split('/');
		const parsed = name === relative && parseExtensionName(name);
		if (name.startsWith('_')) {
			// Partials are built by whatever imports them. Those that a setup file may include are copied.
			if (isRunTimeFile(file)) {
				planner.attempt(() => planner.copy(file, joinOutput(destination, relative)));
			}
		} else if (parsed) {
			const extension = extensions.get(parsed.block) ?? { block: parsed.block, assets: {} };
			extensions.set(parsed.block, extension);
			checkCoreBlock(planner, parsed.block, tree.label(file));
			planner.attempt(() => addAsset(planner, entry, destination, extension, parsed.type, file));
		} else if (isCode(file)) {
			misfits.add(tree.label(path.join(root, name)));
		}
	}
	plan.errors.push(...[...misfits].map(misfit));
	addFolderDependencies(entry, plan.assets.slice(assetsBefore));
	plan.extensions.push({ destination, lazyLoader: entry.lazyLoader, items: [...extensions.values()] });
}
