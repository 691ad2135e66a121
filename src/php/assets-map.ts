import { rtlName } from '../discovery/names.js';
import type { Plan } from '../discovery/plan.js';
import { relativePath } from '../input/paths.js';
import type { Built } from './built.js';

const byKey = <Value>(entries: Iterable<readonly [string, Value]>) =>
	Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));

/** What runtime/class-helpers.php knows: each file by its key, and each key by its source's path. */
export function assetsMap(plan: Plan, built: Built, srcDir: string): object {
	const scripts = new Map(plan.bundles.map((bundle) => [bundle.outputs.script, bundle]));
	const files = [...built.files].map(([key, { file, version, integrity }]) => {
		const bundle = scripts.get(key);
		const entry = {
			file,
			version: file === key ? version : undefined,
			integrity,
			rtl: key.endsWith('.css') && built.files.has(rtlName(key)) ? rtlName(key) : undefined,
			module: bundle?.type === 'module' || undefined,
			base_url:
				(bundle?.type === 'script' && built.scripts.get(bundle.name)?.needsBaseUrl) || undefined,
		};
		return [key, entry] as const;
	});
	const sources = [
		...built.resources,
		...plan.copies.map(({ source, output }) => [relativePath(srcDir, source), output] as const),
		...plan.bundles.map(
			({ source, outputs }) =>
				[relativePath(srcDir, source), outputs.script ?? outputs.style ?? ''] as const,
		),
	];
	return {
		files: byKey(files),
		sources: byKey(sources.filter(([source, key]) => source !== key && built.files.has(key))),
	};
}
