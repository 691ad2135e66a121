import type { Compilation } from 'webpack';
import type { ScriptFacts, SharedFile } from '../php/built.js';
import type { FinalAssets } from './final-assets.js';

/** What one compiler's chunks say, as plain data. */
export interface BundleFacts {
	scripts: Map<string, ScriptFacts>;
	shared: Map<string, SharedFile>;
	needs: Map<string, string[]>;
}

/** One compiler's build, once its bytes are final. */
export interface BundleResult {
	compilation: Compilation;
	assets: FinalAssets;
	facts: BundleFacts;
}
