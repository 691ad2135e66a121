<?php
/**
 * Runs once a request, and only if {{block}} is registered.
 */

defined( 'ABSPATH' ) || exit;

// The block's Styles panel offers this.
register_block_style(
	'{{block}}',
	array(
		'name'         => '{{namespace}}-outlined',
		'label'        => __( 'Outlined', '{{textDomain}}' ),
		'inline_style' => '.is-style-{{namespace}}-outlined { padding: 1rem; border: 2px solid; }',
	)
);
