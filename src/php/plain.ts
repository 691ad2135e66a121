import type { PlainEntry } from '../discovery/plan.js';
import { type AssetData, assetData, type DescribedBuild } from './asset-data.js';
import { Code, phpCall, phpString, phpValue } from './literal.js';

/** The call is spelled out because people search the loader for it. What it cannot say stands beside it. */
function registration(data: AssetData, indent: string): object {
	const { handle, type, file, url = file, version, dependencies, args, ...rest } = data;
	if (type === 'module') {
		// Core offers no way to change a registered module, so the runtime makes the call once it has settled the ids.
		return data;
	}
	const src = rest.inline ? false : new Code(`$url . ${phpString(url)}`);
	const parameters = [handle, src, dependencies, version, ...(type === 'style' ? [] : [args ?? []])];
	const call = phpCall(`wp_register_${type}`, parameters, `${indent}\t`);
	const register = new Code(`static function ( string $url ): void {\n${indent}\t${call};\n${indent}}`);
	return { type, handle, register, file, ...rest };
}

/** The statement that hands one entry to runtime/class-plain-entry.php. */
export function plainStatement(
	{ assets, register, hooks, lazyLoader, setups }: PlainEntry,
	built: DescribedBuild,
): string {
	const entry = {
		assets: assets.flatMap((asset) => {
			const data = assetData(asset, built, false);
			return data ? [registration(data, '\t\t\t\t')] : [];
		}),
		init_priority: register,
		enqueue_on: hooks,
		setups: setups.length > 0 ? setups : undefined,
		lazy_loader: lazyLoader,
	};
	return `$package->add_plain_entry(\n\t${phpValue(entry, '\t')}\n);`;
}
