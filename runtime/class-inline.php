<?php

namespace WpAutopack;

/** Makes a built file fit to stand in a page. */
final class Inline {
	private const STRING_PATTERN = '"(?:[^"\\\\]++|\\\\.)*+"|\'(?:[^\'\\\\]++|\\\\.)*+\'';

	public static function rtl_file( array $asset ): string {
		return isset( $asset['rtl'] ) ? substr( $asset['file'], 0, -4 ) . '-rtl.css' : $asset['file'];
	}

	/** `\u0073` is an "s" in a name, a string and a pattern alike. Without `<script` after it, `<!--` is harmless. */
	public static function script( string $code ): string {
		$code = (string) preg_replace( '~\n//# sourceMappingURL=(?!data:)[^\n]*+\s*+$~', '', $code );
		return (string) preg_replace_callback( '~(</?)(s)(?=cript)~i', static fn ( array $found ) => sprintf( '%s\u%04x', $found[1], ord( $found[2] ) ), $code );
	}

	/** Whether URLs that start from the site's root would miss the output folder. */
	public static function is_on_other_host( Package $package ): bool {
		$origin = static fn ( string $url ): string => (string) preg_replace( '~^(?:https?:)?(//[^/]*)?.*~is', '$1', $url );
		return ! in_array( $origin( $package->url() ), array( '', $origin( home_url() ) ), true );
	}

	/** `$after_shared` leaves out its imports of shared sheets, which are the only ones with a relative URL. */
	public static function style( Package $package, string $file, bool $after_shared = false ): string {
		$folder = $package->url() . Helpers::url_path( (string) preg_replace( '~[^/]*$~', '', $file ) );
		$css    = (string) preg_replace( '~/\*# sourceMappingURL=(?!data:)[^\n]*+\s*+$~', '', $package->contents( $file ) );
		$css    = $after_shared ? (string) preg_replace( '~@import url\(\.[^)]*\);~', '', $css ) : $css;
		return str_ireplace( '</style', '<\/style', self::rebase( $css, $folder ) );
	}

	/** In a page, a relative URL would start from the page. Comments and strings are matched so as to be passed over. */
	private static function rebase( string $css, string $folder ): string {
		$string    = self::STRING_PATTERN;
		$set_depth = 0;
		$visit     = static function ( array $found ) use ( $folder, &$set_depth ): string {
			[ $text ] = $found;
			if ( isset( $found['url'] ) ) {
				return 'url(' . self::absolute( trim( $found['url'] ), $folder ) . ')';
			}
			if ( '(' === substr( $text, -1 ) ) {
				$set_depth += $set_depth > 0 || '(' !== $text ? 1 : 0;
			} elseif ( ')' === $text ) {
				$set_depth = max( 0, $set_depth - 1 );
			} elseif ( 1 === $set_depth && '/' !== $text[0] ) {
				// Directly within image-set(), a string is a URL.
				return self::absolute( $text, $folder );
			}
			return $text;
		};
		$pattern   = "~/\\*.*?\\*/|url\\(\\s*+(?<url>$string|(?:[^)\\\\]++|\\\\.)*+)\\s*+\\)|$string|(?:image-set)?\\(|\\)|\\\\[\"'()](*SKIP)(*FAIL)~is";
		return preg_replace_callback( $pattern, $visit, $css ) ?? $css;
	}

	/** `$url` may be in quotes. */
	private static function absolute( string $url, string $folder ): string {
		$quote = preg_match( '~^["\']~', $url ) ? $url[0] : '';
		$path  = (string) substr( $url, strlen( $quote ) );
		if ( $path === $quote || preg_match( '~^([a-z][a-z0-9+.-]*:|[/#])~i', $path ) ) {
			return $url;
		}
		$path = (string) preg_replace( '~^\./~', '', $path );
		for ( ; 0 === strpos( $path, '../' ) && substr_count( $folder, '/' ) > 3; $path = substr( $path, 3 ) ) {
			$folder = (string) preg_replace( '~[^/]*/$~', '', $folder );
		}
		return $quote . preg_replace_callback( '~["\'()\s\\\\]~', static fn ( array $found ) => rawurlencode( $found[0] ), $folder ) . $path;
	}
}
