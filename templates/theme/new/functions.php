<?php
/**
 * Loads the theme's styles, scripts and blocks.
 *
 * @package {{slug}}
 */

defined( 'ABSPATH' ) || exit;

if ( is_readable( __DIR__ . '/dist/unified-loader.php' ) ) {
	// Registers and enqueues everything that webpack.config.js lists.
	require_once __DIR__ . '/dist/unified-loader.php';
} else {
	add_action(
		'admin_notices',
		static function (): void {
			if ( ! current_user_can( 'switch_themes' ) ) {
				return;
			}
			$message = sprintf(
				/* translators: 1: the name of the theme, 2: a command. */
				__( '%1$s has not been built yet. Run "%2$s" in its folder.', '{{textDomain}}' ),
				{{php:title}},
				'{{buildCommand}}'
			);
			wp_admin_notice( esc_html( $message ), array( 'type' => 'error' ) );
		}
	);
}
