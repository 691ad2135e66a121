import { swc } from './swc.js';

/** Makes a module fit for Node's CommonJS wrapper. What has no `import` or `export` comes back as it is. */
export function toCommonJs(code: string, filename: string): string {
	if (!/\b(import|export)\b/.test(code)) {
		return code;
	}
	return swc().transformSync(code, {
		filename,
		swcrc: false,
		isModule: 'unknown',
		module: { type: 'commonjs' },
		jsc: { target: 'es2022' },
	}).code;
}
