// Mistakes that show only once the build has run.
import type { Asset, Plan } from '../discovery/plan.js';
import { formatBytes, limits } from '../input/limits.js';
import type { Problem } from '../input/problem.js';
import { dependenciesOf } from './asset-data.js';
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

export function checkBuild({ assets }: Plan, built: Built): { errors: Problem[]; warnings: Problem[] } {
	const translates = (asset: Asset) =>
		asset.type === 'script' &&
		built.scripts.get(asset.bundle.name)?.translatedSources.length &&
		dependenciesOf(asset, built).includes('wp-i18n');
	const untranslated = assets.find((asset) => !asset.textDomain && translates(asset));
	const warning = {
		cause: 'The script has strings to translate, but no text domain is known, so no translations will be loaded.',
		fix: 'Add "Text Domain" to the header of the plugin or theme, or set the textDomain option.',
	};
	return {
		errors: assets.flatMap((asset) => tooLargeToInline(asset, built) ?? []),
		warnings: [
			...assets.flatMap((asset) => unbuiltStyle(asset, built) ?? []),
			...(untranslated ? [{ place: untranslated.place, ...warning }] : []),
		],
	};
}
