import fs from 'node:fs';
import type { Compiler, Configuration, ExternalItemFunctionData } from 'webpack';
import { relativePath } from '../../input/paths.js';
import { UserError } from '../../input/problem.js';
import type { DependencyPlugin } from './lookup.js';
import type { Target } from '../target.js';

/** The layer of entries that bundle `@plaudit/*`. A module that both kinds of entry import is built once for each. */
export const bundledPlauditLayer = 'bundled-plaudit';

/** Neither engine tells a function of `externals` how the request was made. */
function importsLazily(issuer: string | undefined, request: string): boolean {
	const code = issuer && fs.existsSync(issuer) ? fs.readFileSync(issuer, 'utf8') : '';
	const lazy = code.matchAll(/\bimport\s*\(\s*(?:\/\*.*?\*\/\s*)*["'`]([^"'`]+)/gs);
	return [...lazy].some(([, name]) => name === request);
}

export function externalsConfig({ project, kind, externals }: Target): Configuration {
	type Callback = (error?: Error | null, result?: string | string[], type?: string) => void;
	const resolve = ({ request = '', contextInfo }: ExternalItemFunctionData, callback: Callback) => {
		const isBundled = request.startsWith('@plaudit/') && contextInfo?.issuerLayer === bundledPlauditLayer;
		const { global, handle, module } = (!isBundled && externals.find(request)) || {};
		if (module && kind === 'module') {
			return callback(null, module.id, module.type);
		}
		if (module && externals.isOnlyModule(request) && importsLazily(contextInfo?.issuer, request)) {
			return callback(null, module.id, 'import');
		}
		// PHP puts wp-i18n before a module that translates.
		if (handle && handle !== 'wp-i18n' && kind === 'module') {
			return callback(
				new UserError({
					place: relativePath(project.settings.projectDir, contextInfo?.issuer ?? ''),
					cause: `A script module cannot import "${request}", which the page provides as the classic script "${handle}".`,
					fix: `Build a classic script, or set externals["${request}"] to false to bundle it, or to { module: id }.`,
				}),
			);
		}
		// Rspack takes a first word in lower case for the type, even when it is told the type apart.
		return global ? callback(null, [`window ${global[0]}`, ...global.slice(1)]) : callback();
	};
	return { externals: [resolve] };
}

/**
 * A config's own dependency-extraction plugins are asked in place of being run: the package writes the `.asset.php`
 * files, and Rspack could not run them. src/plugins/describe/dependency-plugins.ts obeys their other options.
 */
export function adoptDependencyPlugins(compiler: Compiler, { externals }: Target): void {
	const { plugins } = compiler.options;
	plugins.forEach((plugin, index) => {
		if (plugin && 'externalizeWpDeps' in plugin) {
			externals.plugins.push(plugin as unknown as DependencyPlugin);
			plugins[index] = { apply() {} };
		}
	});
}
