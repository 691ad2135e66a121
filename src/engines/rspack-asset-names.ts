// Rspack puts the name of an image or font into a URL, and that into a string, as it is. So `100%.png` is not found, and
// `27".png` is a syntax error. Here it is given the name as a URL spells it, and the file gets its own name back.
import path from 'node:path';
import type { AssetInfo, Compiler, Configuration, PathData, RuleSetRule } from 'webpack';
import { ownPlugin } from './engine.js';
import { splitRequest, withoutUrlMarks } from './request.js';

type FileName = string | ((data: PathData, info?: AssetInfo) => string);

const inPath = (name: string, change: (file: string) => string) => name.replace(/^[^?#]*/, change);

function asUrl(filename: FileName): FileName {
	return (data, info) => {
		const template = typeof filename === 'string' ? filename : filename(data, info);
		const { file: source, query, fragment } = splitRequest(data.filename);
		const file = withoutUrlMarks(source);
		const { dir, name, base } = path.posix.parse(file);
		const parts = { name, base, file, path: dir && `${dir}/`, query, fragment };
		const filled = /[%"#]/.test(data.filename ?? '')
			? template.replace(/\[(name|base|file|path|query|fragment)\]/g, (_, part: 'name') => parts[part])
			: template;
		return inPath(filled, (each) => each.replaceAll('\\', '/').replaceAll('%', '%25')).replaceAll(
			'"',
			'%22',
		);
	};
}

function withUrls(rules: RuleSetRule['rules']): RuleSetRule['rules'] {
	return rules?.map((rule) => {
		if (!rule || typeof rule !== 'object') {
			return rule;
		}
		const { filename } = (rule.generator ?? {}) as { filename?: FileName };
		return {
			...rule,
			...(filename && { generator: { ...rule.generator, filename: asUrl(filename) } }),
			...(rule.rules && { rules: withUrls(rule.rules) }),
			...(rule.oneOf && { oneOf: withUrls(rule.oneOf) }),
		};
	});
}

function restoreNames(compiler: Compiler): void {
	const stage = compiler.webpack.Compilation.PROCESS_ASSETS_STAGE_ADDITIONAL - 1;
	compiler.hooks.thisCompilation.tap('wp-autopack', (compilation) =>
		compilation.hooks.processAssets.tap({ name: 'wp-autopack', stage }, () => {
			for (const name of Object.keys(compilation.assets)) {
				const restored = inPath(name, (file) => file.replace(/%2[25]/g, decodeURIComponent));
				if (restored !== name && compilation.getAsset(name)?.info.sourceFilename) {
					compilation.renameAsset(name, restored);
				}
			}
		}),
	);
}

/** Holds for the config's own rules too. */
export function withEncodedAssetUrls(config: Configuration): Configuration {
	const { module, output, plugins = [] } = config;
	const fallback = output?.assetModuleFilename as FileName | undefined;
	const plugin = { apply: restoreNames, [ownPlugin]: true };
	return {
		...config,
		module: { ...module, rules: withUrls(module?.rules as RuleSetRule['rules']) },
		output: { ...output, assetModuleFilename: fallback && asUrl(fallback) },
		plugins: [...plugins, plugin],
	};
}
