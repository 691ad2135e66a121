import { relativePath } from '../input/paths.js';
import { phpPrefix } from '../options/prefix.js';
import type { Settings } from '../options/settings.js';
import type { Built } from './built.js';
import { phpFile, phpString, phpValue } from './literal.js';
import type { Runtime } from './runtime.js';

const helpers = [
	[
		'asset_url',
		'string $key',
		'string',
		'The versioned URL of a built file, by its source path or manifest key.',
	],
	['asset_path', 'string $key', 'string', 'The path of a built file on the server.'],
	['asset_contents', 'string $key', 'string', 'The text of a built file, for inline SVG or CSS.'],
	[
		'asset_tag',
		'string $key, array $args = array()',
		'string',
		'A script or link tag. Args: async, module, nomodule, integrity, inline.',
	],
	[
		'critical_css',
		'?string $name = null',
		'string',
		'A style tag of critical/{name}.css, by default for the current template.',
	],
	[
		'add_twig_helpers',
		'object $twig',
		'object',
		'Offers the helpers above, without the prefix, in a Twig environment of your own.',
	],
] as const;

/** Every other loader starts from this one, so it alone names the runtime and holds the project's settings. */
export function assetsLoader(settings: Settings, built: Built, runtime: Runtime): string {
	const { outputDir, projectDir, languagesDir, prefix, uniqueName, textDomain } = settings;
	const hot = built.files.get(built.hotRuntime ?? '');
	const described = {
		prefix,
		php_prefix: phpPrefix(prefix),
		unique_name: uniqueName,
		output_from_project: relativePath(projectDir, outputDir),
		languages_from_output: relativePath(outputDir, languagesDir),
		text_domain: textDomain ?? null,
		hot: hot && { file: hot.file, version: hot.version },
	};
	const functions = helpers.map(([name, parameters, result, summary]) => {
		const fullName = `${phpPrefix(prefix)}_${name}`;
		const helpersObject = `\\${runtime.namespace}\\Helpers::of_caller( ${phpString(prefix)} )`;
		return `if ( ! function_exists( '${fullName}' ) ) {
	/** ${summary} */
	function ${fullName}( ${parameters} ): ${result} {
		return ${helpersObject}->${name}( ${parameters.match(/\$\w+/g)?.join(', ')} );
	}
}`;
	});
	return phpFile(
		'Defines the template helpers. The other loaders include it.',
		`if ( ! class_exists( \\${runtime.namespace}\\Package::class, false ) ) {\n\trequire __DIR__ . '/${runtime.file}';\n}`,
		...functions,
		`return \\${runtime.namespace}\\Package::at(\n\t__DIR__,\n\t${phpValue(described, '\t')}\n);`,
	);
}
