<?php
/**
 * A page under Settings, and the setting that it saves.
 *
 * Read the setting with get_option( '{{option}}' ), from `init` on.
 *
 * @package {{textDomain}}
 */

defined( 'ABSPATH' ) || exit;

add_action(
	'init',
	static function (): void {
		// The REST API lets only those save it who can manage_options, and only what fits the schema.
		register_setting(
			'{{option}}',
			'{{option}}',
			array(
				'type'         => 'object',
				'default'      => array(
					'message' => '',
					'enabled' => false,
				),
				'show_in_rest' => array(
					'schema' => array(
						'properties' => array(
							'message' => array(
								'type'   => 'string',
								'format' => 'text-field',
							),
							'enabled' => array( 'type' => 'boolean' ),
						),
					),
				),
			)
		);
	}
);

add_action(
	'admin_menu',
	static function (): void {
		$title = __( {{php:title}}, '{{textDomain}}' );
		// WordPress shows the page only to those with the capability. The entry in webpack.config.js names its slug.
		add_options_page(
			esc_html( $title ),
			esc_html( $title ),
			'manage_options',
			'{{page}}',
			static function () use ( $title ): void {
				printf( '<div class="wrap"><h1>%s</h1><div id="{{page}}"></div></div>', esc_html( $title ) );
			}
		);
	}
);
