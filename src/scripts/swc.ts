import type { experiments } from '@rspack/core';

type Swc = typeof experiments.swc;
export type TransformOptions = NonNullable<Parameters<Swc['transform']>[1]>;

export interface Transformed {
	code: string;
	map?: string;
}

let loaded: Swc | undefined;

/** The SWC inside Rspack, which serves webpack too: one copy to install, and the same code from both. */
export function swc(): Swc {
	return (loaded ??= (require('@rspack/core') as typeof import('@rspack/core')).experiments.swc);
}
