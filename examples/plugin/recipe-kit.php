<?php
/**
 * Plugin Name:       Recipe Kit
 * Description:       Ingredients that scale, a kitchen timer, tips and numbered steps.
 * Version:           1.0.0
 * Requires at least: 6.6
 * Requires PHP:      7.4
 * License:           GPL-2.0-or-later
 * Text Domain:       recipe-kit
 * Domain Path:       /languages
 */

defined( 'ABSPATH' ) || exit;

// Early, because block titles are translated when the blocks register.
add_action(
	'init',
	static function () {
		load_plugin_textdomain( 'recipe-kit', false, dirname( plugin_basename( __FILE__ ) ) . '/languages' );
	},
	0
);

require_once __DIR__ . '/dist/unified-loader.php';
