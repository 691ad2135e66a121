<?php

namespace WpAutopack;

/** Leads core to the project's own .mo or .l10n.php file, which block titles need, when it has found no other. */
final class Catalogue {
	private Package $package;
	/** By locale: the folder that core has fallen back on, although there is no catalogue in it. */
	private array $fallbacks = array();

	private function __construct( Package $package ) {
		$this->package = $package;
	}

	public static function offer( Package $package ): void {
		$domain = $package->settings['text_domain'] ?? 'default';
		if ( 'default' === $domain ) {
			return;
		}
		$offer = static function () use ( $package, $domain ): void {
			add_filter( 'lang_dir_for_domain', array( new self( $package ), 'choose_folder' ), 10, 3 );
			// Makes core look again, if it has been asked for a string already and found nothing.
			if ( ! is_textdomain_loaded( $domain ) ) {
				unload_textdomain( $domain, true );
			}
		};
		// Core warns of translations that are loaded any earlier.
		Hooks::on( 'after_setup_theme', 0, $offer );
	}

	/**
	 * @param mixed $folder Where core would look: a language pack, or what the project has told it.
	 * @param mixed $domain The text domain.
	 * @param mixed $locale The locale.
	 * @return mixed
	 */
	public function choose_folder( $folder, $domain, $locale ) {
		if ( $domain !== $this->package->settings['text_domain'] || 'en_US' === $locale || ( $folder && self::is_in( $folder, $domain, $locale ) ) ) {
			return $folder;
		}
		// Core would stick to its fallback, and so ignore a load_plugin_textdomain() that comes after the blocks are registered.
		if ( $folder ) {
			$this->fallbacks[ $locale ] = $folder;
			$GLOBALS['wp_textdomain_registry']->set( $domain, $locale, false );
		}
		$own = $this->package->languages_dir() . '/';
		if ( self::is_in( $own, $domain, $locale ) ) {
			return $own;
		}
		$built = self::built_folder( $this->package, (string) $locale );
		return $built ? "$built/" : ( $this->fallbacks[ $locale ] ?? $folder );
	}

	/** Where the build has put what it made of this locale's .po file. Empty if there was none. */
	public static function built_folder( Package $package, string $locale ): string {
		$folder = $package->settings['built_languages'][ $locale ] ?? null;
		return $folder ? "$package->dir/$folder" : '';
	}

	/** Core caches the listing. */
	private static function is_in( string $folder, string $domain, string $locale ): bool {
		$files = $GLOBALS['wp_textdomain_registry']->get_language_files_from_path( $folder );
		// Only within a theme is a catalogue named after the locale alone.
		return (bool) preg_grep( '~/(' . preg_quote( "$domain-", '~' ) . ')?' . preg_quote( $locale, '~' ) . '\.(mo|l10n\.php)$~', $files );
	}
}
