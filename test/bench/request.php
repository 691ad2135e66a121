<?php
// One request: loads WordPress, then times one way of registering a plugin's blocks.

const DB_ENGINE              = 'sqlite';
const DB_NAME                = 'bench';
const DB_CHARSET             = 'utf8';
const DB_COLLATE             = '';
const WP_HOME                = 'http://127.0.0.1';
const WP_SITEURL             = WP_HOME;
const WP_HTTP_BLOCK_EXTERNAL = true;
const DISABLE_WP_CRON        = true;
define( 'WP_CONTENT_DIR', getenv( 'BENCH_CONTENT' ) );
define( 'ABSPATH', getenv( 'WORDPRESS_DIR' ) . '/' );
define( 'WP_INSTALLING', isset( $_GET['install'] ) );
$table_prefix = 'wp_';

require ABSPATH . 'wp-includes/plugin.php';
add_filter( 'pre_http_request', static fn () => new WP_Error( 'offline' ) );
add_filter( 'pre_wp_mail', '__return_false' );
require ABSPATH . 'wp-settings.php';

if ( WP_INSTALLING ) {
	require ABSPATH . 'wp-admin/includes/upgrade.php';
	wp_install( 'Bench', 'admin', 'admin@example.com', false, '', 'password' );
	exit( '{}' );
}

// Every page pays for these two, whichever plugins it has.
wp_scripts();
wp_styles();

$plugin   = WP_PLUGIN_DIR . '/' . basename( $_GET['plugin'] );
$blocks   = static fn () => count( WP_Block_Type_Registry::get_instance()->get_all_registered() );
$is_ours  = is_dir( "$plugin/dist" );
$before   = array( $blocks(), count( get_included_files() ) );

// The two calls to file_exists() mark the span in a trace of system calls.
file_exists( '/bench-start' );
$start = hrtime( true );
if ( $is_ours ) {
	require_once "$plugin/dist/unified-loader.php";
} else {
	wp_register_block_types_from_metadata_collection( "$plugin/build/blocks", "$plugin/build/blocks-manifest.php" );
}
$end = hrtime( true );
file_exists( '/bench-end' );

// Without a theme, core takes every file for a theme's, and is slow to give it a wrong URL.
$urls = array();
foreach ( array( wp_scripts(), wp_styles() ) as $queue ) {
	$own  = array_filter( $queue->registered, static fn ( $item ) => str_contains( $item->handle, 'bench' ) );
	$urls = array_merge( $urls, array_column( array_values( $own ), 'src' ) );
}
$is_there = static fn ( $url ) => str_starts_with( $url, plugins_url() ) && is_file( str_replace( plugins_url(), WP_PLUGIN_DIR, $url ) );

echo json_encode(
	array(
		'milliseconds' => ( $end - $start ) / 1e6,
		'blocks'       => $blocks() - $before[0],
		'includes'     => count( get_included_files() ) - $before[1],
		'urls'         => count( $urls ),
		'broken'       => array_values( array_filter( $urls, static fn ( $url ) => ! $is_there( $url ) ) ),
		'theme'        => wp_get_theme()->exists(),
		'opcache'      => function_exists( 'opcache_get_status' ) && opcache_get_status( false ),
		'versions'     => "WordPress $wp_version, PHP " . PHP_VERSION,
	)
);
