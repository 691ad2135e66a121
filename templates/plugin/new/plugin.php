<?php
/**
 * Plugin Name:       {{header:title}}
 * Description:       Adds blocks to the editor.
 * Version:           0.1.0
 * Requires at least: 6.6
 * Requires PHP:      7.4
 * License:           GPL-2.0-or-later
 * License URI:       https://www.gnu.org/licenses/gpl-2.0.html
 * Text Domain:       {{textDomain}}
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
			if ( ! current_user_can( 'activate_plugins' ) ) {
				return;
			}
			$message = sprintf(
				/* translators: 1: the name of the plugin, 2: a command. */
				__( '%1$s has not been built yet. Run "%2$s" in its folder.', '{{textDomain}}' ),
				{{php:title}},
				'{{buildCommand}}'
			);
			wp_admin_notice( esc_html( $message ), array( 'type' => 'error' ) );
		}
	);
}
