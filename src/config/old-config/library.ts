// How an old config has its entries publish their exports.
import type { Configuration } from 'webpack';
import { isJsonObject } from '../../input/json.js';

export interface Library {
	/** Without one, each export becomes a global. */
	name?: string[];
	/** The one export that is published. */
	export?: unknown;
	/** In a browser's classic script, most types set a global. */
	isGlobal: boolean;
}

/** That of the config, unless an entry has its own. */
export function libraryOf({ output = {} }: Configuration, own?: unknown): Library | undefined {
	const given = own ?? output.library;
	const parts: Record<string, unknown> =
		isJsonObject(given) && !('root' in given) ? given : { name: given };
	const type = (parts.type as string | undefined) ?? output.libraryTarget ?? 'var';
	const name = (isJsonObject(parts.name) ? parts.name.root : parts.name) as string | string[] | undefined;
	if (type === 'module' || (!name && type === 'var')) {
		return undefined;
	}
	return {
		name: name ? [name].flat() : undefined,
		export: parts.export ?? output.libraryExport,
		isGlobal: /^(var|window|self|global|this|assign|umd2?)$/.test(type),
	};
}

/** Whether `externalize` can say it. Any other stays a setting of the bundler. */
export const isPlain = (library: Library) =>
	library.isGlobal && library.name !== undefined && !library.export;
