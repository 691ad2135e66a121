import { rtlName } from '../discovery/names.js';
import type { Plan } from '../discovery/plan.js';
import { relativePath } from '../input/paths.js';
import { type DescribedBuild, neededKeys } from './asset-data.js';
import { type Built, keyOf } from './built.js';
import { phpCode } from './literal.js';
import type { Remember } from './remembered.js';

const byKey = <Value>(entries: Iterable<readonly [string, Value]>) =>
	Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));

/** What runtime/class-asset-map.php knows: each file by its key, and each key by its source's path. */
export function assetsMap(plan: Plan, built: Built, srcDir: string, remember: Remember): object {
	const scripts = new Map(plan.bundles.map((bundle) => [bundle.outputs.script, bundle]));
	// Where several handles share a file, the first.
	const handles = new Map(plan.assets.toReversed().map((asset) => [keyOf(asset), asset.handle]));
	const describe = (key: string, build: DescribedBuild) => {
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
	const files = [...built.files.keys()].map(
		(key) => [key, remember(`map ${key}`, (build) => phpCode(describe(key, build), 2))] as const,
	);
	// path.relative() is slow enough to show in a rebuild.
	const fromSrc = (source: string) =>
		source.startsWith(`${srcDir}/`) ? source.slice(srcDir.length + 1) : relativePath(srcDir, source);
	const sources = [
		...built.resources,
		...plan.copies.map(({ source, output }) => [fromSrc(source), output] as const),
		...plan.bundles.map(
			({ source, outputs }) => [fromSrc(source), outputs.script ?? outputs.style ?? ''] as const,
		),
	];
	return {
		files: byKey(files),
		sources: byKey(sources.filter(([source, key]) => source !== key && built.files.has(key))),
	};
}
