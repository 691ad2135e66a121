import { type Options, parse, type Program } from 'acorn';

export { simple } from 'acorn-walk';

/** Parses built code, script or module. */
export function parseBuilt(code: string, options: Partial<Options> = {}): Program {
	return parse(code, {
		ecmaVersion: 'latest',
		allowImportExportEverywhere: true,
		allowAwaitOutsideFunction: true,
		...options,
	});
}
