import { rtlName } from '../discovery/names.js';
import type { Plan } from '../discovery/plan.js';
import { relativePath } from '../input/paths.js';
import { type DescribedBuild, neededKeys } from './asset-data.js';
import { keyOf } from './built.js';
import { phpCode, phpTable } from './literal.js';
import { remembered } from './table.js';

/** What runtime/class-asset-map.php knows: each file by its key, and each key by its source's path. */
export function assetsMap(plan: Plan, build: DescribedBuild, srcDir: string): () => object {
	const scripts = new Map(plan.bundles.map((bundle) => [bundle.outputs.script, bundle]));
	// Where several handles share a file, the first.
	const handles = new Map(plan.assets.toReversed().map((asset) => [keyOf(asset), asset.handle]));
	const describe = (key: string) => {
		const { file, version, integrity } = build.files.get(key) ?? {};
		const bundle = scripts.get(key);
		const shared = build.sharedAssets.get(key);
		const needs = neededKeys(key, bundle?.type ?? 'style', build);
		return {
			file,
			version: file === key ? version : undefined,
			integrity,
			handle: shared?.handle ?? handles.get(key),
			rtl: key.endsWith('.css') && build.files.get(rtlName(key)) ? rtlName(key) : undefined,
			module: bundle?.type === 'module' || undefined,
			base_url:
				(bundle?.type === 'script' && build.scripts.get(bundle.name)?.needsBaseUrl) ||
				shared?.base_url,
			needs: needs.length > 0 ? needs : undefined,
			shared,
		};
	};
	const files = remembered(() =>
		phpTable(
			build.files.keys().map((key) => [key, () => describe(key)]),
			1,
		),
	);
	const sources = remembered(() => {
		const keys = new Set(build.files.keys());
		const all = [
			...build.resources.entries(),
			...plan.copies.map(({ source, output }) => [relativePath(srcDir, source), output] as const),
			...plan.bundles.map(
				({ source, outputs }) =>
					[relativePath(srcDir, source), outputs.script ?? outputs.style ?? ''] as const,
			),
		];
		const built = all.filter(([source, key]) => source !== key && keys.has(key));
		return phpCode(Object.fromEntries(built.sort(([a], [b]) => (a < b ? -1 : 1))), 1);
	});
	return () => ({ files: files()(), sources: sources() });
}
