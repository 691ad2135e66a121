import type { LoaderContext } from 'webpack';

export const raw = true;

/** webpack gives an imported HTML file as its text, unless a rule of the config has a loader or a type for it. */
export default function htmlLoader(this: LoaderContext<object>, bytes: Buffer): Buffer | string {
	const isUnclaimed = this.loaders.length === 1 && this._module?.type === 'javascript/auto';
	return isUnclaimed ? `module.exports = ${JSON.stringify(bytes.toString())};` : bytes;
}
