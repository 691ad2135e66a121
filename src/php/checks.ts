// Mistakes that show only once the build has run.
import path from 'node:path';
import type { Asset, Plan } from '../discovery/plan.js';
import { formatBytes, limits } from '../input/limits.js';
import type { Problem } from '../input/problem.js';
import type { Settings } from '../options/settings.js';
import { factsOf, namedDependencies } from './asset-data.js';
import { type Built, fileOf, keyOf } from './built.js';

/** Scaffolds name both styles, and many projects delete one and leave its field. Nothing is lost, so the build goes on. */
function unbuiltStyle(asset: Asset, built: Built): Problem | undefined {
	const { place, optional, output, bundle } = asset;
	if (optional || fileOf(asset, built)) {
		return undefined;
	}
	const missing = output === 'splitStyle' ? 'no style.css or style.scss' : 'no style that would go there';
	return {
		place,
		cause: `${keyOf(asset)} is not built: there is no such source, and ${bundle.outputs.script} imports ${missing}. The value is left out.`,
		fix: 'Import the style in the script, name its source file here, or remove the value.',
	};
}

function tooLargeToInline(asset: Asset, built: Built): Problem | undefined {
	const { place, loading } = asset;
	const file = fileOf(asset, built);
	if (file && loading.inline && file.bytes > limits.inlineBytes) {
		const cause = `${keyOf(asset)} has ${formatBytes(file.bytes)}; the limit for inlining is ${formatBytes(limits.inlineBytes)}.`;
		return { place, cause, fix: 'Remove "inline", or load the large part with import().' };
	}
	return undefined;
}

function importsModulesTooEarly(asset: Asset, built: Built): Problem | undefined {
	const { type, place, loading } = asset;
	const [id] = (type === 'script' && factsOf(asset, built)?.moduleDependencies) || [];
	return id && loading.in_footer === false && loading.strategy !== 'defer'
		? {
				place,
				cause: `The script imports the module "${id}", but runs in the head, before WordPress has printed the import map.`,
				fix: 'Load it in the footer, or with the strategy "defer".',
			}
		: undefined;
}

/** WordPress looks a block up in blocks-manifest.php by the name of its folder alone. */
function namesakeFolders({ blocks }: Plan): Problem[] {
	const seen = new Map<string, string>();
	return blocks
		.flatMap(({ items }) => items)
		.flatMap(({ folder }) => {
			const other = seen.get(path.basename(folder));
			seen.set(path.basename(folder), folder);
			const cause = `The blocks in ${other} and ${folder} have folders of one name, and the file can hold only the later.`;
			return other ? { place: 'blocks-manifest.php', cause, fix: 'Rename one of the folders.' } : [];
		});
}

export function checkBuild(
	plan: Plan,
	built: Built,
	settings: Settings,
): { errors: Problem[]; warnings: Problem[] } {
	const { assets } = plan;
	const translates = (asset: Asset) =>
		factsOf(asset, built)?.translatedSources.length &&
		namedDependencies(asset, built).includes('wp-i18n');
	const untranslated = assets.find((asset) => !asset.textDomain && translates(asset));
	const warning = {
		cause: 'The script has strings to translate, but no text domain is known, so no translations will be loaded.',
		fix: 'Add "Text Domain" to the header of the plugin or theme, or set the textDomain option.',
	};
	return {
		errors: assets.flatMap((asset) => tooLargeToInline(asset, built) ?? []),
		warnings: [
			...assets.flatMap((asset) => unbuiltStyle(asset, built) ?? []),
			...assets.flatMap((asset) => importsModulesTooEarly(asset, built) ?? []),
			...(settings.blocksManifest ? namesakeFolders(plan) : []),
			...(untranslated ? [{ place: untranslated.place, ...warning }] : []),
		],
	};
}
