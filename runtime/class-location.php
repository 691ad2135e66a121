<?php

namespace WpAutopack;

/** Finds the URL of a folder from its real path, which is all that PHP tells a file about itself. */
final class Location {
	public static function url_of( string $dir ): ?string {
		// Core notes where each symlinked plugin really is.
		foreach ( $GLOBALS['wp_plugin_paths'] ?? array() as $link => $real ) {
			$rest = self::below( $real, $dir );
			if ( null !== $rest ) {
				return self::match( $link . $rest, false );
			}
		}
		return self::match( $dir, false ) ?? self::match( $dir, true ) ?? self::through_link( $dir );
	}

	/** The rest of `$path` after `$root`: empty, or starting with a slash. */
	private static function below( string $root, string $path ): ?string {
		$root = untrailingslashit( wp_normalize_path( $root ) );
		return 0 === strpos( "$path/", "$root/" ) ? (string) substr( $path, strlen( $root ) ) : null;
	}

	/** Each folder with a function from a path in it to its URL, the narrower first. Lazy, since themes cost options. */
	private static function roots(): \Generator {
		yield WP_PLUGIN_DIR => static fn ( string $rest ) => plugins_url( $rest );
		yield WPMU_PLUGIN_DIR => static fn ( string $rest ) => plugins_url( $rest, WPMU_PLUGIN_DIR . '/index.php' );
		yield get_stylesheet_directory() => static fn ( string $rest ) => get_stylesheet_directory_uri() . $rest;
		yield get_template_directory() => static fn ( string $rest ) => get_template_directory_uri() . $rest;
		yield WP_CONTENT_DIR => static fn ( string $rest ) => content_url( $rest );
		yield ABSPATH => static fn ( string $rest ) => site_url( $rest );
	}

	private static function match( string $dir, bool $resolve_links ): ?string {
		foreach ( self::roots() as $root => $to_url ) {
			$root = $resolve_links ? realpath( $root ) : $root;
			$rest = $root ? self::below( $root, $dir ) : null;
			if ( null !== $rest ) {
				return $to_url( implode( '/', array_map( 'rawurlencode', explode( '/', $rest ) ) ) );
			}
		}
		return null;
	}

	/** Nothing notes the link to a mu-plugin or a Composer package. It is searched for once, and remembered. */
	private static function through_link( string $dir ): ?string {
		$transient = 'wp_autopack_' . md5( $dir );
		$linked    = get_transient( $transient );
		if ( false === $linked || ( '' !== $linked && wp_normalize_path( (string) realpath( $linked ) ) !== $dir ) ) {
			$linked = self::search( $dir );
			set_transient( $transient, $linked, '' === $linked ? HOUR_IN_SECONDS : 0 );
		}
		return '' === $linked ? null : self::match( $linked, false );
	}

	private static function search( string $dir ): string {
		$owners = array( WPMU_PLUGIN_DIR, WP_PLUGIN_DIR, get_theme_root(), WP_CONTENT_DIR, untrailingslashit( ABSPATH ) );
		foreach ( array( '*', 'vendor/*/*', '*/*', '*/vendor/*/*' ) as $pattern ) {
			foreach ( $owners as $owner ) {
				foreach ( glob( addcslashes( wp_normalize_path( $owner ), '*?[]' ) . "/$pattern" ) ?: array() as $candidate ) {
					$rest = is_link( $candidate ) && realpath( $candidate ) ? self::below( realpath( $candidate ), $dir ) : null;
					if ( null !== $rest ) {
						return wp_normalize_path( $candidate ) . $rest;
					}
				}
			}
		}
		return '';
	}
}
