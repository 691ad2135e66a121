<?php
/**
 * Loads what webpack.config.js describes, and uses its template helpers in the head.
 */

defined( 'ABSPATH' ) || exit;

require_once __DIR__ . '/dist/unified-loader.php';

add_action(
	'after_setup_theme',
	static function () {
		load_theme_textdomain( 'fieldnotes', __DIR__ . '/languages' );
	}
);

add_action(
	'wp_head',
	static function () {
		echo fieldnotes_critical_css();

		if ( ! has_site_icon() ) {
			printf( '<link rel="icon" href="%s">', esc_url( fieldnotes_asset_url( 'images/icon.svg' ) ) );
		}
	}
);
