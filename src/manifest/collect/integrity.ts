import type { Compilation } from 'webpack';
import type { ResolvedManifestOptions } from '../options.js';
import { getSRIHash } from '../utils.js';

/** Stores the integrity of each asset in its info, unless another plugin has put one there. */
export function recordIntegrity(compilation: Compilation, options: ResolvedManifestOptions): void {
	const { integrityHashes, integrityPropertyName } = options;
	for (const { name, source, info } of compilation.getAssets()) {
		if (!info[integrityPropertyName]) {
			const bytes = source.buffer();
			const integrity = integrityHashes.map((algorithm) => getSRIHash(algorithm, bytes)).join(' ');
			compilation.updateAsset(name, source, { [integrityPropertyName]: integrity });
		}
	}
}
