import path from 'node:path';
import { relativePath } from '../input/paths.js';
import { phpPrefix } from '../options/prefix.js';
import type { Settings } from '../options/settings.js';
import type { DescribedBuild } from './asset-data.js';
import { phpFile, phpValue } from './literal.js';
import type { Runtime } from './runtime.js';

const helpers = [
	[
		'asset_url',
		'string $key',
		'string',
		'The versioned URL of a built file, by its source path or manifest key.',
	],
	['asset_path', 'string $key', 'string', 'The path of a built file on the server.'],
	[
		'asset_handle',
		'string $key',
		'string',
		'The handle under which a script, module or style is registered.',
	],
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

/** The way to the manifest, if it has options, which may give it keys that assets-map.php lacks. */
function customManifest({ manifest, outputDir }: Settings): string | undefined {
	return typeof manifest === 'object'
		? relativePath(outputDir, path.resolve(outputDir, manifest.output ?? 'assets-manifest.json'))
		: undefined;
}

/** Every other loader starts from this one, so it alone names the runtime and holds the project's settings. */
export function assetsLoader(settings: Settings, built: DescribedBuild, runtime: Runtime): string {
	const { outputDir, projectDir, languagesDir, prefix, uniqueName, textDomain } = settings;
	const php = phpPrefix(prefix);
	const languages = built.languages.entries();
	const described = {
		prefix,
		php_prefix: php,
		unique_name: uniqueName,
		output_from_project: relativePath(projectDir, outputDir),
		languages_from_output: relativePath(outputDir, languagesDir),
		built_languages: languages.length > 0 ? Object.fromEntries(languages) : undefined,
		text_domain: textDomain ?? null,
		manifest: customManifest(settings),
		development: built.development || Boolean(built.hotRuntime) || undefined,
		hot: built.sharedAssets.get(built.hotRuntime ?? ''),
	};
	const functions = helpers.map(([name, parameters, result, summary]) => {
		const values = parameters.match(/\$\w+/g)?.join(', ');
		return `if ( ! function_exists( '${php}_${name}' ) ) {
	/** ${summary} */
	function ${php}_${name}( ${parameters} ): ${result} {
		return apply_filters( '${php}_asset_helper', ${result === 'string' ? "''" : values}, '${name}', array( ${values} ) );
	}
}`;
	});
	const main = `\\${runtime.namespace}\\Package::class`;
	return phpFile(
		'Defines the template helpers. The other loaders include it.',
		...functions,
		`return ( static function ( $runtime ): object {
	if ( ! is_string( $runtime ) ) {
		// A deploy has not brought the runtime yet. Nothing is registered until it has.
		return new class() {
			public function __call( string $name, array $arguments ): void {}
		};
	}
	return $runtime::at(
		__DIR__,
		${phpValue(described, '\t\t')}
	);
} )( class_exists( ${main}, false ) ? ${main} : include __DIR__ . '/${runtime.file}' );`,
	);
}
