<?php
// The configuration of the local site that `dev`, `verify` and the package's own tests run.

foreach ( require '/internal/site-constants.php' as $name => $value ) {
	defined( $name ) || define( $name, $value );
}
unset( $name, $value );

$table_prefix = 'wp_';

require_once ABSPATH . 'wp-includes/plugin.php';

add_filter(
	'pre_http_request',
	static function () {
		return new WP_Error( 'http_request_not_executed', 'The local site makes no HTTP requests.' );
	}
);
add_filter( 'pre_wp_mail', '__return_false' );

// Each of these reaches for another host, from PHP or from the browser.
add_filter( 'pre_option_show_avatars', '__return_zero' );
add_filter( 'should_load_remote_block_patterns', '__return_false' );
add_filter(
	'translations_api',
	static function () {
		return array( 'translations' => array() );
	}
);
add_action(
	'muplugins_loaded',
	static function () {
		remove_action( 'admin_init', '_maybe_update_core' );
		remove_action( 'admin_init', '_maybe_update_plugins' );
		remove_action( 'admin_init', '_maybe_update_themes' );
		foreach ( array( 'plugins', 'themes', 'update', 'update-core' ) as $page ) {
			remove_action( "load-$page.php", 'wp_update_plugins' );
			remove_action( "load-$page.php", 'wp_update_themes' );
		}
		remove_action( 'enqueue_block_editor_assets', 'wp_enqueue_editor_block_directory_assets' );
		remove_action( 'wp_head', 'print_emoji_detection_script', 7 );
	}
);
add_action(
	'admin_init',
	static function () {
		remove_action( 'admin_print_scripts', 'print_emoji_detection_script' );
	}
);

// The installed database is cached, and would grow old enough for the login to ask about the address.
add_filter( 'admin_email_check_interval', '__return_zero' );

require_once ABSPATH . 'wp-settings.php';
