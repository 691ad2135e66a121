<?php
/**
 * Plugin Name: wp-autopack: trace notices
 * Description: Core reports a wrong call from its own files. This adds the plugin's or theme's line that made the call.
 */

namespace WpAutopack\Site;

set_error_handler(
	static function ( int $level, string $message, string $file, int $line ): bool {
		$kinds = array(
			'Warning'    => E_WARNING | E_USER_WARNING,
			'Notice'     => E_NOTICE | E_USER_NOTICE,
			'Deprecated' => E_DEPRECATED | E_USER_DEPRECATED,
		);
		$kind  = key( array_filter( $kinds, static fn ( $levels ) => $levels & $level & error_reporting() ) );
		$owned = static fn ( $frame ) => preg_match( '~/wp-content/(plugins|themes)/~', $frame['file'] ?? '' );
		$frame = current( array_filter( debug_backtrace( DEBUG_BACKTRACE_IGNORE_ARGS ), $owned ) );
		if ( ! $kind || ! $frame || $owned( array( 'file' => $file ) ) ) {
			return false;
		}
		$message = strip_tags( $message );
		return error_log( "PHP $kind:  $message in $file on line $line, called from {$frame['file']} on line {$frame['line']}" );
	}
);
