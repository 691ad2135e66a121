import path from 'node:path';
import { isWithin, joinOutput, normalizeWritten, relativePath } from '../input/paths.js';
import { UserError } from '../input/problem.js';
import type { Entry } from '../options/entries.js';
import type { Settings } from '../options/settings.js';
import { checkApplicable } from './entries/applicable-options.js';
import { discoverBlocks } from './blocks/index.js';
import { discoverAllPhp, discoverAssetFolder, discoverCopies } from './entries/copies.js';
import { clarifyDestinations } from './entries/destinations.js';
import { discoverExtensions } from './blocks/extensions.js';
import { globBase, type Match } from './glob.js';
import { matchKey } from './entries/pattern-keys.js';
import { checkPhpIncludes } from './checks/php-includes.js';
import { discoverPlainFile, discoverPlainFiles, discoverPlainFolder } from './entries/plain.js';
import type { Plan } from './plan.js';
import { Planner } from './planner.js';
import { checkPluginZip } from './checks/plugin-zip.js';
import { checkThemeFonts, readThemeJson } from './variables/theme-json.js';
import { unusedFlags } from './checks/unused-flags.js';
import { discoverVariables } from './variables/index.js';

const layouts = {
	blocks: discoverBlocks,
	extensions: discoverExtensions,
	plain: discoverPlainFolder,
	assets: discoverAssetFolder,
};

function discoverFolder(planner: Planner, entry: Entry, root: string): void {
	const { outputDir } = planner.settings;
	const destination = normalizeWritten(entry.destination ?? entry.path);
	const target = path.join(outputDir, destination);
	// Discovery passes over the output folder, so only that may lie within a folder of sources.
	if (isWithin(root, target) && (root === outputDir || !isWithin(root, outputDir))) {
		throw new UserError({
			place: entry.place,
			cause: `The destination ${planner.tree.label(target)} is within the entry's own folder, so the output would overwrite sources.`,
			fix: 'Choose an outputDir or destination apart from the sources.',
		});
	}
	const layout = entry.directoryLayout ?? 'blocks';
	if (layout === 'blocks' || layout === 'extensions') {
		for (const name of ['config.php', `${layout}-loader.php`]) {
			planner.reserve(joinOutput(destination, name), `the loader of ${entry.place}`, entry.place);
		}
	}
	layouts[layout](planner, entry, root, destination);
}

function discoverMatches(planner: Planner, entry: Entry, matches: Match[]): void {
	const destination = normalizeWritten(entry.destination ?? globBase(entry.path));
	checkApplicable(entry, entry.directoryLayout ?? 'pattern');
	if (!entry.directoryLayout) {
		return discoverPlainFiles(planner, entry, matches, destination);
	}
	for (const { path: folder, relative } of matches) {
		const own = {
			...entry,
			path: relativePath(planner.settings.srcDir, folder),
			destination: joinOutput(destination, relative),
		};
		planner.attempt(() => discoverFolder(planner, own, folder));
	}
}

/** Gives the entries that name a folder. */
function discoverEntries(planner: Planner): Entry[] {
	const { tree, settings } = planner;
	const located = settings.entries.flatMap((entry) => {
		const locate = () => {
			if (entry.sources) {
				return { entry, matches: [], item: { kind: 'file', path: undefined } as const };
			}
			const matches = matchKey(planner, entry);
			return {
				entry,
				matches,
				item: matches ? undefined : tree.require(settings.srcDir, entry.path, entry.place),
			};
		};
		return planner.attempt(locate) ?? [];
	});
	const entriesOf = (kind?: string) =>
		located.filter(({ item }) => item?.kind === kind).map(({ entry }) => entry);
	const clarified = clarifyDestinations(planner, entriesOf('file'), entriesOf(undefined));
	// A key of its own wins over a pattern, and an earlier pattern over a later one.
	const taken = new Set(located.map(({ item }) => item?.path));
	for (const { entry, item, matches = [] } of located) {
		planner.attempt(() => {
			if (!item) {
				const free = matches.filter((match) => !taken.has(match.path));
				free.forEach((match) => taken.add(match.path));
				discoverMatches(planner, entry, free);
			} else if (item.kind === 'folder') {
				checkApplicable(entry, entry.directoryLayout ?? 'blocks');
				discoverFolder(planner, entry, item.path);
			} else {
				checkApplicable(entry, 'file');
				discoverPlainFile(planner, clarified.get(entry) ?? entry, item.path);
			}
		});
	}
	return entriesOf('folder');
}

function makePlan(planner: Planner): Plan {
	const { settings } = planner;
	const theme = readThemeJson(planner);
	discoverVariables(planner, theme);
	const folderEntries = discoverEntries(planner);
	discoverCopies(planner);
	if (settings.copyPhp) {
		planner.attempt(() => discoverAllPhp(planner, folderEntries));
	}
	const plan = planner.finish();
	plan.warnings.push(...unusedFlags(settings, plan));
	checkThemeFonts(planner, theme ?? {});
	planner.attempt(() => checkPluginZip(planner), 'warnings');
	planner.attempt(() => checkPhpIncludes(planner), 'warnings');
	return plan;
}

/** Reads the sources and says what to build. Mistakes are listed in the plan, never thrown, so watch goes on. */
export function discover(settings: Settings): Plan {
	return makePlan(new Planner(settings));
}

/** Discovers for one build after another. Most edits change nothing in the plan, and then it gives the same one. */
export function discoverer(settings: Settings): () => Plan {
	let last: Planner | undefined;
	return () => {
		if (
			last?.settings.outputDir !== settings.outputDir ||
			last.plan.errors.length > 0 ||
			!last.tree.observations.stillHold()
		) {
			last = new Planner({ ...settings });
			makePlan(last);
		}
		return last.plan;
	};
}
