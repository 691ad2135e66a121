<?php

namespace WpAutopack;

/** Finds a project's translations by the path that a script has in the project, wherever it is served from. */
final class Translations {
	/** Lets core find the project's own catalogue, which block titles need, unless the project has told it already. */
	public static function offer_catalogue( Package $package ): void {
		$domain = $package->settings['text_domain'];
		if ( null === $domain || 'default' === $domain ) {
			return;
		}
		$offer = static function () use ( $package, $domain ): void {
			$registry = $GLOBALS['wp_textdomain_registry'];
			$locale   = determine_locale();
			if ( 'en_US' !== $locale && ! is_textdomain_loaded( $domain ) && ! self::core_has_catalogue( $domain, $locale ) ) {
				$registry->set_custom_path( $domain, $package->languages_dir() );
				// Core has just noted that there is no catalogue.
				$registry->set( $domain, $locale, $package->languages_dir() );
				if ( ( $GLOBALS['l10n'][ $domain ] ?? null ) instanceof \NOOP_Translations ) {
					unset( $GLOBALS['l10n'][ $domain ] );
				}
			}
		};
		Hooks::on_init( 9, $offer );
	}

	/** From 6.8, core answers with a plugin's own folder when it has found nothing. */
	private static function core_has_catalogue( string $domain, string $locale ): bool {
		$folder = $GLOBALS['wp_textdomain_registry']->get( $domain, $locale );
		$files  = $folder ? $GLOBALS['wp_textdomain_registry']->get_language_files_from_path( $folder ) : array();
		return (bool) preg_grep( '~/(' . preg_quote( "$domain-", '~' ) . ')?' . preg_quote( $locale, '~' ) . '\.(mo|l10n\.php)$~', $files );
	}

	/** The JSON for a built script, by its path in the output folder without a hash. */
	public static function find( Package $package, string $key, string $handle, string $domain ): ?string {
		$path = ltrim( $package->settings['output_from_project'] . "/$key", '/' );
		$name = "$domain-" . determine_locale() . '-' . md5( (string) preg_replace( '~\.min\.js$~', '.js', $path ) ) . '.json';
		foreach ( array( $package->languages_dir(), WP_LANG_DIR . '/plugins', WP_LANG_DIR . '/themes' ) as $folder ) {
			$json = load_script_translations( "$folder/$name", $handle, $domain );
			if ( $json ) {
				return $json;
			}
		}
		return null;
	}

	/** The code that hands a script's translations to wp.i18n, or nothing if it has none. */
	public static function script( Package $package, string $key, string $handle, string $domain ): string {
		$by_handle = $package->languages_dir() . "/$domain-" . determine_locale() . "-$handle.json";
		$json      = self::find( $package, $key, $handle, $domain ) ?? load_script_translations( $by_handle, $handle, $domain );
		if ( ! $json ) {
			return '';
		}
		$name = wp_json_encode( $domain, JSON_HEX_TAG );
		// In JSON, these two characters stand only within strings.
		$json = strtr( $json, array( '<' => '\u003C', '>' => '\u003E' ) );
		return "(function (data) { wp.i18n.setLocaleData(data[$name] || data.messages, $name); })(($json).locale_data);";
	}
}
