<?php

namespace WpAutopack;

/** Finds the translations of scripts and modules by the path that they have in the project, wherever they are served from. */
final class Script_Translations {
	private Package $package;
	/** By handle: the build's data of each script, and of each module that translates. */
	private array $scripts;
	private array $modules = array();
	/** The modules that are on the page or in its import map. */
	private array $used_modules = array();
	private array $searched     = array();
	private bool $is_searching  = false;

	public function __construct( Package $package, array &$scripts ) {
		$this->package = $package;
		$this->scripts = &$scripts;
		add_filter( 'pre_load_script_translations', array( $this, 'search_for_core' ), 20, 4 );
	}

	/**
	 * Core goes by the URL, which says nothing on a CDN, in a vendor folder or with a hash in the name, and it would
	 * prefer the project's files to a language pack. So this steps in at core's first try in the project's folder or,
	 * if the project has named another, when core has given up and asks with `false`.
	 *
	 * @param mixed $translations What an earlier filter found.
	 * @param mixed $file         The file that core is about to try.
	 * @param mixed $handle       The script's handle.
	 * @param mixed $domain       The text domain.
	 * @return mixed
	 */
	public function search_for_core( $translations, $file, $handle, $domain ) {
		$asset = $this->scripts[ $handle ] ?? $this->modules[ $handle ] ?? null;
		if ( null !== $translations || null === $asset || $this->is_searching ) {
			return $translations;
		}
		$first = $this->package->languages_dir() . "/$domain-" . determine_locale() . "-$handle.json";
		if ( $file !== $first && ( false !== $file || isset( $this->searched[ $first ] ) ) ) {
			return null;
		}
		$json = $this->find( $asset, (string) $handle, (string) $domain );
		if ( null === $json ) {
			$this->searched[ $first ] = true;
		}
		return $json;
	}

	/** A file is named after the path that the script had when its strings were extracted: with its hash, or without. */
	private function find( array $script, string $handle, string $domain ): ?string {
		$locale = determine_locale();
		$names  = array();
		foreach ( array_unique( array( $script['key'] ?? $script['file'], $script['file'] ) ) as $file ) {
			$path    = ltrim( $this->package->settings['output_from_project'] . "/$file", '/' );
			$names[] = md5( (string) preg_replace( '~\.min\.js$~', '.js', $path ) );
		}
		$own     = isset( $script['type'] ) ? array_merge( array( $handle ), $names ) : $names;
		$folders = array(
			WP_LANG_DIR . '/plugins'        => $names,
			WP_LANG_DIR . '/themes'         => $names,
			$this->package->languages_dir() => $own,
		);
		// The folder that the project has given to load_plugin_textdomain().
		$folders += array( untrailingslashit( (string) $GLOBALS['wp_textdomain_registry']->get( $domain, $locale ) ) => $own );
		$folders += array( Catalogue::built_folder( $this->package, $locale ) => $names );
		unset( $folders[''] );

		$json               = false;
		$this->is_searching = true;
		foreach ( $folders as $folder => $candidates ) {
			foreach ( $candidates as $name ) {
				$json = $json ?: load_script_translations( "$folder/$domain-$locale-$name.json", $handle, $domain );
			}
		}
		$this->is_searching = false;
		return $json ?: null;
	}

	/** The code that hands to wp.i18n what core does not: the translations of lazy chunks and, if asked, the script's own. */
	public function code( array $asset, string $handle, bool $with_own ): array {
		$wanted = $with_own ? array( array( $asset, $asset['textdomain'] ) ) : array();
		foreach ( $asset['more_textdomains'] ?? array() as $domain ) {
			$wanted[] = array( $asset, $domain );
		}
		foreach ( $asset['chunks'] ?? array() as $key ) {
			$chunk    = array(
				'key'  => $key,
				'file' => $asset['chunk_files'][ $key ] ?? $key,
			);
			$wanted[] = array( $chunk, $asset['textdomain'] );
		}
		$code = array();
		foreach ( $wanted as [ $script, $domain ] ) {
			$json = $this->find( $script, $handle, $domain );
			if ( null !== $json ) {
				$name = wp_json_encode( $domain, JSON_HEX_TAG );
				// In JSON, these two characters stand only within strings.
				$json   = strtr( $json, array( '<' => '\u003C', '>' => '\u003E' ) );
				$code[] = "(function (data) { wp.i18n.setLocaleData(data[$name] || data.messages, $name); })(($json).locale_data);";
			}
		}
		return $code;
	}

	/** From WordPress 7.0, core prints a module's own translations. */
	private static function core_translates_modules(): bool {
		return method_exists( wp_script_modules(), 'set_translations' );
	}

	public function add_module( string $id, array $asset ): void {
		if ( ! $this->modules ) {
			add_filter( 'script_module_loader_src', array( $this, 'note_module' ), 10, 2 );
			// After core has printed its classic scripts. Modules run later still, wherever their tags stand.
			add_action( 'wp_footer', array( $this, 'print_for_modules' ), 22, 0 );
			add_action( 'admin_print_footer_scripts', array( $this, 'print_for_modules' ), 12, 0 );
		}
		$this->modules[ $id ] = $asset;
		if ( isset( $asset['textdomain'] ) && self::core_translates_modules() ) {
			wp_script_modules()->set_translations( $id, $asset['textdomain'], $this->package->languages_dir() );
		}
	}

	/**
	 * Core asks for a module's URL only when it prints that.
	 *
	 * @param mixed $src The URL.
	 * @param mixed $id  The module's id.
	 * @return mixed The same URL.
	 */
	public function note_module( $src, $id ) {
		$this->used_modules[ $id ] = true;
		return $src;
	}

	public function print_for_modules(): void {
		foreach ( array_intersect_key( $this->modules, $this->used_modules ) as $id => $asset ) {
			$code = isset( $asset['textdomain'] ) ? $this->code( $asset, (string) $id, ! self::core_translates_modules() ) : array();
			if ( $code || isset( $asset['imports_i18n'] ) ) {
				wp_scripts()->do_items( 'wp-i18n' );
			}
			if ( $code ) {
				wp_print_inline_script_tag( implode( "\n", $code ), array( 'id' => "$id-js-module-translations" ) );
			}
		}
	}
}
