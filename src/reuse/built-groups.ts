import type { Asset } from 'webpack';
import type { ScriptFacts } from '../php/built.js';
import type { Inputs } from './entry-graph.js';

/** The result of entries that were built together. */
export interface BuiltGroup extends Inputs {
	/** By entry name: what the plan said of it. */
	keys: Map<string, string>;
	ties: Set<string>;
	assets: Asset[];
	scripts: Map<string, ScriptFacts>;
}

/** The results of earlier builds that still hold. */
export class BuiltGroups {
	groups: BuiltGroup[] = [];
	/** What webpack looked at to resolve imports. It does not say for which entry, so a change there ends every group. */
	common: Inputs = { files: new Set(), missing: new Set() };

	keep(holds: (group: BuiltGroup) => boolean): void {
		this.groups = this.groups.filter(holds);
		if (this.groups.length === 0) {
			this.common = { files: new Set(), missing: new Set() };
		}
	}

	forgetWhatUsed(changed: string[]): void {
		const isAffected = ({ files, missing }: Inputs) =>
			changed.some((path) => files.has(path) || missing.has(path));
		this.keep(isAffected(this.common) ? () => false : (group) => !isAffected(group));
	}

	get inputs(): Inputs[] {
		return [this.common, ...this.groups];
	}
}
