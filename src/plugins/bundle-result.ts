import type { Compilation } from 'webpack';
import type { Built } from '../php/built.js';
import type { FinalAssets } from './final-assets.js';

/** What one compiler's chunks say, as plain data. */
export type BundleFacts = Required<Pick<Built, 'scripts' | 'shared' | 'needs'>>;

/** One compiler's build, once its bytes are final. */
export interface BundleResult {
	compilation: Compilation;
	assets: FinalAssets;
	facts: BundleFacts;
}
