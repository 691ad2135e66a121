/** What the flags of wp-scripts ask for. They reach a config as environment variables. */
export interface Flags {
	/** `--blocks-manifest` */
	blocksManifest: boolean;
	/** `--webpack-copy-php` */
	copyPhp: boolean;
	/** `--webpack-bundle-analyzer` */
	analyzeAll: boolean;
	/** `--source-path`, as it was written. */
	sourcePath?: string;
	/** Files named on the command line: output name → path. */
	entryArguments: Record<string, string>;
}

export function readFlags({ env } = process): Flags {
	return {
		blocksManifest: !['', 'false', '0'].includes(env.WP_BLOCKS_MANIFEST ?? ''),
		// As in wp-scripts, these two are on whatever their text.
		copyPhp: Boolean(env.WP_COPY_PHP_FILES_TO_DIST),
		analyzeAll: Boolean(env.WP_BUNDLE_ANALYZER),
		sourcePath: env.WP_SOURCE_PATH || undefined,
		entryArguments: entryArguments(env.WP_ENTRY),
	};
}

function entryArguments(text = ''): Record<string, string> {
	try {
		const entries = Object.entries(JSON.parse(text || '{}') as object);
		return Object.fromEntries(entries.map(([name, file]) => [name, String(file)]));
	} catch {
		// Set by hand. The warning for it is the same.
		return { '': text };
	}
}
