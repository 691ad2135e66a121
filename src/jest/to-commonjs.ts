// A Jest transformer. WordPress's packages depend on some that are ES modules only, which Jest cannot require().
import { transformSync } from 'esbuild';

const moduleSyntax = /(^|[;}])[ \t]*(import|export)\b[ \t]*[\w{*'"]/m;

export default {
	process: (code: string, sourcefile: string) => ({
		code: moduleSyntax.test(code) ? transformSync(code, { format: 'cjs', sourcefile }).code : code,
	}),
};
