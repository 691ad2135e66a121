import path from 'node:path';
import { scriptExtensions, sourceKind, styleExtensions } from '../../input/file-kinds.js';
import { joinOutput, normalizeWritten, withoutExtension } from '../../input/paths.js';
import { messageOf, show, UserError } from '../../input/problem.js';
import type { Entry } from '../../options/entries.js';
import { handle as handleSchema } from '../../options/entry-schema.js';
import { addFolderDependencies } from '../blocks/asset-fields.js';
import type { FileEntry } from './destinations.js';
import { glob, type Match } from '../glob.js';
import { discoverLegacyBlocks } from '../blocks/legacy.js';
import { resolveLoading } from '../loading.js';
import { hooksOf, registerPriority, scriptArguments } from './locations.js';
import { importedStyleParts, importedStyleStem } from '../names.js';
import type { Asset, AssetType } from '../plan.js';
import type { Planner } from '../planner.js';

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
function handlesFor(
	planner: Planner,
	entry: Entry,
	type: AssetType,
	{ path: source, relative }: Match,
): string[] {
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
	const name = withoutExtension(relative).replaceAll('/', '-');
	const folder = path.join(source, relative.replace(/[^/]+/g, '..'));
	// The project folder's own name differs from one checkout to the next.
	const names = folder === srcDir ? [name] : [name, `${path.basename(folder)}-${name}`];
	const defaults = names.map((each) => `${prefix}.${each.normalize().replace(/\s+/g, '-')}`);
	return handle ? defaults.map((each) => callHandleFunction(handle, each, place)) : defaults;
}

/** The handle is made of `file.relative`. */
function addPlain(
	planner: Planner,
	entry: Entry,
	file: Match,
	wantedStem: string,
	place: string,
	additional?: string[],
	others: string[] = [],
): Asset {
	const { locations = {}, splitStyles } = entry;
	const source = file.path;
	const kind = sourceKind(entry.sources ? entry.path : source);
	const type = kind === 'style' ? 'style' : entry.module ? 'module' : 'script';
	// wp-scripts splits such a file off even if it is the entry itself.
	const isSplit =
		type === 'style' && splitStyles && /^style(\.module)?\.(pc|sc|sa|c)ss$/.test(path.basename(source));
	const stem = isSplit ? importedStyleStem(wantedStem, 'splitStyle') : wantedStem;
	const asked = type === 'style' ? entry.query : { ...scriptArguments(locations), ...entry.query };
	const hooks = hooksOf(locations);
	const loads = hooks.map(({ name, pages }) => (pages ? `${name} (${pages.join(', ')})` : name)).join(', ');
	const request = {
		handles: handlesFor(planner, entry, type, file),
		// Such entries are told apart by their destinations, and the project's own PHP registers them.
		anyHandle: !entry.locations && entry.destination !== undefined && file.relative.startsWith('index.'),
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
	const bundle = planner.bundle({
		type,
		source,
		stem,
		entry,
		place,
		extraSources: [...scripts, ...others],
	});
	if (type !== 'style') {
		planner.placeImportedStyles(bundle, entry);
	}
	const asset = planner.asset(bundle, request, additional);
	const assets = [asset];
	for (const part of type === 'style' ? [] : importedStyleParts) {
		const handles =
			part === 'style' ? [asset.handle, `${asset.handle}-imports`] : [`${asset.handle}-style`];
		if (part === 'style' || splitStyles) {
			planner.defer(() =>
				assets.push(planner.importedStyle(bundle, part, { ...request, handles, loading: {} }, true)),
			);
		}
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

/** Built and not copied, since the URLs within a file start from its folder. */
function buildAgain(planner: Planner, entry: Entry, asset: Asset, stem: string): void {
	const { plan } = planner;
	const { type, source, extraSources } = asset.bundle;
	const bundle = planner.bundle({ type, source, extraSources, stem, entry, place: entry.place });
	// A source's path leads to its last bundle, which must be the one that loads.
	plan.bundles = [bundle, ...plan.bundles.filter((each) => each !== bundle)];
	plan.assets.push({ ...asset, bundle, loads: 'not registered' });
	if (type !== 'style') {
		planner.defer(() => planner.nameImportedStyle(bundle, 'style'));
	}
}

/** `sources` as paths, and as the names of packages where the project has no such file. */
function listedSources({ tree, settings }: Planner, entry: Entry): { source: string; others: string[] } {
	const place = `${entry.place}.sources`;
	const all = (entry.sources ?? []).map((written) => {
		const isOwn = written.startsWith('.') || tree.find(settings.srcDir, written, place)?.kind === 'file';
		return isOwn ? tree.require(settings.srcDir, written, place, 'file').path : written;
	});
	const own = all.filter((each) => path.isAbsolute(each));
	const kind = sourceKind(entry.path);
	const source = own.findLast((file) => sourceKind(file) === kind) ?? own.at(-1);
	if (!source) {
		throw tree.missing(settings.srcDir, all.at(-1) ?? '', place);
	}
	if (!kind || (kind === 'style' && own.some((file) => sourceKind(file) !== kind))) {
		const cause = 'With "sources", the key names the built file, and this one cannot hold them.';
		throw new UserError({
			place: entry.place,
			cause,
			fix: 'End it in .js, or in .css for styles alone.',
		});
	}
	// The bundler runs a file where it is first named.
	return { source, others: all.at(-1) === source ? all.slice(0, -1) : all };
}

/** `named` is the file that the key names, unless the entry lists its sources. */
export function discoverPlainFile(planner: Planner, entry: FileEntry, named: string | undefined): void {
	if (named && !sourceKind(named)) {
		throw new UserError({
			place: entry.place,
			cause: `${planner.tree.label(named)} is neither a script nor a style.`,
			fix: `Name a ${[...scriptExtensions, ...styleExtensions].join(' ')} file. Other files go in a folder with directoryLayout: 'assets'.`,
		});
	}
	const { source, others } = named ? { source: named, others: [] } : listedSources(planner, entry);
	const file = { path: source, relative: path.basename(named ?? entry.path) };
	const asset = addPlain(
		planner,
		entry,
		file,
		outputStem(entry),
		entry.place,
		entry.additionalDependencies,
		others,
	);
	const { secondStem } = entry;
	if (secondStem !== undefined) {
		planner.defer(() => buildAgain(planner, entry, asset, secondStem));
	}
}

/** Files that share one entry's options. `destination` is their folder. */
export function discoverPlainFiles(
	planner: Planner,
	entry: Entry,
	files: Match[],
	destination: string,
): void {
	if (sourceKind(destination) && entry.destination !== undefined && !entry.directoryLayout) {
		const cause = `The destination ${show(entry.destination)} names a file, and a pattern needs a folder.`;
		throw new UserError({ place: entry.place, cause, fix: "Name a folder, such as 'js/'." });
	}
	const assets = files.flatMap((file) => {
		// The entry's query is for its scripts, apart from what a style can take.
		const query = sourceKind(file.path) === 'style' ? { inline: entry.query.inline } : entry.query;
		const stem = joinOutput(destination, withoutExtension(file.relative));
		const place = planner.tree.label(file.path);
		return planner.attempt(() => addPlain(planner, { ...entry, query }, file, stem, place)) ?? [];
	});
	addFolderDependencies(entry, assets);
}

export function discoverPlainFolder(planner: Planner, entry: Entry, root: string, destination: string): void {
	const files = glob(planner.tree, root, ['*'], entry).filter(
		({ relative }) => !relative.startsWith('_') && sourceKind(relative),
	);
	if (files.length === 0) {
		const cause = `${planner.tree.label(root)} has no script or style at its top level.`;
		planner.plan.warnings.push({ place: entry.place, cause, fix: 'Add one, or remove the entry.' });
	}
	discoverPlainFiles(planner, entry, files, destination);
}
