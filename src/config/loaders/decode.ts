import type { LoaderContext } from 'webpack';
import { decodeSource } from '../../input/read-source.js';

export const raw = true;

export default function decodeLoader(this: LoaderContext<object>, bytes: Buffer, map?: string): void {
	const isFile = this._module?.type.startsWith('asset');
	this.callback(null, isFile ? bytes : decodeSource(bytes, this.resourcePath, this.rootContext), map);
}
