import path from 'node:path';
import { scriptExtensions, sourceKind, styleExtensions } from '../input/file-kinds.js';
import { joinOutput, normalizeWritten, withoutExtension } from '../input/paths.js';
import { messageOf, show, UserError } from '../input/problem.js';
import type { Entry } from '../options/entries.js';
import { handle as handleSchema } from '../options/entry-schema.js';
import { addFolderDependencies } from './asset-fields.js';
import { discoverLegacyBlocks } from './legacy-blocks.js';
import { resolveLoading } from './loading.js';
import { hooksOf, registerPriority, scriptArguments } from './locations.js';
import type { Asset, AssetType } from './plan.js';
import type { Planner } from './planner.js';

function callHandleFunction(handle: (name: string) => string, defaultHandle: string, place: string): string {
	const fix = 'Return a handle: a string without "?" or spaces.';
	let result: unknown;
	try {
		result = handle(defaultHandle);
	} catch (error) {
		throw new UserError({ place, cause: `The function threw: ${messageOf(error)}`, fix });
	}
	if (!handleSchema.safeParse(result).success) {
		throw new UserError({ place, cause: `The function returned ${show(result)}.`, fix });
	}
	return result as string;
}

/** The wanted handle, then the one to fall back on. A handle that was spelled out has no fallback. */
function handlesFor(planner: Planner, entry: Entry, type: AssetType, source: string): string[] {
	const place = `${entry.place}.locations.handle`;
	const handle = entry.locations?.handle;
	if (typeof handle === 'string') {
		const owner = planner.handleOwner(type, handle);
		if (owner) {
			const cause = `The ${type} handle "${handle}" already belongs to ${owner}.`;
			throw new UserError({ place, cause, fix: 'Give each its own handle.' });
		}
		return [handle];
	}
	const { prefix, srcDir } = planner.settings;
	const name = withoutExtension(path.basename(source));
	const folder = path.dirname(source);
	// The project folder's own name differs from one checkout to the next.
	const names = folder === srcDir ? [name] : [name, `${path.basename(folder)}-${name}`];
	const defaults = names.map((each) => `${prefix}.${each.normalize().replace(/\s+/g, '-')}`);
	return handle ? defaults.map((each) => callHandleFunction(handle, each, place)) : defaults;
}

function addPlain(
	planner: Planner,
	entry: Entry,
	source: string,
	stem: string,
	place: string,
	additional?: string[],
): Asset {
	const { locations = {} } = entry;
	const type = sourceKind(source) === 'style' ? 'style' : entry.module ? 'module' : 'script';
	const asked = type === 'style' ? entry.query : { ...scriptArguments(locations), ...entry.query };
	const hooks = hooksOf(locations);
	const loads = hooks.map(({ name, pages }) => (pages ? `${name} (${pages.join(', ')})` : name)).join(', ');
	const request = {
		handles: handlesFor(planner, entry, type, source),
		loading: resolveLoading(type, asked, place),
		place,
		loads: loads || 'not enqueued',
		textDomain: planner.settings.textDomain,
	};
	if (type === 'module' && locations.login !== undefined && locations.login !== false) {
		const cause = 'WordPress prints no script modules on the login page.';
		throw new UserError({ place, cause, fix: 'Remove "login", or build a classic script.' });
	}
	const legacy =
		entry.withLegacyBlocksIn &&
		discoverLegacyBlocks(
			planner,
			entry.withLegacyBlocksIn,
			path.posix.dirname(stem),
			`${place}.withLegacyBlocksIn`,
		);
	const { scripts = [], setups = [] } = legacy || {};
	const bundle = planner.bundle({ type, source, stem, entry, place, extraSources: scripts });
	const asset = planner.asset(bundle, request, additional);
	const assets = [asset];
	if (type !== 'style') {
		const handles = [asset.handle, `${asset.handle}-imports`];
		planner.defer(() =>
			assets.push(planner.importedStyle(bundle, 'style', { ...request, handles, loading: {} }, true)),
		);
	}
	planner.plan.plain.push({
		assets,
		register: registerPriority(locations),
		hooks,
		lazyLoader: entry.lazyLoader,
		setups,
	});
	return asset;
}

/** A destination may name the file, with or without its extension, or end in a slash to name its folder. */
function outputStem({ destination, path: source }: Entry): string {
	if (destination === undefined) {
		return withoutExtension(source);
	}
	const output = normalizeWritten(destination);
	if (output === '' || /[/\\]$/.test(destination)) {
		return joinOutput(output, withoutExtension(path.posix.basename(source)));
	}
	return sourceKind(output) ? withoutExtension(output) : output;
}

export function discoverPlainFile(planner: Planner, entry: Entry, source: string): void {
	if (!sourceKind(source)) {
		throw new UserError({
			place: entry.place,
			cause: `${planner.tree.label(source)} is neither a script nor a style.`,
			fix: `Name a ${[...scriptExtensions, ...styleExtensions].join(' ')} file. Other files go in a folder with directoryLayout: 'assets'.`,
		});
	}
	addPlain(planner, entry, source, outputStem(entry), entry.place, entry.additionalDependencies);
}

export function discoverPlainFolder(planner: Planner, entry: Entry, root: string, destination: string): void {
	const files = planner.tree
		.list(root)
		.filter(({ kind, name }) => kind === 'file' && !name.startsWith('_') && sourceKind(name));
	if (files.length === 0) {
		const cause = `${planner.tree.label(root)} has no script or style at its top level.`;
		planner.plan.warnings.push({ place: entry.place, cause, fix: 'Add one, or remove the entry.' });
	}
	const assets = files.flatMap(({ name, path: source }) => {
		// The folder's query is for its scripts, apart from what a style can take.
		const query = sourceKind(name) === 'style' ? { inline: entry.query.inline } : entry.query;
		const stem = joinOutput(destination, withoutExtension(name));
		return (
			planner.attempt(() =>
				addPlain(planner, { ...entry, query }, source, stem, planner.tree.label(source)),
			) ?? []
		);
	});
	addFolderDependencies(entry, assets);
}
